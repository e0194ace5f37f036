using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Core;

public sealed class GrowthInMemoryTests : IDisposable
{
    private static readonly Demand[] More = [new("n", "A", "C") { Count = 2 }];

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(QotModel.Ook, TrafficScope.New)]
    [InlineData(QotModel.Ook, TrafficScope.Total)]
    [InlineData(QotModel.Coherent, TrafficScope.New)]
    public void It_gives_the_plan_that_the_file_loader_gives(QotModel qot, TrafficScope scope)
    {
        string pools = _files.Write("pools.csv", "node,regenerators\nB,9"), earlier = _files.PathOf("earlier.json");
        Plan live = Solve(ProblemLoader.Load(_files.Inputs with { Qot = qot, RegeneratorsFile = pools, MaxFill = 0.5 }));
        PlanFile.Write(live, earlier);
        string traffic = _files.Write("more.csv", "from,to,count,id\nA,C,3,n");
        ProblemInputs inputs = new() { ExistingFile = earlier, TrafficFile = traffic, TrafficIs = scope };

        LoadedProblem inMemory = Growth.BuildProblem(live, [More[0] with { Count = 3 }], new GrowthOptions { TrafficIs = scope });

        LoadedProblem fromFiles = ProblemLoader.Load(inputs);
        Assert.Equal(PlanFile.ToJson(Solve(fromFiles)), PlanFile.ToJson(Solve(inMemory)));
        Assert.Equal(fromFiles.Warnings.Select(warning => warning.Cause), inMemory.Warnings.Select(warning => warning.Cause));
    }

    [Fact]
    public void Spares_run_down_from_one_growth_to_the_next()
    {
        Plan first = Live(_files.Inputs with { SpareRegeneratorsFile = _files.Write("spares.csv", "node,regenerators\nB,5") });
        Plan second = Solve(Growth.BuildProblem(first, More, Changing(settings => settings with { MaxFill = 0.5 })));

        ProblemSettings third = Growth.BuildProblem(second, []).Problem.Settings;

        Assert.Equal((3, 1, 0.5), (second.Problem.Settings.SpareRegenerators["B"], third.SpareRegenerators["B"], third.MaxFill));
    }

    [Fact]
    public void New_traffic_may_take_a_new_link()
    {
        Plan live = Live(_files.Inputs);
        Network wider = new(live.Problem.Network.Nodes, [.. live.Problem.Network.Links, new Link("A-C", "A", "C", lengthKm: 500)]);

        Plan plan = Solve(Growth.BuildProblem(live, More, new GrowthOptions { Network = wider }));

        Assert.Equal(["A-C"], plan.Connections.Single(connection => connection.Id == "n/1").Lightpaths[0].Links);
    }

    [Fact]
    public void A_weak_circuit_is_kept_only_on_request()
    {
        Plan live = Live(_files.Inputs with { ReachKm = 2500 });
        GrowthOptions shorter = Changing(settings => settings with { ReachKm = 1000 });

        AssertRefused("plan", "set KeepInvalid", () => Growth.BuildProblem(live, [], shorter));
        Assert.Equal(3, Growth.BuildProblem(live, [], shorter with { KeepInvalid = true }).Problem.Waived.Length);
    }

    [Fact]
    public void Errors_name_a_parameter_and_no_flag()
    {
        Plan live = Live(_files.Inputs);
        Action With(Func<ProblemSettings, ProblemSettings> change) => () => Growth.BuildProblem(live, More, Changing(change));
        ImmutableSortedDictionary<string, int> pool = ImmutableSortedDictionary<string, int>.Empty.Add("B", 1);

        AssertRefused("demands", "'Q'", () => Growth.BuildProblem(live, [new Demand("n", "A", "Q")]));
        AssertRefused("demands", "Two demands have the id 'n'", () => Growth.BuildProblem(live, [.. More, .. More]));
        AssertRefused("demands", "is live from 'A' to 'C'", () => Growth.BuildProblem(live, [new Demand("d1", "B", "C")]));
        AssertRefused("options", "are one-way", With(settings => settings with { Duplex = true }));
        AssertRefused("options", "grid of the ook model", With(settings => settings with { Qot = QotModel.Coherent }));
        AssertRefused("options", "needs a reach", With(settings => settings with { Qot = QotModel.Reach }));
        AssertRefused("plan", "live circuits take 2", With(settings => settings with { RegeneratorPools = pool }));
    }

    [Fact]
    public void Warnings_name_no_flag()
    {
        Demand protectedNow = new("d2", "B", "A") { Protection = Protection.Link };

        LoadedProblem grown = Growth.BuildProblem(Live(_files.Inputs), [protectedNow]);

        Assert.Equal(2, grown.Warnings.Length);
        Assert.All(grown.Warnings, warning => Assert.DoesNotContain("--", warning.ToString(), StringComparison.Ordinal));
        Assert.Empty(grown.Defaults);
    }

    private static void AssertRefused(string parameter, string words, Action grow)
    {
        string message = Assert.Throws<InputException>(grow).Message;
        Assert.StartsWith($"{parameter}: ", message, StringComparison.Ordinal);
        Assert.Contains(words, message, StringComparison.Ordinal);
        Assert.DoesNotContain("--", message, StringComparison.Ordinal);
    }

    private static GrowthOptions Changing(Func<ProblemSettings, ProblemSettings> change) => new() { ChangeSettings = change };

    private static Plan Live(ProblemInputs inputs) => Solve(ProblemLoader.Load(inputs));

    private static Plan Solve(LoadedProblem loaded) =>
        Planner.Solve(loaded.Problem, new PlanOptions { Iterations = 50 }, TestContext.Current.CancellationToken);
}
