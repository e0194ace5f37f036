using System.Text.Json;
using System.Text.Json.Nodes;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Core;

public class RoadmapPlannerTests
{
    private static readonly PlanOptions Short = new() { Iterations = 100, Threads = 1, Minimize = [Objective.Cost] };
    private static readonly Candidate SecondPair = new("A", "B", CandidateKind.Fibre, 25);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Prices_fall_by_the_calendar_and_each_year_pays_only_for_what_it_adds()
    {
        Roadmap roadmap = Solve(Triangle([Asked(2030, 1), Asked(2027, 3)]), decline: 0.5);

        // Three connections and a regenerator, and then one of each at an eighth of the price.
        Assert.Equal([(2027, 26), (2030, 2.75)], roadmap.Years.Select(year => (year.Year, year.PurchaseCost)));
        Assert.Equal(28.75, roadmap.PurchaseCost);
        Assert.Equal(3, roadmap.Years[1].Plan.Problem.Live.Length);
        Assert.True(roadmap.ServesAll);
    }

    [Fact]
    public void Every_price_in_a_plan_file_falls()
    {
        Network network = new([new Node("A") { SitePrice = 8 }, new Node("B")], [new Link("1", "A", "B", 80)]);
        CoherentEquipment usual = new();
        TransceiverPart part = usual.Transceivers[0];
        CoherentEquipment coherent = usual with
        {
            Transceivers = [part with { Modes = [.. part.Modes.Select(mode => mode with { Price = 4 })] }],
            CommonParts = [new CommonPart { Name = "optic", Kind = CommonPartKind.ClientOptic, For = "100GE", Price = 6 }],
        };
        Equipment equipment = new() { Coherent = coherent, Prices = new Prices { Regenerator = 3, HubPerGbps = 0.5 } };
        Demand[] demands = [Asked(1, 1) with { Gbps = 100 }, Asked(2, 1) with { Gbps = 100 }];
        Problem problem = new(network, demands, new ProblemSettings { Qot = QotModel.Coherent }, equipment) { Candidates = [SecondPair] };

        Roadmap roadmap = Solve(problem, decline: 0.5);

        (double[] first, double[] second) = (PricesIn(roadmap.Years[0].Plan), PricesIn(roadmap.Years[1].Plan));
        Assert.Superset(new HashSet<double> { 8, 4, 6, 3, 25, 10 }, first.ToHashSet());
        Assert.Equal(first.Select(price => price / 2), second);
    }

    [Fact]
    public void What_a_year_blocks_is_asked_for_again()
    {
        Roadmap roadmap = Solve(Triangle([Asked(1, 5), new Demand("back", "B", "A") { Year = 2 }]));

        Assert.Equal([1, 1], roadmap.Years.Select(year => year.Blocked));
        Assert.Equal(roadmap.Years[0].Plan.Blocked[0].Id, roadmap.Years[1].Plan.Blocked[0].Id);
        Assert.Equal(5, roadmap.Years[1].Plan.Summary!.Served);
        Assert.False(roadmap.ServesAll);
    }

    [Fact]
    public void Demands_of_different_years_stay_disjoint()
    {
        Problem plain = Triangle([Asked(1, 1), Asked(2, 1)]);
        DisjointGroup apart = new(["y1", "y2"], Disjointness.Link);

        Roadmap roadmap = Solve(new Problem(plain.Network, plain.Demands, plain.Settings, plain.Equipment, [apart]));

        Assert.Equal([2, 22], roadmap.Years.Select(year => year.PurchaseCost));
    }

    [Fact]
    public void A_demand_with_no_year_is_planned_in_the_first_and_some_demand_must_have_one()
    {
        Demand undated = new("soon", "B", "A");

        Roadmap roadmap = Solve(Triangle([Asked(2, 1), undated, Asked(1, 1)]));

        Assert.Equal([2, 3], roadmap.Years.Select(year => year.Plan.Summary!.Served));
        Assert.Contains(roadmap.Notes, note => note.Contains("'soon'", StringComparison.Ordinal));
        Assert.Throws<ModelException>(() => Solve(Triangle([undated])));
    }

    [Fact]
    public void A_demand_is_never_lost_because_its_id_reads_as_an_earlier_one()
    {
        Problem problem = Triangle([Asked(1, 1) with { Id = "x/1" }, Asked(2, 1) with { Id = "x" }]);

        Assert.Contains("'x'", Assert.Throws<ModelException>(() => Solve(problem)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 0.1, 32.8, 45.8)] // Alone, no year ever finds the pair worth its price.
    [InlineData(1, 0, 33, 48)]
    [InlineData(3, 0.1, 71.9, 71.9)] // The regenerator is needed even with the pair.
    [InlineData(1, 0.9, 28.2, 28.2)] // The pair will be so much cheaper that it pays to wait.
    public void The_pair_is_bought_early_where_that_saves_a_regenerator(int later, double decline, double ahead, double alone)
    {
        Roadmap roadmap = Solve(Triangle([Asked(1, 3), Asked(2, later)], SecondPair), decline);

        Assert.True(roadmap.ServesAll);
        Assert.Equal(alone, roadmap.PurchaseCostAlone, 9);
        Assert.Equal(ahead, roadmap.PurchaseCost, 9);
    }

    [Fact]
    public void A_plan_that_buys_early_states_the_true_price()
    {
        Roadmap roadmap = Solve(Triangle([Asked(1, 3), Asked(2, 1)], SecondPair), decline: 0.1);

        Plan first = Stored(roadmap.Years[0].Plan);
        Assert.Equal([SecondPair], first.Problem.Bought);
        Assert.Equal((31, 0), (first.Summary!.PurchaseCost, first.Summary.Regenerators));
        Assert.Empty(Stored(roadmap.Years[1].Plan).Problem.Bought);

        // The cheapest plan of the first year alone takes the regenerator, and no bound may deny that.
        Assert.False(first.Bounds?.Cost > roadmap.Alone[0].Plan.Summary!.Cost);
    }

    [Fact]
    public void Looking_ahead_is_never_dearer_on_random_networks_and_is_sometimes_cheaper()
    {
        int cheaper = 0;
        foreach (int seed in Enumerable.Range(0, 6))
        {
            Roadmap roadmap = Solve(RandomMesh(seed), decline: 0.1);

            Assert.All(roadmap.Years, year => Assert.Equal(year.PurchaseCost, Stored(year.Plan).Summary!.PurchaseCost, 9));
            Assert.True(roadmap.Years[^1].Blocked <= roadmap.Alone[^1].Blocked);
            if (roadmap.Alone.All(year => year.Blocked == 0))
                Assert.True(roadmap.ServesAll && roadmap.PurchaseCost <= roadmap.PurchaseCostAlone, $"Seed {seed}");
            cheaper += roadmap.PurchaseCost < roadmap.PurchaseCostAlone ? 1 : 0;
        }

        Assert.NotEqual(0, cheaper);
    }

    private static Roadmap Solve(Problem problem, double decline = 0) =>
        RoadmapPlanner.Solve(problem, new RoadmapOptions { Planning = Short, PriceDecline = decline }, Cancellation);

    private static Demand Asked(int year, int count) => new($"y{year}", "A", "B") { Count = count, Year = year };

    /// <summary>Two connections fit from A to B. Two more fit by way of C, each with a regenerator at 20.</summary>
    private static Problem Triangle(Demand[] demands, params Candidate[] candidates)
    {
        Network network = Build.Network(("A", "B", 800), ("A", "C", 800), ("C", "B", 800));
        Equipment equipment = new() { Prices = new Prices { Regenerator = 20, Site = 0 } };
        return new Problem(network, demands, Planned.Reach(1000, wavelengths: 2), equipment) { Candidates = [.. candidates] };
    }

    /// <summary>Four nodes, where each detour takes a regenerator. Two sections fill up, and each has a pair on offer.</summary>
    private static Problem RandomMesh(int seed)
    {
        SeededRandom random = new(seed);
        string[] sections = ["AB", "CD", "AC", "AD", "BC", "BD"];
        Network network = Build.Network([.. sections.Select(ends => (ends[..1], ends[1..], 600.0 + random.Next(300)))]);
        Link[] busy = [.. network.Links.Take(2)];
        IEnumerable<Demand> demands =
            from year in Enumerable.Range(1, 3)
            from link in busy
            select new Demand($"{year} {link.Id}", link.From, link.To) { Year = year, Count = 1 + random.Next(2) };
        Equipment equipment = new() { Prices = new Prices { Regenerator = 12, Site = 2 } };
        return new Problem(network, demands, Planned.Reach(1000, wavelengths: 3), equipment)
        {
            Candidates = [.. busy.Select(link => new Candidate(link.From, link.To, CandidateKind.Fibre, 15 + random.Next(15)))],
        };
    }

    private static Plan Stored(Plan plan)
    {
        using MemoryStream file = new(System.Text.Encoding.UTF8.GetBytes(PlanFile.ToJson(plan)));
        return Planned.Valid(PlanFile.Read(file, "plan.json"));
    }

    /// <summary>Every number whose path in the file speaks of a price, so that a new kind of price cannot be missed.</summary>
    private static double[] PricesIn(Plan plan)
    {
        static IEnumerable<JsonNode?> Leaves(JsonNode? node) => node switch
        {
            JsonObject members => members.SelectMany(member => Leaves(member.Value)),
            JsonArray items => items.SelectMany(Leaves),
            _ => [node],
        };

        return [.. Leaves(JsonNode.Parse(PlanFile.ToJson(plan)))
            .OfType<JsonValue>()
            .Where(leaf => leaf.GetValueKind() == JsonValueKind.Number)
            .Where(leaf => leaf.GetPath().Contains("price", StringComparison.OrdinalIgnoreCase))
            .Select(leaf => leaf.GetValue<double>())];
    }
}
