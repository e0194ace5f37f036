namespace Lumehop.Tests.Support;

/// <summary>
/// Short ways to write coherent problems and plans. On the built-in line, "fast" spans a few hundred km and "slow" a few thousand.
/// </summary>
internal static class Flex
{
    public static ProblemSettings Settings { get; } = new() { Qot = QotModel.Coherent, Duplex = true };

    public static Equipment Equipment { get; } = new()
    {
        Coherent = new CoherentEquipment
        {
            BandMinThz = 191.3,
            BandMaxThz = 196.1,
            Transceivers =
            [
                new()
                {
                    Name = "T",
                    Price = 1,
                    Modes =
                    [
                        new() { Name = "slow", Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 11 },
                        new() { Name = "fast", Gbps = 400, BaudGbd = 64, SpacingGhz = 75, RequiredOsnrDb = 21, Price = 2.5 },
                    ],
                },
            ],
        },
    };

    public static Demand Demand(string id, string from, string to, double? gbps = 100) => new(id, from, to) { Gbps = gbps };

    /// <param name="nodes">Names with spaces between them.</param>
    public static Lightpath Lightpath(string nodes, string mode = "slow", int n = 0, int? m = null, int carriers = 1)
    {
        int slotsPerCarrier = mode == "fast" ? 6 : 4;
        FlexChannel channel = new(n, m ?? (carriers * slotsPerCarrier));
        return new Lightpath([.. nodes.Split(' ')], [], default) { Mode = mode, Carriers = carriers, Channel = channel };
    }

    /// <param name="ids">The ids of its requests, with spaces between them.</param>
    public static Connection Connection(string ids, params Lightpath[] lightpaths)
    {
        ImmutableArray<string> requests = [.. ids.Split(' ')];
        (string from, string to) = (lightpaths[0].Nodes[0], lightpaths[^1].Nodes[^1]);
        return new Connection(requests[0], from, to, [.. lightpaths]) { Demands = requests.Length > 1 ? requests : [] };
    }
}
