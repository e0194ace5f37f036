using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;
using Lumehop.Report.Tables;
using static Lumehop.Tests.Support.Groomed;

namespace Lumehop.Tests.Cli;

/// <summary>Every reader of plans, on one in which two services change carrier at H, and one of them has a backup over D.</summary>
public sealed class GroomedPlanTests : IDisposable
{
    private static readonly Demand AtoC = Flex.Demand("a", "A", "C", 10) with { Protection = Protection.Node };
    private static readonly Demand BtoC = Flex.Demand("b", "B", "C", 2.5);

    private readonly Workspace _files = new();
    private readonly Plan _plan = PlanChecker.Check(Plan(
        [AtoC, BtoC],
        [.. Star, Carrier("spare", "C D|D A")],
        [Working(AtoC, "ah ch"), Backup(AtoC, "spare"), Working(BtoC, "bh ch")],
        Network(hub => hub with { HubGbps = 400 }))).Plan;

    private string Stored => _files.Write("plan.json", PlanFile.ToJson(_plan));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_file_is_of_the_second_format_and_reads_back()
    {
        string json = PlanFile.ToJson(_plan);

        Assert.Equal("lumehop-plan/2", (string?)JsonNode.Parse(json)!["format"]);
        Assert.True(JsonFile.Fits("plan", json));
        Assert.Equal(json, PlanFile.ToJson(PlanFile.Read(Stored)));
    }

    [Fact]
    public void The_summary_has_hubs_fill_and_protection()
    {
        ToolResult result = Tool.Run("check", Stored);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("2 services changing carrier, at H 12.5 Gb/s", result.Out, StringComparison.Ordinal);
        Assert.Contains("full: 35 of 400 Gb/s", result.Out, StringComparison.Ordinal);
        Assert.Contains("1+1 for 1 of 2 served: 1 node-disjoint", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_hub_takes_the_services_that_change_there()
    {
        Failure hub = FailureAnalysis.Of(_plan).Single(failure => failure.Risk == new Risk(RiskKind.Node, "H"));

        Assert.Equal(("b", "a"), (Assert.Single(hub.Lost), Assert.Single(hub.Survived)));
        Assert.Empty(hub.EndingThere);
        Assert.Equal(1, (int)Tool.Run("failures", Stored, "--json").Json["protected"]!);
    }

    [Fact]
    public void The_bill_has_the_hub_and_adds_up()
    {
        BillOfMaterials bill = BillOfMaterials.Of(_plan);

        Assert.Equal((30.025, 30.025), (bill.Total, _plan.Summary!.PurchaseCost));
        Assert.Equal(bill.Total, new OrderList(_plan).Lines.Sum(line => line.Total), precision: 9);
        Assert.Equal(
            [("T", 3.0), ("hub switching of 10 Gb/s", 0.02), ("hub switching of 2.5 Gb/s", 0.005), ("hub site", 10)],
            bill.Lines.Where(line => line.Site == "H").Select(line => (line.Part, line.Total)));
    }

    [Fact]
    public void A_difference_follows_services_whatever_their_carriers_are_called()
    {
        Plan next = _plan with
        {
            Connections = [Carrier("1", "H A"), Carrier("2", "B H"), Carrier("3", "H C"), Carrier("4", "A D"), Carrier("5", "D C")],
            Services = [Working(AtoC, "1 3"), Backup(AtoC, "4 5"), Working(BtoC, "2 3")],
        };

        PlanDifference difference = PlanDifference.Between(_plan, next);

        Assert.Equal((0, 0, 2), (difference.Added.Length, difference.Removed.Length, difference.Unchanged.Length));
        Assert.Equal([ConnectionAspect.Regenerators, ConnectionAspect.Hubs], Assert.Single(difference.Moved).Changed);
        Assert.Empty(difference.NewlyServed);
    }

    [Fact]
    public void Quality_is_explained_along_the_service()
    {
        JsonArray lightpaths = Tool.Run("qot", "--plan", Stored, "--connection", "a", "--json").Json["lightpaths"]!.AsArray();
        IEnumerable<string> forward = lightpaths
            .Where(lit => (string?)lit!["direction"] == "forward")
            .Select(lit => $"{lit!["role"]} {lit["lightpath"]} {lit["carrier"]}");

        Assert.Equal(["working 1 ah", "working 2 ch", "protection 1 spare", "protection 2 spare"], forward);
        IEnumerable<int> starts = QualityAnalysis.Explain(_plan, "a").Where(lit => !lit.IsReturn).Select(lit => lit.Quality.Route.From);
        Assert.Equal(["A", "H", "A", "D"], starts.Select(node => _plan.Problem.Network.Nodes[node].Name));
        Assert.Equal(2, QualityAnalysis.Explain(_plan, "ch").Length);
    }

    [Fact]
    public void The_tables_follow_services_and_fill_carriers()
    {
        ReportTable services = ReportTables.Connections(_plan);
        IEnumerable<object?> Column(string heading) => services.Rows.Select(row => row[services.Headings.IndexOf(heading)]);

        Assert.Equal(["ah, ch", "spare", "bh, ch"], Column("Connection"));
        Assert.Equal(["A > H > C", "A > D > C", "B > H > C"], Column("Route"));
        Assert.Equal([null, "D", null], Column("Regenerated at"));
        Assert.Equal(["H", null, "H"], Column("Changes carrier at"));
        Assert.Equal(["ch", "C", "H", null, 100.0, 12.5, 12.5, "a, b"], ReportTables.Carriers(_plan)[0].Rows[2]);
        Assert.Equal("a, b", ReportTables.Lightpaths(_plan).Rows[2][1]);
        Assert.All(ReportTables.All(_plan, false), table => Assert.All(table.Rows, row => Assert.Equal(table.Headings.Length, row.Length)));
    }

    [Theory]
    [InlineData("html", "\"id\":\"ch\"")]
    [InlineData("geojson", "\"hubs\":[\"H\"]")]
    [InlineData("csv", "ch,\"a, b\"")]
    [InlineData("svg", "</svg>")]
    [InlineData("xlsx", "sheet10.xml")]
    public void Each_report_is_written(string format, string text)
    {
        string path = _files.PathOf($"report.{format}");

        PlanReport.Write(_plan, path);

        Assert.Contains(text, File.ReadAllText(path), StringComparison.Ordinal);
    }

    [Fact]
    public void Hubs_are_read_from_the_nodes_and_their_price_from_the_equipment()
    {
        string nodes = _files.Write("nodes.csv", "name,groom,hub_gbps\nA,no,\nB,,400\nC,yes,\n");
        string equipment = _files.Write("equipment.json", """{"prices": {"hubPerGbps": 0.5}}""");
        Problem loaded = ProblemLoader.Load(_files.Inputs with { NodesFile = nodes, EquipmentFile = equipment }).Problem;

        Problem problem = PlanFile.Read(_files.Write("empty.json", PlanFile.ToJson(new Plan(loaded, [], [])))).Problem;

        Assert.Equal([(false, null), (true, 400), (true, (double?)null)], problem.Network.Nodes.Select(at => (at.CanGroom, at.HubGbps)));
        Assert.Equal(0.5, problem.Equipment.Prices.HubPerGbps);
    }

    [Theory]
    [InlineData("--qot reach --reach-km 3000", "--groom")]
    [InlineData("--qot coherent --algorithm ph-ilpmax", "cannot honour grooming")]
    [InlineData("--qot coherent --protect link --protection-style switch", "optical switches")]
    [InlineData("--qot coherent --load actual", "the actual load")]
    [InlineData("--qot coherent --minimize sites,cost", "'sites' as the first objective")]
    public void What_cannot_go_with_grooming_is_refused(string options, string words) =>
        ExpectRefusal(words, _files.Plan(["--groom", .. options.Split(' ')]));

    [Fact]
    public void Exports_and_trade_offs_refuse_grooming()
    {
        string[] plan = _files.Plan("--groom", "--qot", "coherent");

        ExpectRefusal("cannot show grooming", [.. plan, "--gnpy-out", _files.PathOf("gnpy.json")]);
        ExpectRefusal("cannot go with grooming", ["tradeoff", .. plan[1..], "--out", _files.PathOf("front")]);
    }

    [Fact]
    public void A_groomed_plan_is_no_warm_start()
    {
        PlanOptions options = new() { WarmStart = _plan };

        foreach (Problem problem in (Problem[])[_plan.Problem, _plan.Problem.With(Flex.Settings)])
        {
            ModelException refusal = Assert.Throws<ModelException>(() => Planner.Accepted(problem, options));
            Assert.Contains("warm start", refusal.Message, StringComparison.Ordinal);
        }
    }

    private static void ExpectRefusal(string words, string[] arguments)
    {
        ToolResult result = Tool.Run(arguments);

        Assert.Contains(words, result.Error, StringComparison.Ordinal);
        Assert.Equal(2, result.ExitCode);
    }
}
