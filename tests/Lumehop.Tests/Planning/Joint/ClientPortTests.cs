using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class ClientPortTests
{
    private static readonly Network Line = Build.Network(("A", "B", 80));

    [Fact]
    public void Twelve_services_on_a_card_with_ten_ports_need_two_cards_at_each_end()
    {
        Plan plan = Solve(ProblemOf([Services("d", "10GE", 12)], Cards.Card("mux", 3, ("10GE", 10))));

        Assert.Empty(plan.Blocked);
        Assert.Equal([("A", 2L), ("B", 2L)], Purchases.Of(plan).Select(line => (line.Node, line.Quantity)));
    }

    [Theory]
    [InlineData(8, 5, "small")]
    [InlineData(12, 5, "large")]
    [InlineData(12, 7, "small small")]
    [InlineData(48, 5, "large large small")]
    public void The_cheapest_cards_that_have_the_ports_are_chosen(int services, double priceOfLarge, string expected)
    {
        TransceiverPart[] cards = [Cards.Card("small", 3, ("10GE", 10)), Cards.Card("large", priceOfLarge, ("10GE", 20))];

        Plan plan = Solve(ProblemOf([Services("d", "10GE", services)], cards));

        Assert.Equal(expected, string.Join(' ', plan.Connections.Select(carrier => carrier.Lightpaths[0].Transceiver).Order()));
    }

    [Theory]
    [InlineData("10GE 10GbE", true)]
    [InlineData("10GE 10GE 10GE", true)]
    [InlineData("10GE 10GE 10GE 10GE", false)]
    [InlineData("STM-64 10GE 10GE", true)]
    [InlineData("STM-64 OTU2", false)]
    [InlineData("10G 10G OTU2", true)]
    [InlineData("10G 10G 10G OTU2", false)]
    [InlineData("100G", false)]
    public void A_client_takes_a_port_of_its_type_or_one_for_its_rate(string clients, bool fits)
    {
        TransceiverPart card = Cards.Card("mux", 1, ("10GE", 2), ("10G", 1));

        Assert.Equal(fits, card.Takes(clients.Split(' ').Select(client => Services("d", client, 1))));
    }

    [Fact]
    public void The_checker_rejects_too_few_ports()
    {
        Demand[] demands = [Services("d", "10GE", 3)];
        Connection carrier = Flex.Connection("d/1 d/2 d/3", Flex.Lightpath("A B", "fast"));
        CheckResult With(int ports) => PlanChecker.Check(new(ProblemOf(demands, Cards.Card("mux", 1, ("10GE", ports))), [carrier], []));

        Assert.Empty(With(3).Violations);
        Assert.Equal(ViolationKind.ClientPorts, Assert.Single(With(2).Violations).Kind);
    }

    [Fact]
    public void A_service_that_no_card_takes_is_blocked_and_the_others_are_served()
    {
        Plan plan = Solve(ProblemOf([Services("x", "OTU2", 1), Services("d", "10GE", 2)], Cards.Card("mux", 1, ("10GE", 10))));

        Assert.Equal("x", Assert.Single(plan.Blocked).Id);
        Assert.Contains("has a client port of its type", PlanFile.ToJson(plan), StringComparison.Ordinal);
        Assert.Equal(2, plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void Growth_fills_a_live_carrier_only_up_to_its_ports()
    {
        TransceiverPart card = Cards.Card("mux", 3, ("10GE", 10));
        Plan first = Solve(ProblemOf([Services("d", "10GE", 8)], card));
        Problem grown = new(Line, [Services("d", "10GE", 8), Services("e", "10GE", 4)], Flex.Settings, Cards.With(card))
        {
            Live = first.Connections,
        };

        Plan next = Solve(grown);

        Assert.Equal([2, 10], next.Connections.Select(carrier => carrier.RequestIds.Length).Order());
    }

    [Fact]
    public void A_table_gives_the_client_type_which_the_plan_file_keeps_only_with_ports()
    {
        using Workspace files = new();
        string links = files.Write("ab.csv", "from,to,km\nA,B,80\n");
        string traffic = files.Write("services.csv", "from,to,count,rate\nA,B,3,10GbE\nA,B,1,OC-192\n");
        string cards = files.Write("cards.json", EquipmentFile.ToJson(Cards.With(Cards.Card("mux", 1, ("10GE", 4), ("STM-64", 1)))));
        string?[] TypesWith(params string[] options)
        {
            string path = files.PathOf($"plan{options.Length}.json");
            Tool.Run(["plan", "--network", links, "--traffic", traffic, "--out", path, .. options]);
            return [.. PlanFile.Read(path).Problem.Demands.Select(demand => demand.ClientType)];
        }

        Assert.Equal("10GE STM-64", string.Join(' ', TypesWith("--equipment", cards)));
        Assert.All(TypesWith(), Assert.Null);
    }

    private static Demand Services(string id, string client, int count) => Cards.Services(id, "A", "B", client, count);

    private static Problem ProblemOf(Demand[] demands, params TransceiverPart[] cards) =>
        new(Line, demands, Flex.Settings, Cards.With(cards));

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 200 }, TestContext.Current.CancellationToken);
}
