using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Gnpy;

public sealed class GnpyResultsTests : IDisposable
{
    private readonly GnpyCase _case = new();

    public void Dispose() => _case.Dispose();

    [Fact]
    public void ARegeneratorIsOneHopAndBlockingHasGnpysReasons()
    {
        Problem problem = _case.Load().Problem;
        Lightpath first = Light(problem, new(0, 8), 2, "roadm Ash", "roadm Birch");
        Lightpath second = Light(problem, new(40, 8), 2, "roadm Birch", "roadm Cedar");
        Connection main = new("main", "roadm Ash", "roadm Cedar", [first, second]);
        BlockedConnection byQuality = Blocked(problem.Demands[1], BlockingCause.Quality);
        BlockedConnection bySpectrum = Blocked(problem.Demands[2], BlockingCause.Wavelengths);
        JsonArray responses = Responses(new Plan(problem, [main], [byQuality, bySpectrum]));

        string[] uids = [.. Uids(responses[0]!)];
        Assert.Equal(["trx Ash", "roadm Ash", "booster Ash"], uids[..3]);
        Assert.Equal(["roadm Birch", "trx Birch", "roadm Birch"], uids.SkipWhile(uid => uid != "roadm Birch").Take(3));
        Assert.Equal([0, 40], Items(responses[0]!, "label-hop").Select(label => (int)label[0]!["N"]!).Distinct());
        Assert.Equal(["100G", "100G"], Items(responses[0]!, "transponder").Select(end => (string)end["transponder-mode"]!));
        Assert.Equal(["NO_FEASIBLE_MODE", "NO_SPECTRUM"], responses.Skip(1).Select(response => (string)response!["no-path"]!["no-path"]!));
        Assert.All(responses.Skip(1), response => Assert.NotEmpty(Uids(response!["no-path"]!)));
    }

    [Theory]
    [InlineData(null, null, false, "A B")]
    [InlineData("C", null, false, "A C B")]
    [InlineData("D", "C", false, "A D B")]
    [InlineData("E", null, true, "A B")]
    [InlineData("E", null, false, null)]
    public void ABlockedRequestShowsTheShortestRouteThatKeepsItsRules(string? via, string? avoid, bool isLoose, string? nodes)
    {
        (string, string, double)[] links = [("A", "B", 80), ("A", "C", 60), ("C", "B", 60), ("C", "D", 10), ("A", "D", 90), ("D", "B", 90)];
        Network network = Build.Network([.. links, ("E", "F", 80)]);
        ImmutableArray<Waypoint> Points(string? node) => node is null ? [] : [new Waypoint(WaypointKind.Node, node) { Loose = isLoose }];
        Demand demand = Flex.Demand("d", "A", "B") with { Route = new RouteRules { Via = Points(via), Avoid = Points(avoid) } };
        Problem problem = new(network, [demand], Flex.Settings, Flex.Equipment);

        JsonNode blocked = Responses(new Plan(problem, [], [Blocked(demand, BlockingCause.Wavelengths)]))[0]!["no-path"]!;

        Assert.Equal(nodes is null ? "NO_PATH_WITH_CONSTRAINT" : "NO_SPECTRUM", (string?)blocked["no-path"]);
        Assert.Equal(nodes, blocked["path-properties"] is null ? null : string.Join(' ', Uids(blocked).Where(uid => uid.Length == 1)));
    }

    [Fact]
    public void ASharingRequestIsListedInItsOwnDirection()
    {
        string traffic = _case.Folder.Write("t.csv", "id,from,to,gbps\na,Ash,Birch,40\nb,Birch,Ash,60\n");
        Problem problem = ProblemLoader.Load(_case.Inputs with { TrafficFile = traffic }).Problem;
        Lightpath lightpath = Light(problem, new(-1, 3), 1, "roadm Ash", "roadm Birch");
        Connection shared = new("a", "roadm Ash", "roadm Birch", [lightpath]) { Demands = ["a", "b"] };
        JsonArray responses = Responses(new Plan(problem, [shared], []));
        Assert.Equal(["trx Ash", "trx Birch"], responses.Select(response => Uids(response!).First()));
        Assert.Equal(60e9, (double)responses[1]!["path-properties"]!["path-metric"]![10]!["accumulative-value"]!);
    }

    [Fact]
    public void ABackupFollowsItsRequestUnderAnIdOfItsOwn()
    {
        Network ring = Build.Network(("A", "B", 80), ("B", "C", 80), ("C", "A", 80));
        Demand[] demands = [Flex.Demand("7", "A", "B") with { Protection = Protection.Link }, Flex.Demand("7 backup", "B", "C")];

        Problem problem = new(ring, demands, Flex.Settings, Flex.Equipment);
        JsonArray responses = Responses(Planner.Solve(problem, cancellation: TestContext.Current.CancellationToken));

        Assert.Equal(["7", "7 backup#2", "7 backup"], responses.Select(response => (string)response!["response-id"]!));
        Assert.Equal([false, true], responses.Take(2).Select(response => Uids(response!).Contains("C")));
    }

    [Fact]
    public void AResponseMatchesGnpysOwn()
    {
        Problem all = ProblemLoader.Load(new ProblemInputs { NetworkFile = SharedData.File("gnpy/tests/testTopology.xls") }).Problem;
        Problem problem = new(all.Network, [all.Demands[0]], all.Settings, all.Equipment);
        Lightpath lightpath = Light(problem, new(-280, 4), 1, "roadm Lorient_KMA", "roadm Vannes_KBE");
        lightpath = lightpath with { Transceiver = "Voyager", Mode = "mode 1" };
        JsonNode ours = Responses(new Plan(problem, [new Connection("0", lightpath.Nodes[0], lightpath.Nodes[1], [lightpath])], []))[0]!;
        JsonNode theirs = JsonNode.Parse(File.ReadAllText(SharedData.File("gnpy/tests/testTopology_response.json")))!["response"]![0]!;

        Assert.Equal(Uids(theirs), Uids(ours));
        Assert.All(Metrics(theirs), metric => Assert.Equal((double)metric.Value, (double)Metrics(ours)[metric.Key], tolerance: 0.011));

        static Dictionary<string, JsonNode> Metrics(JsonNode response) => response["path-properties"]!["path-metric"]!.AsArray()
            .ToDictionary(metric => (string)metric!["metric-type"]!, metric => metric!["accumulative-value"]!);
    }

    [Fact]
    public void AnInvalidPlanAndAnotherModelAreRefused()
    {
        Assert.Throws<ModelException>(() => Responses(new Plan(_case.Load().Problem, [], [])));
        Assert.Equal(2, Tool.Run(_case.Folder.Plan("--gnpy-out", _case.Folder.PathOf("out.json"))).ExitCode);
        Assert.DoesNotContain("out.json", _case.Folder.FileNames, StringComparer.Ordinal);
    }

    private static IEnumerable<string> Uids(JsonNode response) => Items(response, "num-unnum-hop").Select(hop => (string)hop["node-id"]!);

    private static Lightpath Light(Problem problem, FlexChannel channel, int carriers, params string[] nodes)
    {
        SlotRange slots = Assert.IsType<FlexibleGrid>(problem.Grid).Band.Covering(channel);
        return new([.. nodes], [], slots) { Transceiver = "flex", Mode = "100G", Carriers = carriers, Channel = channel };
    }

    private static BlockedConnection Blocked(Demand demand, BlockingCause cause) => new(demand.Id, demand.From, demand.To, cause, "");

    private static IEnumerable<JsonNode> Items(JsonNode response, string key) =>
        response["path-properties"]!["path-route-objects"]!.AsArray().Select(entry => entry!["path-route-object"]![key]).OfType<JsonNode>();

    private JsonArray Responses(Plan plan)
    {
        GnpyResults.Write(plan, _case.Folder.PathOf("out.json"));
        return JsonNode.Parse(File.ReadAllText(_case.Folder.PathOf("out.json")))!["response"]!.AsArray();
    }
}
