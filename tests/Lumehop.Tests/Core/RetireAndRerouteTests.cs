using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Core;

public sealed class RetireAndRerouteTests : IDisposable
{
    private static readonly Lazy<Plan> Carrier = new(() => Solve(
        ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = Repository.File("examples/carrier/network.xlsx"),
            EquipmentFile = Repository.File("examples/carrier/equipment.json"),
            Unprotectable = Unprotectable.BestEffort,
        }).Problem,
        iterations: 0));

    private readonly Workspace _files = new();

    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 16));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Ten_services_of_the_carrier_are_added_again_with_nothing_bought()
    {
        Demand[] demands = [.. Carrier.Value.Problem.Demands];
        new SeededRandom(1).Shuffle(demands.AsSpan());
        Plan retired = Change(Carrier.Value, new GrowthOptions { Retire = [.. demands[..10].Select(demand => demand.Id)] });

        Plan again = Solve(Growth.BuildProblem(retired, demands[..10]).Problem);

        Assert.NotEmpty(retired.Problem.Settings.Stock);
        Assert.Equal((256, 0), (again.Summary!.Served, again.Summary.PurchaseCost));
    }

    [Fact]
    public void A_service_of_the_carrier_goes_round_a_duct_on_its_own_cards_and_nothing_else_moves()
    {
        Plan before = Carrier.Value;
        HashSet<string> duct = [.. before.Problem.Network.Links.Where(link => link.Srlgs.Contains("D-PAR-NORD")).Select(link => link.Id)];
        bool IsInDuct(Connection path) => path.Lightpaths.Any(lightpath => duct.Overlaps(lightpath.Links));
        bool IsAlone(Connection path) => path.Demands.IsEmpty && before.Connections.Count(other => other.Id == path.Id) == 1;
        Connection old = before.Connections.First(path => IsAlone(path) && IsInDuct(path));
        string[] Others(Plan plan) => Planned.Layout(plan with { Connections = plan.Connections.RemoveAll(path => path.Id == old.Id) });

        Plan after = Change(before, new GrowthOptions { Reroute = [old.Id], Avoid = ["D-PAR-NORD"] });

        Assert.False(IsInDuct(after.Connections.Single(path => path.Id == old.Id)));
        Assert.Equal(Others(before).Order(), Others(after).Order());
        Assert.Equal(Hardware.HeldBy(before, [old]), StockUse.Of(after).Used);
    }

    [Fact]
    public void A_carrier_stays_for_the_others_when_the_service_that_names_it_leaves()
    {
        Demand[] demands = [Flex.Demand("one", "A", "C", 10), Flex.Demand("two", "C", "A", 10)];
        Plan live = Solve(new Problem(Groomed.Network(), demands, Flex.Settings with { Protection = Protection.Link }, Flex.Equipment));

        Plan shared = Change(live, new GrowthOptions { Retire = ["one"] });
        Plan empty = Change(shared, new GrowthOptions { Retire = ["two"] });

        Assert.Equal(["one", "one"], live.Connections.Select(path => path.Id));
        Assert.Equal(["two", "two"], shared.Connections.Select(path => path.Id));
        Assert.Empty(shared.Problem.Settings.Stock);
        Assert.Equal([new("A", "T", 2), new StockItem("C", "T", 2)], empty.Problem.Settings.Stock);
    }

    [Fact]
    public void A_groomed_service_frees_only_the_carriers_that_it_had_alone_and_its_hub_stays_open()
    {
        Demand[] demands = [Flex.Demand("a", "A", "C", 10), Flex.Demand("b", "H", "C", 10)];
        Service[] services = [Groomed.Working(demands[0], "ah ch"), Groomed.Working(demands[1], "ch")];
        Plan live = Groomed.Plan(demands, [Groomed.Star[0], Groomed.Star[2]], services);

        Plan retired = Change(live, new GrowthOptions { Retire = ["a"] });
        Plan rerouted = Change(live, new GrowthOptions { Reroute = ["a"], Avoid = ["duct"] });

        Assert.Equal(["ch"], retired.Connections.Select(carrier => carrier.Id));
        Assert.Equal([new("A", "T", 1), new StockItem("H", "T", 1)], retired.Problem.Settings.Stock);
        Assert.Equal(["H"], retired.Problem.Settings.OpenSites);
        Assert.Contains("E", rerouted.Paths().Single(path => path.Id == "a").Lightpaths[0].Nodes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_site_stays_open_and_its_regenerator_is_counted_once(bool hasPools)
    {
        ProblemSettings settings = Planned.Reach(100) with { RegeneratorPools = hasPools ? Planned.Pools(("B", 1)) : null };
        Demand[] demands = Build.Demands(("A", "C", 1));
        Plan live = Solve(new Problem(Build.Network(("A", "B", 100), ("B", "C", 100)), demands, settings));
        string retired = _files.PathOf("retired.json");
        PlanFile.Write(Change(live, new GrowthOptions { Retire = ["d1"] }), retired);

        Plan again = Solve(Growth.BuildProblem(PlanFile.Read(retired), demands).Problem);

        Assert.Equal(0, again.Summary!.PurchaseCost);
        Assert.Empty(again.Problem.Settings.SpareRegenerators);
    }

    [Fact]
    public void One_of_a_count_is_rerouted_and_still_keeps_apart_from_its_group()
    {
        Demand[] demands = [new("x", "A", "H") { Count = 2 }, new("y", "E", "H")];
        DisjointGroup[] groups = [new(["x", "y"], Disjointness.Link)];
        Plan live = Solve(new Problem(Groomed.Network(), demands, Planned.Reach(1000), disjointGroups: groups));

        Plan after = Change(live, new GrowthOptions { Reroute = ["x/2"], Avoid = ["A-H"] });

        string RouteOf(string id) => string.Concat(after.Connections.Single(path => path.Id == id).Lightpaths[0].Nodes);
        Assert.Equal(("AH", "ADCH", "EH"), (RouteOf("x/1"), RouteOf("x/2"), RouteOf("y")));
    }

    [Fact]
    public void A_rerouted_service_comes_before_new_traffic_of_any_priority()
    {
        Network ring = Build.Network(("A", "B", 10), ("B", "C", 10), ("A", "C", 10));
        Plan live = Solve(new Problem(ring, [new Demand("old", "A", "C")], Planned.Reach(100, wavelengths: 1)));
        RouteRules direct = new() { Avoid = [new Waypoint(WaypointKind.Node, "C")] };
        Demand urgent = new("new", "A", "B") { Priority = 9, Route = direct };

        Plan after = Solve(Growth.BuildProblem(live, [urgent], new GrowthOptions { Reroute = ["old"], Avoid = ["A-C"] }).Problem);

        Assert.Equal(["new"], after.Blocked.Select(blocked => blocked.Id));
    }

    [Fact]
    public void A_reroute_may_move_a_live_circuit_out_of_its_way()
    {
        Network ring = Build.Network(("A", "B", 10), ("B", "C", 10), ("A", "C", 10), ("A", "D", 10), ("D", "B", 10));
        RouteRules notByD = new() { Avoid = [new Waypoint(WaypointKind.Node, "D")] };
        Demand[] demands = [new("old", "A", "C") { Route = notByD }, new("other", "A", "B")];
        Plan live = Solve(new Problem(ring, demands, Planned.Reach(100, wavelengths: 1)));
        GrowthOptions options = new() { Reroute = ["old"], Avoid = ["A-C"] };

        Assert.Throws<ModelException>(() => Change(live, options));
        Assert.Empty(Change(live, options with { ChangeSettings = settings => settings with { MayMove = 1 } }).Blocked);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Retiring_from_a_mixed_plan_loses_no_hardware_and_no_other_service(int seed)
    {
        MixedCase mixed = new(seed);
        Plan live = Solve(mixed.FirstHalf(), iterations: 0);
        string[] served = [.. live.Connections.SelectMany(path => path.RequestIds).Distinct()];
        string[] leaving = [.. served.Where((_, index) => index % 2 == 0)];

        Plan after = Change(live, new GrowthOptions { Retire = [.. leaving] });

        Assert.Equal(served.Except(leaving).Order(), after.Connections.SelectMany(path => path.RequestIds).Distinct().Order());
        Assert.Equal(Hardware.HeldBy(live), StockItem.Sum([.. Hardware.HeldBy(after), .. StockUse.Of(after).Left]));
    }

    [Theory]
    [InlineData("No new way was found for", "--reroute", "s", "--avoid", "B")]
    [InlineData("ends at 'A'", "--reroute", "s", "--avoid", "A")]
    [InlineData("no node, span, section or SRLG", "--reroute", "s", "--avoid", "nowhere")]
    [InlineData("Give --avoid too", "--reroute", "s")]
    [InlineData("Give --reroute too", "--avoid", "B")]
    [InlineData("retired too", "--retire", "s", "--reroute", "s/1", "--avoid", "B")]
    [InlineData("No live service has the id 's/3'", "--retire", "s/3")]
    [InlineData("names nothing", "--retire", ",")]
    public void A_change_that_cannot_be_made_writes_no_plan(string cause, params string[] options)
    {
        ToolResult result = Tool.Run(["plan", "--existing", LineFile(), "--out", _files.PathOf("next.json"), .. options]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error);
        Assert.DoesNotContain("next.json", _files.FileNames);
    }

    [Theory]
    [InlineData("s/2\n")]
    [InlineData("id,from,to\ns/2,A,C\n")]
    public void The_tool_retires_from_a_file_and_adds_the_stock_of_a_table(string ids)
    {
        string stock = _files.Write("stock.csv", "node,part,quantity\na,Transceiver,2\nA,transceiver,1"), next = _files.PathOf("next.json");

        ToolResult result =
            Tool.Run("plan", "--existing", LineFile(), "--retire", _files.Write("gone.csv", ids), "--stock", stock, "--out", next);

        Assert.Contains("nothing taken; 5 × transceiver left", result.Out);
        Assert.Equal([new("A", "transceiver", 4), new StockItem("C", "transceiver", 1)], PlanFile.Read(next).Problem.Settings.Stock);
    }

    [Fact]
    public void Stock_that_could_never_be_used_is_refused_at_its_line()
    {
        ToolResult result = Tool.Run(_files.Plan("--stock", _files.Write("stock.csv", "node,part,quantity\nA,ZR,1")));

        Assert.Contains("stock.csv:2: The equipment has no part 'ZR'", result.Error);
    }

    private static Plan Change(Plan live, GrowthOptions options) => Solve(Growth.BuildProblem(live, [], options).Problem);

    private static Plan Solve(Problem problem, long iterations = 400) =>
        Planner.Solve(problem, new PlanOptions { Iterations = iterations, Threads = 1 }, TestContext.Current.CancellationToken);

    private string LineFile()
    {
        Network line = Build.Network(("A", "B", 100), ("B", "C", 100));
        string file = _files.PathOf("live.json");
        PlanFile.Write(Solve(new Problem(line, [new Demand("s", "A", "C") { Count = 2 }], Planned.Reach(1000))), file);
        return file;
    }
}
