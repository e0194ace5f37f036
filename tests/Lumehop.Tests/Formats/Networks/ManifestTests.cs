using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Networks;

namespace Lumehop.Tests.Formats.Networks;

/// <summary>Reads published files, against counts that another program made.</summary>
public sealed class ManifestTests
{
    private static readonly Dictionary<string, string> WarningByTrap = new()
    {
        ["self-loop"] = "self-loops",
        ["duplicate-label"] = "share a name",
        ["no-label"] = "no name",
        ["zero-length"] = "0 km long",
        ["components"] = "disconnected parts",
        ["one-way"] = "no reverse",
        ["layers"] = "default layer",
    };

    /// <summary>Without the data, one row stands for all, so that the skip is reported.</summary>
    public static TheoryData<string> Files => SharedData.IsPresent ? new(Rows().Select(row => row[0])) : new("manifest.csv");

    [Theory]
    [MemberData(nameof(Files))]
    public void A_published_file_gives_its_counts_and_its_warnings(string file)
    {
        string path = SharedData.File(file);
        string[] row = Rows().Single(cells => cells[0] == file);
        HashSet<string> traps = [.. row[6].Split(';').Select(trap => trap.Split('=')[0])];
        NetworkDraft draft = NetworkFormats.TryRead(path, File.ReadAllBytes(path), new Diagnostics())!;

        Assert.Equal((Number(row[2]), Number(row[4])), (draft.Nodes.Count, draft.Demands.Count));
        if (Number(row[3]) == 0)
        {
            Assert.Contains("traffic and no links", Assert.Throws<InputException>(() => Load(file, QotModel.Ideal)).Message);
            return;
        }

        LoadedProblem loaded = Load(file, QotModel.Ideal);
        Network network = loaded.Problem.Network;
        Assert.Equal((Number(row[2]), Number(row[3])), (network.Nodes.Length, network.Links.Length));
        Assert.Equal(Number(row[5]), KmWithoutEstimates(network, draft), tolerance: 0.06);
        Assert.Equal(draft.Demands.Count > 0, loaded.Problem.Demands.Length > 0);
        bool Warns(string text) => loaded.Warnings.Any(warning => warning.Cause.Contains(text, StringComparison.Ordinal));
        Assert.Equal(WarningByTrap.Keys.Where(traps.Contains), WarningByTrap.Keys.Where(trap => Warns(WarningByTrap[trap])));
        Assert.Equal(traps.Contains("no-length") && row[5].Length > 0, Warns("placed from their neighbours"));
        if (row[5].Length == 0)
            Assert.Contains("No link has a length", Assert.Throws<InputException>(() => Load(file, QotModel.Ook)).Message);
        else
            Assert.DoesNotContain(Load(file, QotModel.Ook).Problem.Network.Links, link => link.LengthKm is null);
    }

    [Theory]
    [InlineData("topology-zoo/gml/Geant2009.gml")]
    [InlineData("topology-zoo/graphml/Abilene.graphml")]
    public void A_file_with_no_trap_gives_no_warning(string file) => Assert.Empty(Load(file, QotModel.Ideal).Warnings);

    [Fact]
    public void Links_worked_out_from_pixels_are_warned_of_as_too_long()
    {
        LoadedProblem loaded = Load("topohub/sndlib/atlanta.json", QotModel.Ook);

        Assert.Contains(loaded.Warnings, warning => warning.Cause.Contains("too long", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("min-rwa/W/NSF.net", "min-rwa/W/NSF.1.trf", 284)]
    [InlineData("min-rwa/W/ATT.net", "min-rwa/W/ATT.trf", 359)]
    public void Each_min_rwa_request_is_one_connection(string network, string traffic, int requests) =>
        Assert.Equal(requests, Load(network, qot: null, traffic).Problem.Demands.Sum(demand => demand.Count));

    [Fact]
    public void A_net2plan_traffic_file_fits_its_network()
    {
        const string Traffic = "net2plan/trafficMatrices/tm4nodes.n2p";

        Assert.Equal(12, Load("net2plan/networkTopologies/example4nodes.n2p", QotModel.Ideal, Traffic).Problem.Demands.Length);
    }

    private static LoadedProblem Load(string network, QotModel? qot, string? traffic = null) => ProblemLoader.Load(new ProblemInputs
    {
        NetworkFile = SharedData.File(network),
        TrafficFile = traffic is null ? null : SharedData.File(traffic),
        Qot = qot,
    });

    private static IEnumerable<string[]> Rows() => File.ReadLines(SharedData.File("manifest.csv")).Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => cell.Length == 0 ? 0 : double.Parse(cell, CultureInfo.InvariantCulture);

    private static double KmWithoutEstimates(Network network, NetworkDraft draft)
    {
        bool IsPlaced(string node) => network.Nodes[network.NodeIndex(node)].Position is not null;

        return draft.Links.TrueForAll(link => link.Km is not null)
            ? network.TotalKm
            : network.Links.Where(link => IsPlaced(link.From) && IsPlaced(link.To)).Sum(link => link.LengthKm!.Value);
    }
}
