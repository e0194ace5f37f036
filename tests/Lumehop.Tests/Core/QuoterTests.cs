using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Tests.Planning.Joint;

namespace Lumehop.Tests.Core;

public class QuoterTests
{
    /// <summary>From A to Z over B, C or D, each longer than the last. The way over B has a parallel link, and S hangs on Z.</summary>
    private static readonly Network ThreeWays = Build.Network(
        ("A", "B", 100), ("A", "B", 100), ("B", "Z", 100), ("A", "C", 150), ("C", "Z", 150), ("A", "D", 500), ("D", "Z", 500),
        ("Z", "S", 700));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, 16));

    [Fact]
    public void Three_routes_are_offered_the_cheapest_first()
    {
        Quote quote = new Quoter(Live(Flex.Settings)).Quote(Flex.Demand("q", "A", "Z", 400), Cancellation);

        Assert.Equal(["A B Z", "A C Z", "A D Z"], quote.Options.Select(RouteOf));
        Assert.Equal([5, 5, 20], quote.Options.Select(option => option.PurchaseCost));
        Assert.Equal([0, 0, 1], quote.Options.Select(option => option.Regenerators));
        Assert.Equal((200, 0.979), (quote.Options[0].Working.Km, Math.Round(quote.Options[0].Working.LatencyMs!.Value, 3)));
        Assert.Equal(quote.Options[2].Plan.Connections[0].Lightpaths.Min(lightpath => lightpath.MarginDb), quote.Options[2].MarginDb);
    }

    [Fact]
    public void A_spur_that_every_route_takes_makes_none_alike()
    {
        Quote quote = new Quoter(Live(new() { Qot = QotModel.Ideal, Wavelengths = 4 })).Quote(new Demand("q", "A", "S"), Cancellation);

        Assert.Equal(["A B Z S", "A C Z S", "A D Z S"], quote.Options.Select(RouteOf));
    }

    [Fact]
    public void Room_on_a_live_carrier_is_free_in_either_direction()
    {
        Quoter quoter = new(Live(Flex.Settings, Flex.Demand("old", "A", "Z", 40)));

        Quote quote = quoter.Quote(Flex.Demand("q", "Z", "A", 10), Cancellation);

        Assert.Equal([0, 2, 2], quote.Options.Select(option => option.PurchaseCost));
        Assert.Equal(["Z B A", "Z C A", "Z D A"], quote.Options.Select(RouteOf).Order(StringComparer.Ordinal));
        Assert.Equal(["old"], quote.Options[0].Working.LiveCarriers);
    }

    [Fact]
    public void A_raise_is_offered_where_it_is_the_cheapest_way_on_its_route()
    {
        QuoteOption option = Assert.Single(new Quoter(RaisedModeTests.Live()).Quote(Flex.Demand("q", "A", "B", 300), Cancellation).Options);

        Assert.Equal((3, "fast"), (option.PurchaseCost, Assert.Single(option.Raised).ToMode));
    }

    [Fact]
    public void Stock_at_a_site_is_used_by_the_options_that_pass_it()
    {
        StockItem[] stock = [new("A", "T", 1), new("D", "T", 2)];
        Quoter quoter = new(Live(Flex.Settings), new() { Stock = [.. stock] });

        Quote quote = quoter.Quote(Flex.Demand("q", "A", "Z", 400), Cancellation);

        Assert.Equal([2.5, 2.5, 12.5], quote.Options.Select(option => option.PurchaseCost));
        Assert.Equal(stock[..1], quote.Options[0].FromStock);
        Assert.Equal(stock, quote.Options[2].FromStock);
    }

    [Fact]
    public void A_groomed_plan_offers_a_chain_of_live_carriers()
    {
        Demand[] demands = [Flex.Demand("a", "A", "C", 10), Flex.Demand("b", "B", "C", 10)];
        Plan live = Groomed.Plan(demands, Groomed.Star, [Groomed.Working(demands[0], "ah ch"), Groomed.Working(demands[1], "bh ch")]);

        Quote quote = new Quoter(live).Quote(Flex.Demand("q", "A", "B", 10), Cancellation);

        Assert.Equal(["ah", "bh"], quote.Options[0].Working.LiveCarriers);
        Assert.Equal(["H"], quote.Options[0].Working.Hubs);
        Assert.Equal([0.02, 2, 2], quote.Options.Select(option => option.PurchaseCost));
    }

    [Fact]
    public void A_refusal_has_its_cause()
    {
        Quoter quoter = new(Live(new() { Qot = QotModel.Ideal, Wavelengths = 1 }, new Demand("old", "Z", "S")));

        Quote full = quoter.Quote(new Demand("q", "A", "S"), Cancellation);
        Quote spur = quoter.Quote(new Demand("q", "S", "A") { Protection = Protection.Link }, Cancellation);

        Assert.Empty(full.Options);
        Assert.Equal(BlockingCause.Wavelengths, full.Refusal!.Cause);
        Assert.Equal(BlockingCause.NoDisjointRoute, spur.Refusal!.Cause);
    }

    [Fact]
    public void Threads_get_the_answers_that_one_gets()
    {
        Quoter quoter = new(Live(Flex.Settings, Flex.Demand("old", "A", "Z", 40)));
        string Answer(int index) => string.Join(
            ';',
            quoter.Quote(Flex.Demand("q", "A", index % 2 == 0 ? "Z" : "S", 100 * (1 + (index % 4))), Cancellation).Options
                .Select(option => (RouteOf(option), option.PurchaseCost, option.MarginDb)));

        string[] together = [.. Enumerable.Range(0, 8).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Answer)];

        Assert.Equal(Enumerable.Range(0, 8).Select(Answer), together);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Options_are_valid_distinct_and_no_worse_than_growth(int seed)
    {
        MixedCase mixed = new(seed);
        Plan live = Planner.Solve(mixed.FirstHalf(), mixed.Options with { Iterations = 0 }, Cancellation);
        Demand request = mixed.GrownFrom(live).Demands[^1];
        Plan grown = Planner.Solve(
            Growth.BuildProblem(live, [request]).Problem, new() { Iterations = 0, Minimize = [Objective.Cost] }, Cancellation);

        Quote quote = new Quoter(live).Quote(request, Cancellation);

        Assert.Equal(quote.Options.IsEmpty, quote.Refusal is not null);
        Assert.Equal(quote.Options.Select(RouteOf).Distinct(), quote.Options.Select(RouteOf));
        Assert.Equal(quote.Options.OrderBy(option => option.PurchaseCost), quote.Options);
        Assert.All(quote.Options, option => Assert.Empty(PlanChecker.Check(option.Plan).Violations));
        if (grown.Blocked.IsEmpty && live.Problem.Settings.Load == ChannelLoad.Full)
            Assert.InRange(quote.Options[0].PurchaseCost, 0, grown.Summary!.PurchaseCost);
    }

    [Fact]
    public void The_saved_option_is_valid_at_the_quoted_price()
    {
        using Workspace folder = new();
        (string live, string next) = (folder.PathOf("live.json"), folder.PathOf("next.json"));
        PlanFile.Write(Live(Flex.Settings, Flex.Demand("quote-1", "A", "C")), live);
        string stock = folder.Write("stock.csv", "node,part,quantity\nA,T,1\n");
        byte[] before = File.ReadAllBytes(live);

        ToolResult result = Tool.Run(
            "quote", live, "--from", "a", "--to", "Z", "--gbps", "400GE", "--protect", "node", "--stock", stock,
            "--json", "--out", next, "--option", "2");

        CheckResult saved = PlanChecker.Check(PlanFile.Read(next));
        Assert.Equal((0, "quote-2"), (result.ExitCode, (string?)result.Json["id"]));
        Assert.True(saved.IsValid);
        Assert.Equal((22.5, 22.5), ((double)result.Json["options"]![1]!["purchaseCost"]!, saved.Plan.Summary!.PurchaseCost));
        Assert.Equal(before, File.ReadAllBytes(live));
    }

    [Theory]
    [InlineData("--from A --to Y", 2, "Node 'Y' is not in the network")]
    [InlineData("--from A --to A", 2, "starts and ends")]
    [InlineData("--from A --to Z --gbps 0", 2, "a rate in Gb/s above 0")]
    [InlineData("--from A --to Z --id old", 2, "is live already")]
    [InlineData("--from Z --to S --option 2", 2, "only 1 option")]
    [InlineData("--from A --to S --protect link", 3, "no-disjoint-route")]
    [InlineData("--from A --to Z --max-latency-ms 0.1", 3, "no-route")]
    public void What_cannot_be_quoted_writes_nothing(string args, int exitCode, string words)
    {
        using Workspace folder = new();
        PlanFile.Write(Live(Flex.Settings, Flex.Demand("old", "A", "C")), folder.PathOf("live.json"));

        ToolResult result = Tool.Run(["quote", folder.PathOf("live.json"), "--out", folder.PathOf("next.json"), .. args.Split(' ')]);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(words, result.Out + result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("next.json", folder.FileNames);
    }

    private static string RouteOf(QuoteOption option) => string.Join(' ', option.Working.Nodes);

    private static Plan Live(ProblemSettings settings, params Demand[] demands) =>
        Planner.Solve(new Problem(ThreeWays, demands, settings, Flex.Equipment), new() { Iterations = 0 }, Cancellation);
}
