using Lumehop.Formats;

namespace Lumehop.Tests.Cli;

public sealed class BuyAndRerouteTests : IDisposable
{
    private readonly Workspace _files = new();

    private string Live => _files.PathOf("live.json");

    private string Next => _files.PathOf("next.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_purchase_is_built_and_paid_for_though_it_does_not_pay_off()
    {
        Tool.Run(_files.Plan("--out", Live));

        Assert.Equal(0, Tool.Run(_files.Plan("--buy", Purchase("B"), "--out", Next)).ExitCode);

        Plan bought = PlanFile.Read(Next);
        Assert.NotNull(bought.Problem.Network.FindLink("A-B pair 2"));
        Assert.Equal(PlanFile.Read(Live).Summary!.PurchaseCost + 5000, bought.Summary!.PurchaseCost, precision: 6);
    }

    [Fact]
    public void A_live_plan_can_buy_with_no_new_traffic()
    {
        Tool.Run(_files.Plan("--out", Live));

        Assert.Equal(0, Tool.Run("plan", "--existing", Live, "--buy", Purchase("B"), "--out", Next).ExitCode);

        Assert.Equal(5000, PlanFile.Read(Next).Summary!.PurchaseCost);
    }

    [Fact]
    public void A_bad_purchase_names_its_row()
    {
        ToolResult result = Tool.Run(_files.Plan("--buy", Purchase("X")));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("buy.csv:2", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_plan_may_not_replace_the_purchases() =>
        Assert.Equal(2, Tool.Run(_files.Plan("--buy", Purchase("B"), "--out", Purchase("B"))).ExitCode);

    [Theory]
    [InlineData("\"x,1\",y")]
    [InlineData("y,\"x,1\"")]
    public void A_name_with_a_comma_goes_in_quotation_marks(string ids)
    {
        _files.Write("links.csv", "from,to,km\nA,\"Paris, Nord\",10\n\"Paris, Nord\",C,10\nA,B,90\nB,D,90\nD,C,90\n");
        _files.Write("traffic.csv", "id,from,to,count\n\"x,1\",A,C,1\ny,C,A,1\n");
        Tool.Run(_files.Plan("--out", Live));
        Assert.All(PlanFile.Read(Live).Connections, connection => Assert.Contains("Paris, Nord", connection.Lightpaths[0].Nodes));

        ToolResult result = Tool.Run("plan", "--existing", Live, "--reroute", ids, "--avoid", "\"Paris, Nord\"", "--out", Next);

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(2, PlanFile.Read(Next).Connections.Count(connection => connection.Lightpaths[0].Links.Contains("B-D")));
    }

    private string Purchase(string to) => _files.Write("buy.csv", $"from,to,kind,price\nA,{to},fibre,5000\n");
}
