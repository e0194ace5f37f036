using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Assignment.Lp;

namespace Lumehop.Tests.Planning.ThreePhase.Assignment.Lp;

public sealed class LpAssignerTests
{
    private static readonly ProblemSettings Ook = new() { Qot = QotModel.Ook };
    private static readonly ProblemSettings Ideal = new() { Qot = QotModel.Ideal };
    private static readonly Network Line = Build.Network(("A", "B", 1500), ("B", "C", 100), ("C", "D", 100));

    public static MatrixTheoryData<int, QotModel, bool> Cases =>
        new([1, 2, 3, 4], [QotModel.Ook, QotModel.Reach, QotModel.Ideal], [false, true]);

    [Theory, MemberData(nameof(Cases))]
    public void Ample_wavelengths_serve_every_connection(int seed, QotModel model, bool duplex)
    {
        AssignmentTask task = LpTasks.Random(seed, Settings(model, duplex), wavelengths: 100, connections: 30);

        Assert.All(Assign(task), lightpaths => Assert.NotNull(lightpaths));
    }

    [Theory, MemberData(nameof(Cases))]
    public void Scarce_wavelengths_block_some_and_the_noise_bounds_alone_keep_the_rest_valid(int seed, QotModel model, bool duplex)
    {
        AssignmentTask task = LpTasks.Random(seed, Settings(model, duplex), wavelengths: 4, connections: 90);

        var served = LpTasks.AssertValid(task, new WindowSweeps(task, CancellationToken.None).Run());

        Assert.InRange(served.Count(lightpaths => lightpaths is not null), 15, 89);
    }

    [Theory, MemberData(nameof(Cases))]
    public void New_lightpaths_fit_around_established_ones(int seed, QotModel model, bool duplex)
    {
        AssignmentTask earlier = LpTasks.Random(seed, Settings(model, duplex), wavelengths: 8, connections: 20);
        AssignmentTask task = earlier with { Established = [.. Assign(earlier).SelectMany(lightpaths => lightpaths ?? [])] };

        Assert.NotEmpty(task.Established);
        Assert.Contains(Assign(task), lightpaths => lightpaths is not null);
    }

    [Fact]
    public void Noise_bounds_leave_a_guard_channel()
    {
        Route route = Build.Route(Line, "A", "B");
        Equipment equipment = LpTasks.JustBearing(Line, BeamOn(route, 1), BeamOn(route, 3));

        IReadOnlyList<ImmutableArray<LitRoute>?> served = Assign(LpTasks.Create(Line, Ook, 3, [[route], [route], [route]], equipment));

        Assert.Equal([1, 3], served.SelectMany(lightpaths => lightpaths ?? []).Select(lit => lit.Slots.First).Order());
    }

    [Fact]
    public void Noise_rows_give_up_the_wavelength_that_would_shut_out_two_others()
    {
        Route route = Build.Route(Line, "A", "B");
        AssignmentTask task = LpTasks.Create(Line, Ook, 3, [[route]], LpTasks.JustBearing(Line, BeamOn(route, 1), BeamOn(route, 3)));
        LpPath path = new(route, task);
        LegCommodity commodity = new([path]) { Wanted = 2 };
        WindowCandidate CandidateOn(int wavelength) => new(commodity, new PathWavelength(path, wavelength));
        WindowCandidate[] candidates = [.. Enumerable.Range(1, 3).Select(CandidateOn)];
        using WindowLp window = new(candidates, candidate => candidate.PathWavelength.Wavelength == 2 ? 1.1 : 1, new FixedLightpaths(task));

        window.FixAndRound(CancellationToken.None);

        Assert.Equal([1, 3], commodity.Unclaimed.Select(placement => placement.Wavelength).Order());
    }

    [Fact]
    public void A_robust_lightpath_keeps_away_from_a_fragile_established_one()
    {
        (Route fragile, Route robust) = (Build.Route(Line, "A", "B", "C"), Build.Route(Line, "B", "C"));
        AssignmentTask task = LpTasks.Create(Line, Ook, 2, [[robust]], LpTasks.JustBearing(Line, BeamOn(fragile, 1))) with
        {
            Established = [new LitRoute(fragile, SlotRange.Wavelength(1))],
        };

        Assert.Null(Assign(task)[0]);
        Assert.NotNull(Assign(task with { Wavelengths = 4 })[0]);
    }

    [Fact]
    public void One_long_connection_gives_way_to_three_short_ones()
    {
        string[][] routes = [["A", "B", "C", "D"], ["A", "B"], ["B", "C"], ["C", "D"]];
        AssignmentTask task = LpTasks.Create(Line, Ideal, 1, routes.Select(nodes => new[] { Build.Route(Line, nodes) }));

        Assert.Equal([false, true, true, true], Assign(task).Select(lightpaths => lightpaths is not null));
    }

    [Fact]
    public void Opposite_connections_share_a_wavelength_unless_they_are_duplex()
    {
        Route[][] connections = [[Build.Route(Line, "A", "B")], [Build.Route(Line, "B", "A")]];

        Assert.DoesNotContain(null, Assign(LpTasks.Create(Line, Ideal, 1, connections)));
        Assert.Single(Assign(LpTasks.Create(Line, Ideal with { Duplex = true }, 1, connections)), lightpaths => lightpaths is null);
    }

    [Fact]
    public void A_connection_whose_legs_exclude_each_other_is_blocked()
    {
        (Route first, Route second) = (Build.Route(Line, "A", "B"), Build.Route(Line, "B", "A"));
        AssignmentTask task = LpTasks.Create(Line, Ook, 1, [[first, second]], LpTasks.JustBearing(Line, BeamOn(first, 1)));

        Assert.Null(Assign(task)[0]);
    }

    [Fact]
    public void No_connections_give_an_empty_answer() => Assert.Empty(Assign(LpTasks.Create(Line, Ook, 4, [])));

    [Fact]
    public void The_seed_alone_decides_the_answer()
    {
        AssignmentTask task = LpTasks.Random(7, Ook, wavelengths: 9, connections: 80);
        LitRoute[] Lightpaths(long seed) => [.. Assign(task with { Seed = seed }).SelectMany(lightpaths => lightpaths ?? [])];

        Assert.Equal(Lightpaths(5), Lightpaths(5));
        Assert.NotEqual(Lightpaths(5), Lightpaths(6));
    }

    [Theory, InlineData(0), InlineData(200)]
    public void A_cancelled_run_returns_a_valid_answer(int milliseconds)
    {
        AssignmentTask task = LpTasks.Random(7, Ook, wavelengths: 400, connections: 3000);
        using CancellationTokenSource cancellation = new(milliseconds);

        LpTasks.AssertValid(task, new LpAssigner().Assign(task, cancellation.Token));
    }

    [Fact]
    public void The_true_quality_drops_only_the_worst_connection()
    {
        Route route = Build.Route(Line, "A", "B");
        Equipment equipment = LpTasks.JustBearing(Line, BeamOn(route, 1), BeamOn(route, 3));
        AssignmentTask task = LpTasks.Create(Line, Ook, 3, [[route], [route], [route]], equipment);
        ImmutableArray<LitRoute>?[] served = [LitOn(route, 1), LitOn(route, 2), LitOn(route, 3)];

        QualityRepair.DropUntilFeasible(task, served);

        Assert.Equal([true, false, true], served.Select(lightpaths => lightpaths is not null));
    }

    [Fact]
    public void The_true_quality_drops_the_connection_that_spoils_an_established_lightpath()
    {
        (Route fragile, Route robust) = (Build.Route(Line, "A", "B", "C"), Build.Route(Line, "B", "C"));
        Equipment equipment = LpTasks.JustBearing(Line, BeamOn(fragile, 1));
        AssignmentTask task = LpTasks.Create(Line, Ook, 9, [[robust], [robust]], equipment) with { Established = LitOn(fragile, 1) };
        ImmutableArray<LitRoute>?[] served = [LitOn(robust, 9), LitOn(robust, 2)];

        QualityRepair.DropUntilFeasible(task, served);

        Assert.Equal([true, false], served.Select(lightpaths => lightpaths is not null));
    }

    private static ProblemSettings Settings(QotModel model, bool duplex) =>
        new() { Qot = model, ReachKm = model == QotModel.Reach ? 2000 : null, Duplex = duplex };

    private static Beam BeamOn(Route route, int wavelength) => new(route, SlotRange.Wavelength(wavelength));

    private static ImmutableArray<LitRoute> LitOn(Route route, int wavelength) => [new LitRoute(route, SlotRange.Wavelength(wavelength))];

    private static IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task) =>
        LpTasks.AssertValid(task, new LpAssigner().Assign(task, TestContext.Current.CancellationToken));
}
