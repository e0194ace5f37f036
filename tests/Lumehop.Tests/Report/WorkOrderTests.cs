using ClosedXML.Excel;
using Lumehop.Formats;
using Lumehop.Report;
using Lumehop.Report.Changes;

namespace Lumehop.Tests.Report;

public sealed class WorkOrderTests
{
    [Fact]
    public void Retuning_a_card_in_place_interrupts_its_service()
    {
        WorkOrder order = Replay.Verify(PlanOf(0, Path("d", "A B")), PlanOf(0, Path("d", "A B", n: 16)));

        WorkStep step = Assert.Single(order.Steps);
        Assert.Equal(("d", "To make before breaking, d would need a free T at A, B."), (Assert.Single(step.Interrupted), step.Reason));
        Assert.Equal(
            [(SiteAction.Tune, new Card("A", "T", "slow", "193.2")), (SiteAction.Tune, new Card("B", "T", "slow", "193.2"))],
            order.SiteTasks.Select(task => (task.Action, task.Card)));
        Assert.Equal(0, order.Cost);
    }

    [Fact]
    public void With_cards_in_stock_a_chain_of_moves_is_made_from_its_free_end_with_no_interruption()
    {
        Plan before = PlanOf(1, Path("x", "A B"), Path("y", "A B", n: 9), Path("z", "A B", n: 18));
        Plan after = PlanOf(1, Path("x", "A B", n: 10), Path("y", "A B", n: 19), Path("z", "A B", n: 28));

        WorkOrder order = Replay.Verify(before, after);

        Assert.Empty(order.Interrupted);
        Assert.Equal(["z", "y", "x"], order.Steps.Select(step => step.TakenDown.Single().Id));
    }

    [Fact]
    public void A_cycle_breaks_one_service_and_not_the_one_that_only_waits_for_it()
    {
        Plan before = PlanOf(3, Path("late", "B C", n: 40), Path("x", "A B C"), Path("y", "A B", n: 8));
        Plan after = PlanOf(3, Path("late", "B C"), Path("x", "A B C", n: 8), Path("y", "A B"));

        WorkOrder order = Replay.Verify(before, after);

        WorkStep step = Assert.Single(order.Steps, step => !step.Interrupted.IsEmpty);
        Assert.InRange(Assert.Single(step.Outages).RestoredIn, step.Number + 1, order.Steps.Length);
        Assert.StartsWith("Moves wait for each other", step.Reason, StringComparison.Ordinal);
        Assert.DoesNotContain("late", order.Interrupted);
    }

    [Theory]
    [InlineData(ProtectionStyle.Transceivers, 0)]
    [InlineData(ProtectionStyle.OpticalSwitch, 2)]
    public void A_protected_service_stays_up_unless_its_paths_share_the_card_that_is_tuned(ProtectionStyle style, int interrupted)
    {
        Plan before = Planned.Valid(Ring.Protected(style));
        Connection Retuned(Connection path) =>
            path with { Lightpaths = [Flex.Lightpath(string.Join(' ', path.Lightpaths[0].Nodes), n: path.Id == "p1" ? -16 : 16)] };

        WorkOrder order = Replay.Verify(before, Planned.Valid(new Plan(before.Problem, [.. before.Connections.Select(Retuned)], [])));

        Assert.Equal(interrupted, order.Interrupted.Length);
        Assert.All(order.Steps, step => Assert.Equal(2 - interrupted, step.Unprotected.Length));
    }

    [Fact]
    public void A_new_section_is_built_first_and_a_freed_card_counts_only_at_its_own_site()
    {
        Plan before = PlanOf(0, Path("old", "A B"));
        Network wider = new(Ring.Network.Nodes, [.. Ring.Network.Links, new Link("A-C", "A", "C", 70)]);
        Problem problem = new(wider, [Flex.Demand("new", "A", "C")], Flex.Settings, Flex.Equipment);

        WorkOrder order = Replay.Verify(before, Planned.Valid(new Plan(problem, [Path("new", "A C")], [])));

        Assert.Equal([WorkStepKind.Build, WorkStepKind.Remove, WorkStepKind.Add], order.Steps.Select(step => step.Kind));
        Assert.Equal("Build the section A > C (A-C).", Assert.Single(order.Steps[0].Instructions));
        Assert.Equal(
            [("A", SiteAction.Repatch), ("B", SiteAction.Remove), ("C", SiteAction.Install)],
            order.SiteTasks.Select(task => (task.Card.Site, task.Action)));
        Assert.Equal((1, SiteWork.Bought), (order.Cost, order.SiteTasks[^1].Source));
    }

    [Theory]
    [InlineData(CandidateKind.Fibre, "Build the section A > B")]
    [InlineData(CandidateKind.LBand, "Light the L band on A > B")]
    public void A_candidate_is_built_first_and_paid_for_once(CandidateKind kind, string instruction)
    {
        Problem problem = new(Ring.Network, [], Flex.Settings);
        Plan before = Planned.Valid(new Plan(problem, [], []));
        Plan after = Planned.Valid(new Plan(problem.Buy([new Candidate("A", "B", kind, price: 7)]), [], []));

        WorkOrder order = Replay.Verify(before, after);

        Assert.StartsWith(instruction, Assert.Single(Assert.Single(order.Steps).Instructions), StringComparison.Ordinal);
        Assert.Equal((7, 0), (order.Cost, PlanDifference.Between(after, after).Cost));
    }

    [Theory]
    [InlineData(0, "traffic is interrupted in 1: d")]
    [InlineData(1, "none interrupts traffic")]
    public void The_summary_of_a_reroute_lists_its_step(int spare, string effect)
    {
        using Workspace folder = new();
        (string first, string next) = (folder.PathOf("first.json"), folder.PathOf("next.json"));
        PlanFile.Write(PlanOf(spare, Path("d", "A B C"), Path("other", "B C", n: 16)), first);

        ToolResult result = Tool.Run("plan", "--existing", first, "--reroute", "d", "--avoid", "B", "--iterations", "20", "--out", next);

        Assert.Contains($"Moves, in 1 of the work order's 1 step; {effect}", result.Out, StringComparison.Ordinal);
        Assert.Contains("Light d [A > D > C at ", result.Out, StringComparison.Ordinal);
        Assert.Equal(1 - spare, Replay.Verify(Planned.Valid(PlanFile.Read(first)), Planned.Valid(PlanFile.Read(next))).Interrupted.Length);
    }

    [Fact]
    public void The_commands_write_a_page_and_a_workbook_and_diff_states_what_growth_costs()
    {
        using Workspace folder = new();
        (string first, string grown) = (folder.PathOf("first.json"), folder.PathOf("grown.json"));
        (string page, string book) = (folder.PathOf("order.html"), folder.PathOf("order.xlsx"));
        string more = folder.Write("more.csv", "id,from,to,count\n<b>=x</b>,A,B,1\n");
        Tool.Run(folder.Plan("--out", first));

        ToolResult planned = Tool.Run("plan", "--existing", first, "--traffic", more, "--out", grown, "--work-order", page);
        ToolResult diff = Tool.Run("diff", first, grown, "--json", "--work-order", book);

        Assert.Equal((0, 0), (planned.ExitCode, diff.ExitCode));
        Assert.Equal(2, PlanFile.Read(grown).Summary!.PurchaseCost);
        Assert.Equal((2.0, 2.0), ((double)diff.Json["changeCost"]!, (double)diff.Json["summary"]!["purchaseCost"]!["change"]!));
        Assert.Equal("add", (string?)diff.Json["steps"]![0]!["kind"]);
        Assert.Contains("Connect &lt;b&gt;=x&lt;/b&gt;.", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.DoesNotContain("<b>=x", File.ReadAllText(page), StringComparison.Ordinal);
        using XLWorkbook workbook = new(book);
        Assert.Equal(["A", "B"], workbook.Worksheet("Sites").Column(1).CellsUsed().Skip(1).Select(cell => cell.GetString()));
        Assert.Equal(2, Tool.Run("diff", first, grown, "--work-order", folder.PathOf("order.pdf")).ExitCode);
    }

    private static Connection Path(string id, string nodes, int n = 0) => Flex.Connection(id, Flex.Lightpath(nodes, n: n));

    /// <param name="spare">The cards in stock at each node.</param>
    private static Plan PlanOf(int spare, params Connection[] paths)
    {
        IEnumerable<StockItem> used = paths.SelectMany(path => new[] { path.From, path.To }, (_, end) => new StockItem(end, "T", 1));
        IEnumerable<StockItem> unused = Ring.Network.Nodes.Select(node => new StockItem(node.Name, "T", spare));
        ProblemSettings settings = Flex.Settings with { Stock = [.. used, .. unused] };
        Problem problem = new(Ring.Network, paths.Select(path => Flex.Demand(path.Id, path.From, path.To)), settings, Flex.Equipment);
        return Planned.Valid(new Plan(problem, [.. paths], []));
    }
}
