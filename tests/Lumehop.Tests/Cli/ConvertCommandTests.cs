using Lumehop.Formats.GraphMl;

namespace Lumehop.Tests.Cli;

public sealed class ConvertCommandTests : IDisposable
{
    private static readonly string[] Names =
        ["=1+1", "'=x", "-5", "Poznań", "a,b", "c;d", "say \"hi\"", "</b>&amp;", "007", "#1", "NA", "Total", "1,5"];

    private readonly Workspace _files = new();

    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 25));

    public void Dispose() => _files.Dispose();

    [Theory, MemberData(nameof(Seeds))]
    public void A_network_survives_GraphML_to_CSV_and_back(int seed)
    {
        Network network = RandomNetwork(seed);
        string start = _files.Write("start.graphml", GraphMlWriter.Write(network));
        (string links, string nodes, string end) = (_files.PathOf("links.csv"), _files.PathOf("nodes.csv"), _files.PathOf("end.graphml"));

        Assert.Equal(0, Tool.Run("convert", "--network", start, "--out", links, "--nodes-out", nodes).ExitCode);
        ToolResult back = Tool.Run("convert", "--network", links, "--nodes", nodes, "--out", end);

        Assert.True(back.ExitCode == 0, back.Error);
        Network read = ProblemLoader.Load(new ProblemInputs { NetworkFile = end }).Problem.Network;
        Assert.Equal(network.Nodes.ToArray(), read.Nodes.ToArray());
        Assert.Equal(network.Links.Select(Describe), read.Links.Select(Describe));
        Assert.DoesNotMatch("(?m)(^|,)\"?=", File.ReadAllText(links));
    }

    [Fact]
    public void An_output_of_unknown_format_is_refused()
    {
        string network = Repository.File("examples/geant/links.csv");

        ToolResult result = Tool.Run("convert", "--network", network, "--out", _files.PathOf("links.txt"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(".csv or .graphml", result.Error, StringComparison.Ordinal);
    }

    private static object Describe(Link link) =>
        (link.Id, link.From, link.To, link.LengthKm, link.OneWay, string.Join('|', link.Srlgs), link.LossDb, link.FibreType);

    private static Network RandomNetwork(int seed)
    {
        SeededRandom random = new(seed);
        double Degrees(double limit) => Math.Round((random.NextDouble() * 2 * limit) - limit, seed % 5);

        Node[] nodes = [.. Names.Select(name => new Node(name)
        {
            Position = random.Next(4) == 0 ? null : new GeoPoint(Degrees(60), Degrees(180) + 0.0),
            Type = random.Next(5) == 0 ? NodeType.Ila : NodeType.Roadm,
        })];
        return new Network(nodes, Enumerable.Range(0, 1 + seed).Select(index =>
        {
            int from = random.Next(Names.Length);
            int to = (from + 1 + random.Next(Names.Length - 1)) % Names.Length;
            return new Link($"L{index}", Names[from], Names[to], Math.Round(random.NextDouble() * 900, seed % 4))
            {
                OneWay = random.Next(4) == 0,
                Srlgs = random.Next(3) == 0 ? ["duct 1", "bridge"] : [],
                LossDb = random.Next(3) == 0 ? 23.5 : null,
                FibreType = random.Next(3) == 0 ? "NZDF" : null,
            };
        }));
    }
}
