using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Core;

public sealed class GrowthInputTests : IDisposable
{
    private const string Ring = "from,to,km\nA,B,100\nB,C,100\nC,D,100\nD,A,100\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void HalfOfGeantStaysUnchangedWhenTheOtherHalfIsAdded()
    {
        string[] rows = File.ReadAllLines(Examples.GeantFile("traffic.csv"));
        IEnumerable<string> RowsOf(int parity) => rows.Where((_, index) => index == 0 || index % 2 == parity);
        string Half(int parity) => _files.Write($"half{parity}.csv", string.Join('\n', RowsOf(parity)));
        string links = Examples.GeantFile("links.csv");
        (string first, string second) = (_files.PathOf("first.json"), _files.PathOf("second.json"));

        Assert.Equal(0, Tool.Run("plan", "--network", links, "--traffic", Half(0), "--iterations", "300", "--out", first).ExitCode);
        Assert.Equal(0, Tool.Run("plan", "--existing", first, "--traffic", Half(1), "--iterations", "300", "--out", second).ExitCode);

        (Plan before, Plan after) = (PlanFile.Read(first), PlanFile.Read(second));
        Assert.Subset(Shapes(after), Shapes(before));
        Assert.Equal(Examples.Geant().Requests.Length, after.Connections.Length);
        Assert.Empty(PlanChecker.Check(after).Violations);

        static string Shape(Lightpath path) => $"{string.Join(',', path.Links)} {path.Slots}";
        static HashSet<string> Shapes(Plan plan) =>
            [.. plan.Connections.Select(connection => $"{connection.Id}: {string.Join(';', connection.Lightpaths.Select(Shape))}")];
    }

    [Theory]
    [InlineData("from,to,count\nA,C,1", TrafficScope.New, "d3")]
    [InlineData("from,to,count\nA,C,3\nB,A,1", TrafficScope.Total, "d3/1")]
    [InlineData("from,to,count\nA,C,2\nA,B,1", TrafficScope.Total, "d4")]
    [InlineData("from,to,count,id\nA,C,3,d1\nB,A,1,d2", TrafficScope.New, "d1/3")]
    [InlineData("from,to,count,id\nB,A,3,d2", TrafficScope.Total, "d2/2 d2/3")]
    [InlineData("from,to,count,id\nB,A,1,x\nB,A,1,d2", TrafficScope.Total, "x")]
    [InlineData("from,to,count\nA,C,1", TrafficScope.Total, "")]
    public void OnlyWhatIsNotLiveIsPlanned(string traffic, TrafficScope scope, string expected)
    {
        ProblemInputs inputs = new() { ExistingFile = Earlier(), TrafficFile = _files.Write("more.csv", traffic), TrafficIs = scope };

        Problem problem = ProblemLoader.Load(inputs).Problem;

        Assert.Equal(3, problem.Live.Length);
        Assert.Equal(expected, string.Join(' ', problem.Requests.Select(request => request.Id).Where(id => !problem.IsLive(id))));
    }

    [Fact]
    public void SettingsCarryOverUnlessGiven()
    {
        string pools = _files.Write("pools.csv", "node,regenerators\nB,5");
        string earlier = Earlier("--duplex", "--wavelengths", "12", "--regenerators", pools);
        ProblemInputs inputs = new() { ExistingFile = earlier, TrafficFile = _files.Traffic };

        LoadedProblem loaded = ProblemLoader.Load(inputs);

        ProblemSettings settings = loaded.Problem.Settings;
        Assert.Equal((true, 12), (settings.Duplex, settings.Wavelengths));
        Assert.Equal((5, 3), (settings.RegeneratorPools!["B"], settings.SpareRegenerators["B"]));
        Assert.Contains("from the earlier plan, 12 wavelengths in each fibre (--wavelengths)", loaded.Defaults);
        Assert.Equal(20, ProblemLoader.Load(inputs with { Wavelengths = 20 }).Problem.Settings.Wavelengths);
        Assert.Null(ProblemLoader.Load(inputs with { FewestWavelengths = true }).Problem.Settings.Wavelengths);
        string few = _files.Write("few.csv", "node,regenerators\nB,1");
        Assert.Contains("live circuits take 2", Refusal(inputs with { RegeneratorsFile = few }), StringComparison.Ordinal);
        Assert.Contains("are duplex", Refusal(inputs with { Duplex = false }), StringComparison.Ordinal);
        string clash = _files.Write("clash.csv", "from,to,count,id\nB,C,1,d1");
        Assert.Contains("'d1/1' is live from 'A' to 'C'", Refusal(inputs with { TrafficFile = clash }), StringComparison.Ordinal);
    }

    [Fact]
    public void ABlockedDemandIsNotLiveAndALinkCanBeAdded()
    {
        string earlier = Earlier("--regenerators", _files.Write("pools.csv", "node,regenerators\nB,1"));
        string network = _files.Write("grown.csv", "from,to,km\nA,B,2000\nB,C,2000\nA,C,500");

        ProblemInputs inputs = _files.Inputs with { ExistingFile = earlier, NetworkFile = network, TrafficIs = TrafficScope.Total };
        LoadedProblem loaded = ProblemLoader.Load(inputs);

        Plan plan = Planner.Solve(loaded.Problem, cancellation: TestContext.Current.CancellationToken);
        Assert.Contains(loaded.Warnings, warning => warning.Cause.Contains("were blocked", StringComparison.Ordinal));
        Assert.Equal((2, 3), (loaded.Problem.Live.Length, plan.Connections.Length));
        Connection added = plan.Connections.Single(connection => !loaded.Problem.IsLive(connection.Id));
        Assert.Equal("A-C", Assert.Single(added.Lightpaths[0].Links));
    }

    [Fact]
    public void ThePlanIsNotWrittenOverTheExistingOne()
    {
        string earlier = Earlier(), text = File.ReadAllText(earlier);

        Assert.Equal(2, Tool.Run("plan", "--existing", earlier, "--traffic", _files.Traffic, "--out", earlier).ExitCode);
        Assert.Equal(text, File.ReadAllText(earlier));
    }

    [Fact]
    public void ATableGivesChannelsByLightpathAndBackups()
    {
        ProblemInputs inputs = Listed("id,route,channel,regenerators,role\nx,A|B|C,3|7,B,\nx,A > D > C,3,,backup\ny,A-B,4,,");

        Problem problem = ProblemLoader.Load(inputs with { Protection = Protection.Node }).Problem;

        Assert.Equal([3, 7, 3, 4], problem.Live.SelectMany(circuit => circuit.Lightpaths).Select(lightpath => lightpath.Slots.First));
        ConnectionRole[] roles = [ConnectionRole.Working, ConnectionRole.Protection, ConnectionRole.Working];
        Assert.Equal(roles, problem.Live.Select(circuit => circuit.Role));
        Assert.Equal(3 + (2 * 3), Planner.Solve(problem, cancellation: TestContext.Current.CancellationToken).Connections.Length);
    }

    [Fact]
    public void SpareRoomOnALiveCarrierIsUsed()
    {
        ProblemInputs inputs = Listed("id,route,Frequency (THz),width,mode,gbps\nx,A|B,193.125,75,400G-64GBd,100") with
        {
            TrafficFile = _files.Write("rates.csv", "from,to,gbps\nB,A,100"),
        };

        Plan plan = Planner.Solve(ProblemLoader.Load(inputs).Problem, cancellation: TestContext.Current.CancellationToken);

        Connection carrier = Assert.Single(plan.Connections);
        Assert.Equal("x d1", string.Join(' ', carrier.Demands));
        Assert.Equal((new FlexChannel(4, 6), 0.0), (carrier.Lightpaths[0].Channel, plan.Summary!.PurchaseCost));
    }

    [Theory]
    [InlineData("id,route,channel\nx,A|B,1\ny,A|B|C,1", "'x'")]
    [InlineData("id,route,channel\nx,A|C,1", "live.csv:2: A live circuit is invalid")]
    [InlineData("id,route,channel\nx,A|B,97", "outside 1 to 96")]
    [InlineData("id,route,channel\nx,A|B|C,1|2", "has 2 values")]
    [InlineData("id,route,channel\nx,A|Q|C,1", "Node 'Q' is not in the network")]
    [InlineData("id,route,channel,regenerators\nx,A|B|C,1,D", "not between the ends")]
    [InlineData("id,route,channel,role\nx,A|B,1,backup", "has no working circuit")]
    [InlineData("id,route,frequency,mode\nx,A|B,193.103,400G-64GBd", "off the grid")]
    [InlineData("id,route,frequency,mode\nx,A|B,193.1,fast", "No transceiver has a mode 'fast'")]
    public void ABadCircuitIsNamedEvenWithKeepInvalid(string table, string expected) =>
        Assert.Contains(expected, Refusal(Listed(table) with { KeepInvalid = true }), StringComparison.Ordinal);

    [Fact]
    public void ALivePairThatSharesALinkIsNamed()
    {
        string live = _files.Write("live.csv", "id,route,channel,role\nx,A|B,1,\nx,A|B,2,backup");

        Assert.Contains("'x' shares link 'A-B'", Tool.Run(_files.Plan("--existing", live)).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AWeakCircuitIsKeptOnlyAtTheUsersWord()
    {
        string live = _files.Write("live.csv", "id,route,channel\nweak,A|B|C,1\ngood,A|B,40");
        ProblemInputs inputs = _files.Inputs with { ExistingFile = live };

        Assert.Contains("--keep-invalid", Refusal(inputs), StringComparison.Ordinal);
        LoadedProblem loaded = ProblemLoader.Load(inputs with { KeepInvalid = true });
        Assert.Equal("weak", Assert.Single(loaded.Problem.Waived));
        Assert.Contains(loaded.Warnings, warning => warning.Cause.Contains("'weak'", StringComparison.Ordinal));
        Plan plan = Planner.Solve(loaded.Problem, cancellation: TestContext.Current.CancellationToken);
        Assert.Contains(plan.Connections, connection => connection.Id == "weak");
    }

    private static string Refusal(ProblemInputs inputs) => Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Message;

    private ProblemInputs Listed(string table) =>
        _files.Inputs with { NetworkFile = _files.Write("ring.csv", Ring), ExistingFile = _files.Write("live.csv", table) };

    private string Earlier(params string[] options)
    {
        Tool.Run(_files.Plan([.. options, "--out", _files.PathOf("earlier.json")]));
        return _files.PathOf("earlier.json");
    }
}
