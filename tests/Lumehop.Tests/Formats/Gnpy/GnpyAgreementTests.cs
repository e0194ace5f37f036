using System.Text.Json.Nodes;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Formats.Gnpy;

/// <summary>Seeded random networks, with what GNPy 2.14.1 made of each request. Every threshold lies close to GNPy's figure.</summary>
public sealed class GnpyAgreementTests
{
    private const double ToleranceDb = 0.02;

    private static string Root => Repository.File("tests/Lumehop.Tests/Formats/Gnpy/Agreement");

    public static TheoryData<string> Cases { get; } = new(Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder)));

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_worst_channel_has_GNPys_margin_and_verdict(string name)
    {
        string FileOf(string file) => Path.Combine(Root, name, file);
        Problem problem = ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = FileOf("network.json"),
            TrafficFile = FileOf("services.json"),
            SimParamsFile = File.Exists(FileOf("sim.json")) ? FileOf("sim.json") : null,
            WorstChannel = true,
        }).Problem;
        WorstChannelRule rule = new CoherentModel(problem).WorstChannel!;
        JsonArray answers = JsonNode.Parse(File.ReadAllText(FileOf("gnpy.json")))!.AsArray();

        Assert.Equal(problem.Demands.Select(demand => demand.Id), answers.Select(answer => (string?)answer!["id"]));
        foreach ((Demand demand, JsonNode? answer) in problem.Demands.Zip(answers))
        {
            Route route = RouteOf(problem.Network, [.. answer!["nodes"]!.AsArray().Select(node => (string)node!)]);
            Signal signal = Assert.Single(Signals.Single(problem, demand));
            double marginDb = rule.Worst(route, signal)!.Value.MarginDb;
            Assert.Equal((double?)answer["marginDb"] ?? double.NegativeInfinity, marginDb, ToleranceDb);
            Assert.Equal((bool)answer["passes"]!, rule.Passes(route.Fibres.AsSpan(), signal));
        }
    }

    private static Route RouteOf(Network network, string[] nodes)
    {
        int FibreOf(string from, string to) =>
            network.FibresFrom(network.NodeIndex(from)).Single(fibre => network.Fibres[fibre].To == network.NodeIndex(to));
        return new Route(network, nodes.Zip(nodes.Skip(1), FibreOf));
    }
}
