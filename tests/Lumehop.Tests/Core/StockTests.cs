using Lumehop.Checking;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Core;

public sealed class StockTests
{
    private static readonly Network Line = Build.Network(("A", "B", 100), ("B", "C", 100), ("C", "D", 100));

    private static readonly Equipment TwoParts = Flex.Equipment with
    {
        Coherent = Flex.Equipment.Coherent with
        {
            Transceivers =
            [
                .. Flex.Equipment.Coherent.Transceivers,
                new() { Name = "Old", Price = 4, Modes = [Flex.Equipment.Coherent.Transceivers[0].Modes[0] with { Name = "old" }] },
            ],
        },
    };

    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 24));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_dearer_part_is_used_as_far_as_it_is_in_stock(bool groom)
    {
        Demand[] demands = [Flex.Demand("d", "A", "B") with { Count = 2, MayShare = false }];
        ProblemSettings settings = Flex.Settings with { Groom = groom, Stock = [new("A", "Old", 1), new("B", "Old", 3)] };

        Plan plan = Solve(new Problem(Line, demands, settings, TwoParts));

        Assert.Equal(2, plan.Summary!.PurchaseCost);
        Assert.Equal([new StockItem("B", "Old", 2)], StockUse.Of(plan).Left);
        Assert.Equal([new StockItem("B", "Old", 2)], Growth.BuildProblem(plan, []).Problem.Settings.Stock);
    }

    [Fact]
    public void Services_that_would_share_a_new_carrier_take_one_each_from_stock()
    {
        Demand[] demands = [Flex.Demand("d", "A", "B") with { Count = 3 }];
        ProblemSettings settings = Flex.Settings with { Stock = [new("A", "Old", 3), new("B", "Old", 3)] };

        Assert.Single(Solve(new Problem(Line, demands, Flex.Settings, TwoParts)).Connections);
        Assert.Equal(0, Solve(new Problem(Line, demands, settings, TwoParts)).Summary!.PurchaseCost);
    }

    [Fact]
    public void A_hub_is_opened_where_that_lets_the_stock_serve()
    {
        Demand[] demands = [Flex.Demand("a", "A", "C", 10), Flex.Demand("b", "A", "B", 10)];
        ProblemSettings settings = Groomed.Settings with { Stock = [new("A", "T", 1), new("B", "T", 2), new("C", "T", 1)] };
        Equipment equipment = Flex.Equipment with { Prices = new Prices { Site = 0.1 } };

        Plan plan = Solve(new Problem(Line, demands, settings, equipment));

        Assert.Equal(0.1 + (10 * equipment.Prices.HubPerGbps), plan.Summary!.PurchaseCost, precision: 9);
    }

    [Theory]
    [InlineData("B")]
    [InlineData("C")]
    public void A_connection_is_regenerated_where_the_stock_is(string site)
    {
        ProblemSettings settings = Planned.Reach(200) with { Stock = [new(site, "regenerator", 1)] };

        Plan plan = Solve(new Problem(Line, Build.Demands(("A", "D", 1)), settings));

        Assert.Equal([site], plan.Connections[0].RegeneratorNodes);
        Assert.Equal(2 + 10, plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void A_card_replaces_the_dearest_mode_and_the_bill_lists_it_apart()
    {
        Demand[] demands = [Flex.Demand("slow", "A", "B"), Flex.Demand("fast", "A", "C", 400)];
        Plan plan = Solve(new Problem(Line, demands, Flex.Settings with { Stock = [new("A", "T", 1)] }, Flex.Equipment));

        BillOfMaterials bill = BillOfMaterials.Of(plan);

        Assert.Equal(1 + 1 + 2.5, bill.Total);
        Assert.Equal([new StockLine("A", "T", Taken: 1, Left: 0)], bill.Stock);
    }

    [Fact]
    public void The_papers_algorithms_refuse_stock()
    {
        Problem problem = new(Line, Build.Demands(("A", "D", 1)), Planned.Reach(200) with { Stock = [new("B", "regenerator", 1)] });

        Assert.Contains("stock", Assert.Throws<ModelException>(() => Solve(problem, new PlanOptions { Algorithm = "ph-ilpmax" })).Message);
    }

    /// <summary>The plan made without the stock is one with it too, so it tests the bound where the search might share its fault.</summary>
    [Theory, MemberData(nameof(Seeds))]
    public void No_plan_costs_less_than_the_bound(int seed)
    {
        SeededRandom random = new(seed);
        Network network = Build.RandomNetwork(seed, nodes: 4, extraLinks: 3, longestKm: 700);
        bool isFlexible = seed % 3 > 0;
        ProblemSettings settings = (isFlexible ? Flex.Settings : Planned.Reach(800)) with
        {
            Groom = seed % 6 == 1,
            Protection = seed % 4 == 0 ? Protection.Link : Protection.None,
            ProtectionStyle = seed % 8 == 0 ? ProtectionStyle.OpticalSwitch : ProtectionStyle.Transceivers,
            SpareRegenerators = Build.RandomPools(seed, network, largest: seed % 6 > 3 ? 1 : 0),
        };
        Equipment equipment = TwoParts with { Prices = new Prices { Site = 1, Regenerator = seed % 5 == 0 ? 3 : null } };
        Demand Rated(Demand demand) => demand with { Gbps = isFlexible ? 100 * (1 + random.Next(4)) : null };
        Problem plain = new(network, Build.RandomDemands(seed, network, 3).Select(Rated), settings, equipment);
        IEnumerable<StockItem> stock =
            from node in network.Nodes
            from part in StockRules.PartsOf(plain)
            select new StockItem(node.Name, part, random.Next(3));
        Problem stocked = plain.With(settings with { Stock = [.. stock], OpenSites = [network.Nodes[random.Next(4)].Name] });

        Plan plan = Solve(stocked), without = Solve(plain);

        Plan other = Planned.Valid(new Plan(plan.Problem, without.Connections, without.Blocked) { Services = without.Services });
        Assert.InRange(plan.Summary!.Cost, plan.Bounds!.Cost ?? 0, other.Summary!.Cost);
    }

    private static Plan Solve(Problem problem, PlanOptions? options = null) =>
        Planner.Solve(problem, options ?? new PlanOptions { Iterations = 600, Threads = 1 }, TestContext.Current.CancellationToken);
}
