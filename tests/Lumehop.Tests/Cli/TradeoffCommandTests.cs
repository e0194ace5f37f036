using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Cli;

public class TradeoffCommandTests
{
    [Fact]
    public void Geant_has_at_least_five_valid_plans_and_none_but_the_plain_one_is_beaten()
    {
        using Workspace workspace = new();
        string folder = Path.Combine(Path.GetDirectoryName(workspace.Write("keep", ""))!, "out");
        (string network, string traffic) = (Repository.File("examples/geant/links.csv"), Repository.File("examples/geant/traffic.csv"));
        string[] command = ["tradeoff", "--network", network, "--traffic", traffic, "--iterations", "8000", "--out", folder];

        Assert.Equal(0, Tool.Run(command).ExitCode);

        PlanSummary[] plans = [.. Directory.GetFiles(folder, "plan-*.json").Select(file => Planned.Valid(PlanFile.Read(file)).Summary!)];
        string[] plain = Assert.Single(Rows(folder, "tradeoff.csv"), row => row[^1] == "yes");
        double plainCost = Planned.Valid(PlanFile.Read(Path.Combine(folder, plain[0]))).Summary!.Cost;
        Assert.True(plans.Length >= 5);
        Assert.All(plans.Where(plan => plan.Cost != plainCost), plan => Assert.Single(plans, other => WeaklyDominates(other, plan)));
        Assert.Equal(plans.Length + 1, File.ReadAllLines(Path.Combine(folder, "tradeoff.csv")).Length);
        ChartFile chart = new(Path.Combine(folder, "tradeoff.svg"));
        Assert.Equal(Directory.GetFiles(folder, "plan-*.json").Order(), chart.Plans.Order());
        Assert.Empty(chart.RingedPlans);
        Assert.Contains("not empty", Tool.Run(command).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Cost_falls_as_sites_are_added_from_the_fewest_up_to_the_plain_plan()
    {
        // Each of three pairs can regenerate at a node of its own, or by a detour at the hub that all can reach.
        using Workspace workspace = new();
        string[] pairs = ["1", "2", "3"];
        string LinksOf(string n) => $"A{n},M{n},900\nM{n},B{n},900\nA{n},X{n},450\nX{n},H,450\nH,Y{n},450\nY{n},B{n},450\n";
        string network = workspace.Write("stars.csv", "from,to,km\n" + string.Concat(pairs.Select(LinksOf)));
        string traffic = workspace.Write("pairs.csv", "from,to,count\nA1,B1,1\nA2,B2,2\nA3,B3,4\n");
        string prices = workspace.Write("prices.json", """{"prices": {"site": 1, "channelOnLink": 1}}""");
        string[] problem = ["--network", network, "--traffic", traffic, "--equipment", prices, "--qot", "reach", "--reach-km", "1000"];
        string folder = workspace.PathOf("out");

        Assert.Equal(0, Tool.Run(["tradeoff", .. problem, "--steps", "1", "--out", folder]).ExitCode);

        // Ends and regenerators cost 28, and the direct routes 14. A detour adds 2 for each connection.
        string[] expected = ["1 site for 57", "2 sites for 50", "3 sites for 45"];
        Assert.Equal(expected, Rows(folder, "cost-by-sites.csv").Select(row => $"{row[3]} site{(row[3] == "1" ? "" : "s")} for {row[4]}"));
        Tool.Run(["plan", .. problem, "--out", workspace.PathOf("plain.json")]);
        string[] plain = Assert.Single(Rows(folder, "tradeoff.csv"), row => row[^1] == "yes");
        Assert.Equal(File.ReadAllText(workspace.PathOf("plain.json")), File.ReadAllText(Path.Combine(folder, plain[0])));
    }

    [Fact]
    public void A_coherent_trade_off_counts_slots_and_marks_what_blocking_flatters()
    {
        using Workspace workspace = new();
        string network = workspace.Write("line.csv", "from,to,km\nA,B,80\n");
        string traffic = workspace.Write("heavy.csv", "from,to,count,gbps\nA,B,6,400\n");
        string folder = workspace.PathOf("out");
        string[] problem = ["--network", network, "--traffic", traffic, "--qot", "coherent", "--wavelengths", "16"];

        ToolResult result = Tool.Run(["tradeoff", .. problem, "--steps", "1", "--iterations", "50", "--out", folder]);

        ChartFile chart = new(Path.Combine(folder, "tradeoff.svg"));
        string[] row = Rows(folder, "tradeoff.csv")[0];
        Assert.Contains("Slots of 12.5 GHz", chart.Texts);
        Assert.Equal(Directory.GetFiles(folder, "plan-*.json").Order(), chart.RingedPlans.Order());
        Assert.Contains($" {row[4]}* ", result.Out, StringComparison.Ordinal);
        Assert.Contains("* Flattered by blocking", result.Out, StringComparison.Ordinal);
        Assert.Contains($"<td>{row[1]}*</td>", File.ReadAllText(Path.Combine(folder, "index.html")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, 3, 4, new int[0])]
    [InlineData(3, 6, 4, new[] { 4, 5, 6 })]
    [InlineData(2, 18, 4, new[] { 4, 6, 10, 18 })]
    [InlineData(0, 5, 4, new[] { 1, 2, 3, 5 })]
    public void The_limits_on_sites_rise_to_those_of_the_cheapest_plan(int fewest, int most, int count, int[] expected) =>
        Assert.Equal(expected, Tradeoff.SiteLimits(fewest, most, count));

    private static string[][] Rows(string folder, string name) =>
        [.. File.ReadAllLines(Path.Combine(folder, name)).Skip(1).Select(line => line.Split(','))];

    private static bool WeaklyDominates(PlanSummary a, PlanSummary b) =>
        a.Wavelengths <= b.Wavelengths && a.Regenerators <= b.Regenerators && a.Sites <= b.Sites && a.Cost <= b.Cost;
}
