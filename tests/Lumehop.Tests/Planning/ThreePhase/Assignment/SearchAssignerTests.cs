using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.ThreePhase.Assignment;

public class SearchAssignerTests
{
    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 30));

    [Fact]
    public void The_search_undoes_a_choice_that_makes_first_fit_block()
    {
        Network line = Build.Network(("A", "B", 10), ("B", "C", 10), ("C", "D", 10), ("D", "E", 10));
        AssignmentTask trap = TaskOf(line, new() { Qot = QotModel.Ideal }, 2, ["A", "B"], ["C", "D"], ["A", "B", "C"], ["B", "C", "D"]);

        Assert.Equal(3, Served(new FirstFitAssigner(), trap));
        Assert.Equal(4, Served(new SearchAssigner(), trap));
    }

    [Fact]
    public void Under_overload_one_long_connection_gives_way_to_three_short_ones()
    {
        Network line = Build.Network(("A", "B", 10), ("B", "C", 10), ("C", "D", 10));
        AssignmentTask task = TaskOf(line, new() { Qot = QotModel.Ideal }, 1, ["A", "B", "C", "D"], ["A", "B"], ["B", "C"], ["C", "D"]);

        Assert.Equal(3, Served(new SearchAssigner(), task));
    }

    [Fact]
    public void Two_marginal_lightpaths_keep_a_guard_channel()
    {
        AssignmentTask task = TaskOf(Build.Network(("A", "B", 3200)), new(), 3, ["A", "B"], ["A", "B"]);

        var result = new SearchAssigner().Assign(task, CancellationToken.None);

        Assert.Equal([1, 3], result.Select(legs => legs!.Value[0].Slots.First).Order());
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Random_evictions_and_rollbacks_never_leave_a_weak_lightpath_or_a_drifted_sum(int seed)
    {
        Network network = Build.RandomNetwork(seed, 7, 5, 1400);
        Problem problem = new(network, [], new() { Duplex = seed % 2 == 0 });
        QualityModel quality = QualityModel.For(problem);
        SeededRandom random = new(seed);
        Route[] routes = [.. network.Fibres.Index()
            .SelectMany(first => network.FibresFrom(first.Item.To).Select(next => new Route(network, [first.Index, next])))
            .Where(route => route.From != route.To && quality.IsFeasible(quality.TermsOf(route.Fibres.AsSpan())))];
        LegInserter inserter = new(new AssignmentTask(problem, quality, 5, [.. routes.Select(OneLeg)]));

        for (int move = 0; move < 200; move++)
        {
            int job = random.Next(routes.Length);
            inserter.Solution.Remove(job);
            inserter.TryInsert(job, inserter.PolicyWith(perHop: 0) with { MayEvict = true });
            if (move % 7 == 0)
                inserter.Solution.Commit();
            if (move % 11 == 0)
                inserter.Solution.Rollback();
            Beam[] beams = [.. Lit(inserter).SelectMany(lit => BeamsOf(lit, problem.Settings.Duplex))];
            Assert.All(quality.Judge(beams), verdict => Assert.True(verdict.IsFeasible, verdict.Shortfall));
        }

        Solution rebuilt = new(inserter.Solution.PhysicalLayer, 5, 0, Lit(inserter).Select(lit => lit.ToRouted()));
        Assert.Equal(Slacks(rebuilt), Slacks(inserter.Solution));
    }

    private static IEnumerable<LitRoute> Lit(LegInserter inserter) => inserter.Result().SelectMany(legs => legs ?? []);

    private static IEnumerable<Beam> BeamsOf(LitRoute lit, bool duplex)
    {
        yield return new Beam(lit.Route, lit.Slots);
        if (duplex && lit.Route.Reversed() is { } back)
            yield return new Beam(back, lit.Slots);
    }

    private static int[] Slacks(Solution solution) =>
        [.. solution.Occupancy.BeamAt.Select(beam => beam == Occupancy.NoBeam ? 0 : solution.Occupancy.Beams[beam].Slack)];

    private static int Served(IWavelengthAssigner assigner, AssignmentTask task) =>
        assigner.Assign(task, CancellationToken.None).Count(legs => legs is not null);

    private static ImmutableArray<Leg> OneLeg(Route route) => [new Leg([route])];

    private static AssignmentTask TaskOf(Network network, ProblemSettings settings, int wavelengths, params string[][] routes)
    {
        Problem problem = new(network, [], settings);
        return new(problem, QualityModel.For(problem), wavelengths, [.. routes.Select(nodes => OneLeg(Build.Route(network, nodes)))]);
    }
}
