using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Planning.Joint;

public sealed class MoveTests
{
    // The centre of the lowest 50 GHz of the band, in steps of 6.25 GHz from 193.1 THz.
    private const int Lowest = -284;

    // In most mixes no move gains anything. In all but the first of these one does.
    public static TheoryData<int> Seeds { get; } = new(1, 3, 28, 42, 52, 61, 84);

    [Fact]
    public void One_retuning_admits_a_wide_carrier_to_a_fragmented_band()
    {
        Plan unmoved = Solve(Fragmented(mayMove: 0)), moved = Solve(Fragmented(mayMove: 1));

        Assert.Equal(["wide"], unmoved.Blocked.Select(blocked => blocked.Id));
        Assert.Empty(moved.Blocked);
        Assert.Equal(MoveKind.Channel, Assert.Single(Moves.Of(moved)).Kind);
        Assert.Equal(2 * 2.5, moved.Summary!.PurchaseCost);
    }

    [Fact]
    public void No_more_move_than_must()
    {
        Plan plan = Solve(Fragmented(mayMove: 5));

        Assert.Empty(plan.Blocked);
        Assert.Single(Moves.Of(plan));
    }

    [Fact]
    public void Nothing_moves_where_there_is_room()
    {
        Problem tight = Fragmented(mayMove: 2);

        Plan plan = Solve(tight.With(tight.Settings with { Wavelengths = 40 }));

        Assert.Empty(plan.Blocked);
        Assert.Empty(Moves.Of(plan));
    }

    [Fact]
    public void A_live_detour_is_straightened_so_that_a_new_demand_can_use_its_cards()
    {
        Plan unmoved = Solve(Detour(mayMove: 0)), moved = Solve(Detour(mayMove: 1));

        Assert.Equal(2, unmoved.Summary!.PurchaseCost);
        Assert.Equal(1, moved.Summary!.PurchaseCost);
        Assert.Equal(MoveKind.Route, Assert.Single(Moves.Of(moved)).Kind);
        Assert.Equal([new StockItem("C", "T", 1)], StockUse.Of(moved).Left);
        Assert.InRange(moved.Bounds!.Cost!.Value, 0, moved.Summary.Cost);
        Assert.InRange(unmoved.Bounds!.Cost!.Value, moved.Summary.Cost + 0.5, unmoved.Summary.Cost);
    }

    [Fact]
    public void A_retuning_saves_the_regenerator_that_would_change_a_wavelength()
    {
        static Connection Live(string id, string from, string to, int wavelength) =>
            new(id, from, to, [new Lightpath([from, to], [], new SlotRange(wavelength, 1))]);
        Demand[] demands = Build.Demands(("A", "B", 1), ("B", "C", 1), ("A", "C", 1));
        Problem problem = new(Build.Network(("A", "B", 100), ("B", "C", 100)), demands, Planned.Reach(500, wavelengths: 2))
        {
            Live = [Live("d1", "A", "B", wavelength: 1), Live("d2", "B", "C", wavelength: 2)],
        };

        Plan unmoved = Solve(problem), moved = Solve(problem.With(problem.Settings with { MayMove = 2 }));

        Assert.Equal((1, 0), (unmoved.Summary!.Regenerators, moved.Summary!.Regenerators));
        Assert.Equal(MoveKind.Channel, Assert.Single(Moves.Of(moved)).Kind);
    }

    [Fact]
    public void The_next_plan_inherits_the_freed_cards_and_not_the_allowance()
    {
        Problem next = Growth.BuildProblem(Solve(Detour(mayMove: 1)), [Flex.Demand("later", "C", "A")]).Problem;

        Assert.Equal(0, next.Settings.MayMove);
        Assert.Equal([new StockItem("C", "T", 1)], next.Settings.Stock);
    }

    [Fact]
    public void An_objective_that_is_asked_for_is_worth_a_move_and_a_default_one_is_not()
    {
        Network network = Build.Network(("A", "B", 100));
        Connection high = new("d1", "A", "B", [new Lightpath(["A", "B"], [], new SlotRange(7, 1))]);
        ProblemSettings settings = Planned.Reach(500) with { MayMove = 1 };
        Problem problem = new(network, Build.Demands(("A", "B", 1), ("A", "B", 1)), settings) { Live = [high] };

        Assert.Equal(7, Solve(problem).Summary!.Wavelengths);
        Assert.Equal(2, Solve(problem, new PlanOptions { Minimize = [Objective.Wavelengths] }).Summary!.Wavelengths);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(1, false)]
    [InlineData(0, false)]
    public void The_checker_allows_only_so_many_moves(int mayMove, bool isValid)
    {
        CheckResult result = Check(Fragmented(mayMove), Slow("low", slot: 1), Slow("high", slot: 5));

        Assert.Equal(isValid, result.IsValid);
        Assert.All(result.Violations, violation => Assert.Equal(ViolationKind.Live, violation.Kind));
        Assert.Equal(0, result.Plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void A_circuit_may_not_be_dropped_in_place_of_a_move()
    {
        CheckResult result = Check(Fragmented(mayMove: 2), Slow("low", slot: 1));

        Assert.Contains(result.Violations, violation => violation is { Kind: ViolationKind.Live, ConnectionId: "high" });
    }

    [Fact]
    public void A_moved_circuit_may_not_lose_a_service_or_its_backup()
    {
        Network network = Build.Network(("A", "B", 100), ("A", "C", 100), ("C", "B", 100));
        Demand[] demands = [Flex.Demand("one", "A", "B", 50), Flex.Demand("two", "A", "B", 50)];
        Connection working = Flex.Connection("one two", Flex.Lightpath("A B"));
        Connection backup = Flex.Connection("one two", Flex.Lightpath("A C B")) with { Role = ConnectionRole.Protection };
        ProblemSettings settings = Flex.Settings with { MayMove = 1, Protection = Protection.Link };
        Problem problem = new(network, demands, settings, Flex.Equipment) { Live = [working, backup] };
        Connection retuned = working with { Lightpaths = [Flex.Lightpath("A B", n: 8)] };
        bool BreaksLiveRule(params Connection[] paths) => Check(problem, paths).Violations.Any(found => found.Kind == ViolationKind.Live);

        Assert.Empty(Check(problem, retuned, backup with { Lightpaths = [Flex.Lightpath("A C B", n: 8)] }).Violations);
        Assert.True(BreaksLiveRule(retuned));
        Assert.True(BreaksLiveRule(retuned with { Demands = [] }, backup with { Demands = [] }));
    }

    [Fact]
    public void A_moved_circuit_keeps_the_rules_that_a_live_one_is_spared()
    {
        Problem problem = Fragmented(mayMove: 1);
        problem = problem.With(problem.Settings with { MaxFill = 0.5 });

        Assert.Empty(Check(problem, Slow("low", slot: 1), Slow("high", slot: 9)).Violations);
        Assert.Equal("high", Assert.Single(Check(problem, Slow("low", slot: 3), Slow("high", slot: 10)).Violations).ConnectionId);
    }

    [Fact]
    public void What_cannot_honour_moves_refuses_them_by_name()
    {
        Problem problem = Fragmented(mayMove: 1), groomed = problem.With(problem.Settings with { Groom = true });

        Assert.Contains("moving live circuits", Assert.Throws<ModelException>(() => Solve(problem, new() { Algorithm = "avh" })).Message);
        Assert.Contains("moving live circuits", Assert.Throws<ModelException>(() => Solve(groomed)).Message);
    }

    [Fact]
    public void The_summary_names_what_moved()
    {
        using Workspace files = new();
        Problem problem = Fragmented(mayMove: 0);
        PlanFile.Write(Solve(problem), files.PathOf("live.json"));
        File.WriteAllText(files.PathOf("wide.csv"), "id,from,to,gbps\nwide,A,B,400\n");
        (string live, string traffic) = (files.PathOf("live.json"), files.PathOf("wide.csv"));

        ToolResult run = Tool.Run("plan", "--existing", live, "--traffic", traffic, "--may-move", "1");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"1 live circuit, of at most 1\s+(low|high): retuned from 191\.\d+ THz to 191\.\d+ THz", run.Out);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void In_any_mix_moves_are_few_and_never_a_loss(int seed)
    {
        MixedCase mix = new(seed);
        Problem grown = mix.GrownFrom(Solve(mix.FirstHalf(), mix.Options));
        int allowed = 1 + (seed % 3);

        Plan unmoved = Solve(grown, mix.Options);
        Plan moved = Solve(grown.With(grown.Settings with { MayMove = allowed }), mix.Options);

        int changed = grown.Live.Select(path => path.Id).Distinct().Count(id => !PathsOf(moved, id).SequenceEqual(PathsOf(unmoved, id)));
        Assert.InRange(changed, 0, allowed);
        Assert.InRange(Math.Sign(PlanOrder.Compare(moved, unmoved)), -1, changed > 0 ? -1 : 0);
        Assert.Empty(PlanChecker.Check(unmoved with { Problem = moved.Problem, Bounds = moved.Bounds }).Violations);
        Assert.Equal(moved.Summary!.PurchaseCost, (double)BillOfMaterials.Of(moved).Total, tolerance: 1e-6);

        static string[] PathsOf(Plan plan, string id) =>
            Planned.Layout(plan with { Connections = [.. plan.Connections.Where(path => path.Id == id)] });
    }

    private static Plan Solve(Problem problem, PlanOptions? options = null) =>
        Planner.Solve(problem, options ?? new PlanOptions { Iterations = 500 }, TestContext.Current.CancellationToken);

    /// <summary>Whatever the connections do not serve is blocked.</summary>
    private static CheckResult Check(Problem problem, params Connection[] connections)
    {
        IEnumerable<BlockedConnection> blocked =
            from request in problem.Requests
            where !connections.Any(connection => connection.RequestIds.Contains(request.Id))
            select new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Wavelengths, "");
        return PlanChecker.Check(new Plan(problem, [.. connections], [.. blocked]));
    }

    private static Connection Slow(string id, int slot) => Flex.Connection(id, Flex.Lightpath("A B", n: Lowest + (2 * (slot - 1))));

    /// <summary>Of 16 slots, live carriers hold 3 to 6 and 9 to 12. Eight are free, but not the six in a row that 400 Gb/s needs.</summary>
    private static Problem Fragmented(int mayMove)
    {
        Demand[] demands = [Flex.Demand("low", "A", "B"), Flex.Demand("high", "A", "B"), Flex.Demand("wide", "A", "B", 400)];
        ProblemSettings settings = Flex.Settings with { Wavelengths = 16, MayMove = mayMove };
        return new Problem(Build.Network(("A", "B", 100)), demands, settings, Flex.Equipment)
        {
            Live = [Slow("low", slot: 3), Slow("high", slot: 9)],
        };
    }

    /// <summary>A circuit from A to B is regenerated at C, off its way. A new demand ends at C.</summary>
    private static Problem Detour(int mayMove)
    {
        Network network = Build.Network(("A", "B", 100), ("A", "C", 100), ("C", "B", 100));
        Demand[] demands = [Flex.Demand("old", "A", "B"), Flex.Demand("new", "C", "B")];
        return new Problem(network, demands, Flex.Settings with { MayMove = mayMove }, Flex.Equipment)
        {
            Live = [Flex.Connection("old", Flex.Lightpath("A C"), Flex.Lightpath("C B"))],
        };
    }
}
