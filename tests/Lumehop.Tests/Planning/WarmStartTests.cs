using Lumehop.Formats;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;

namespace Lumehop.Tests.Planning;

public class WarmStartTests
{
    private static readonly Network Mesh = Build.RandomNetwork(seed: 3, nodes: 8, extraLinks: 5, longestKm: 900);
    private static readonly Demand[] Traffic = Build.RandomDemands(seed: 3, Mesh, count: 20);
    private static readonly PlanOptions Brief = new() { Iterations = 300 };

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, 10));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_valid_start_is_taken_over_and_never_made_worse(int seed)
    {
        MixedCase mix = new(seed);
        Plan first = Solve(mix.FirstHalf(), mix.Options);
        Plan grown = Solve(mix.GrownFrom(first), mix.Options);

        foreach ((Problem problem, Plan start) in new[] { (mix.FirstHalf(), first), (mix.GrownFrom(first), grown) })
        {
            Listener listener = new();
            PlanOptions warm = mix.Options with { WarmStart = start, Seed = seed + 1 };

            RequireAtLeastAsGood(Solve(problem, warm with { Iterations = 0, Progress = listener }), start);
            RequireAtLeastAsGood(Solve(problem, warm with { Iterations = 50 }), start);

            // With the actual load, the search's first run assumes more noise than the start was made for.
            if (problem.Settings.Load != ChannelLoad.Actual)
                RequireTakenOver(listener.Bests.First(), start.Summary!);
        }
    }

    [Theory]
    [InlineData(false, 14, 20)]
    [InlineData(false, 20, 14)]
    [InlineData(true, 14, 20)]
    [InlineData(true, 20, 14)]
    public void With_no_moves_other_connections_stay_when_demands_come_or_go(bool coherent, int before, int after)
    {
        Plan start = Solve(OnMesh(coherent, before), Brief);
        Problem changed = OnMesh(coherent, after);
        HashSet<string> wanted = [.. changed.Requests.Select(request => request.Id)];
        Plan kept = start with { Connections = start.Connections.RemoveAll(connection => !wanted.Contains(connection.Id)) };

        Plan plan = Solve(changed, new PlanOptions { WarmStart = start, Iterations = 0, Seed = 2 });

        Assert.Empty(plan.Blocked);
        Assert.NotEmpty(kept.Connections);
        Assert.Subset(Planned.Layout(plan).ToHashSet(), Planned.Layout(kept).ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    [InlineData(52)] // In these two, the start has a route that is not disjoint from a live circuit's.
    [InlineData(84)]
    public void A_start_that_does_not_fit_the_problem_is_harmless(int seed)
    {
        MixedCase mix = new(seed);
        MixedCase other = new(seed + 1);
        PlanOptions options = mix.Options with { Iterations = 20 };
        Plan first = Solve(mix.FirstHalf(), options);
        Problem grown = mix.GrownFrom(first);
        Plan ofAnotherNetwork = Solve(other.FirstHalf(), options);
        Plan withoutLiveCircuits = Solve(mix.GrownFrom(first with { Connections = [] }), options);
        Plan clashing = withoutLiveCircuits with { Connections = [.. withoutLiveCircuits.Connections.Select(OnLowestSlots)] };
        Plan repeated = first with { Connections = [.. first.Connections, .. first.Connections] };

        foreach (Plan start in new[] { ofAnotherNetwork, withoutLiveCircuits, clashing, repeated })
        {
            Solve(mix.FirstHalf(), options with { WarmStart = start });
            Plan plan = Solve(grown, options with { WarmStart = start });

            Assert.Subset(Planned.Layout(plan).ToHashSet(), Planned.Layout(first).ToHashSet());
        }
    }

    [Fact]
    public void A_start_that_serves_more_does_not_outrank_a_higher_priority()
    {
        Network line = Build.Network(("A", "B", 100), ("B", "C", 100));
        Problem WithPriority(int priority) => new(
            line,
            [new Demand("long", "A", "C") { Priority = priority }, new Demand("left", "A", "B"), new Demand("right", "B", "C")],
            Planned.Reach(1000, wavelengths: 1));
        Plan start = Solve(WithPriority(0), Brief);

        Plan plan = Solve(WithPriority(1), Brief with { WarmStart = start });

        Assert.Equal(2, start.Connections.Length);
        Assert.Equal("long", Assert.Single(plan.Connections).Id);
    }

    [Theory]
    [InlineData("live", "new")]
    [InlineData("new", "live")]
    public void A_route_that_must_now_be_disjoint_from_a_live_circuit_is_planned_anew(string one, string other)
    {
        Network ring = Build.Network(("A", "B", 100), ("B", "C", 100), ("C", "A", 100));
        Demand[] demands = [new("live", "A", "B"), new("new", "A", "B")];
        Plan start = Solve(new Problem(ring, demands, Planned.Reach(1000)), Brief);
        start = start with { Connections = [.. start.Connections.Select((connection, index) => Direct(connection, index + 1))] };
        DisjointGroup[] groups = [new([one, other], Disjointness.Link)];
        Problem problem = new(ring, demands, Planned.Reach(1000), Flex.Equipment, groups)
        {
            Live = start.Connections.RemoveAll(connection => connection.Id != "live"),
        };

        Assert.Empty(Solve(problem, new PlanOptions { WarmStart = start, Iterations = 0 }).Blocked);

        Connection Direct(Connection connection, int wavelength) =>
            connection with { Lightpaths = [new Lightpath(["A", "B"], [ring.Links[0].Id], SlotRange.Wavelength(wavelength))] };
    }

    [Fact]
    public void The_papers_algorithms_refuse_a_start()
    {
        Problem problem = OnMesh(coherent: false, demands: 4);
        PlanOptions options = new() { Algorithm = "avh", WarmStart = Solve(problem, Brief) };

        ModelException error = Assert.Throws<ModelException>(() => Solve(problem, options));

        Assert.Contains("WarmStart", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_solve_on_a_session_repeats_no_physics()
    {
        // The cache goes by network, so a copy keeps other tests out of it.
        Problem given = OnMesh(coherent: true, demands: 20);
        Network network = new(Mesh.Nodes, Mesh.Links);
        Problem NewProblem() => new(network, given.Demands, given.Settings, given.Equipment);
        PlanningSession session = new();
        session.Solve(NewProblem(), Brief, Token);
        Infrastructure before = Assert.Single(session.Infrastructures);
        CoherentModel model = Assert.IsType<CoherentModel>(before.PhysicalLayer.Quality);
        (int routes, int computations) = (before.ModeSets.RoutesScreened, model.Cache.Computations);

        session.Solve(NewProblem(), Brief, Token);

        Infrastructure after = Assert.Single(session.Infrastructures);
        Assert.Same(before.PhysicalLayer, after.PhysicalLayer);
        Assert.Same(before.ModeSets, after.ModeSets);
        Assert.Same(before.Prices, after.Prices);
        Assert.Same(before.Live, after.Live);
        Assert.True(routes > 0 && computations > 0);
        Assert.Equal((routes, computations), (after.ModeSets.RoutesScreened, model.Cache.Computations));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_session_gives_the_plan_file_of_a_fresh_solve(int seed)
    {
        MixedCase mix = new(seed);
        PlanOptions options = mix.Options with { Iterations = 50 };
        PlanningSession session = new();
        Problem half = mix.FirstHalf();
        Plan first = session.Solve(half, options, Token);
        Problem whole = mix.GrownFrom(first with { Connections = [] });
        Problem wider = whole.With(whole.Settings with { Wavelengths = 2 * whole.Settings.Wavelengths });

        foreach (Problem problem in new[] { half, whole, wider, mix.GrownFrom(first) })
            Assert.Equal(PlanFile.ToJson(Planner.Solve(problem, options, Token)), PlanFile.ToJson(session.Solve(problem, options, Token)));
    }

    private static Plan Solve(Problem problem, PlanOptions options) => Planned.Valid(Planner.Solve(problem, options, Token));

    private static Problem OnMesh(bool coherent, int demands)
    {
        Demand[] chosen = [.. Traffic[..demands].Select(demand => demand with { Gbps = coherent ? 100 : null, MayShare = false })];
        return new Problem(Mesh, chosen, coherent ? Flex.Settings : Planned.Reach(1200, wavelengths: 60), Flex.Equipment);
    }

    private static Connection OnLowestSlots(Connection connection) => connection with
    {
        Lightpaths = [.. connection.Lightpaths.Select(path => path with { Slots = new SlotRange(1, path.Slots.Width), Channel = null })],
    };

    /// <summary>Fewer blocked requests, the highest priority first, and then the stated objective.</summary>
    private static void RequireAtLeastAsGood(Plan plan, Plan start)
    {
        static (int, int, double) Rank(Plan ranked)
        {
            HashSet<string> served = [.. ranked.Connections.SelectMany(connection => connection.RequestIds)];
            int urgent = ranked.Problem.Requests.Count(request => request.Demand.Priority > 0 && !served.Contains(request.Id));
            PlanSummary summary = ranked.Summary!;
            double objective = ranked.Provenance!.Minimize[0] switch
            {
                Objective.Wavelengths => summary.Wavelengths,
                Objective.Regenerators => summary.Regenerators,
                Objective.Sites => summary.Sites,
                _ => summary.Cost,
            };
            return (urgent, summary.Blocked, objective);
        }

        Assert.True(Rank(plan).CompareTo(Rank(start)) <= 0, $"{Rank(plan)} is worse than the start's {Rank(start)}.");
    }

    /// <summary>The search's first plan has the figures of the start, unless it also serves what the start blocked.</summary>
    private static void RequireTakenOver(PlanFigures first, PlanSummary start)
    {
        Assert.InRange(first.Blocked, 0, start.Blocked);
        if (first.Blocked < start.Blocked)
            return;
        Assert.Equal((start.Wavelengths, start.Regenerators, start.Sites), (first.Wavelengths, first.Regenerators, first.Sites));
        Assert.Equal(start.Cost, first.Cost, tolerance: 0.01);
    }
}
