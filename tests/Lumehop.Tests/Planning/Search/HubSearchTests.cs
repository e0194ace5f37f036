using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Search;

public sealed class HubSearchTests
{
    private static readonly ProblemSettings Groomed = Flex.Settings with { Groom = true };
    private static readonly Equipment CheapHubs = Flex.Equipment with { Prices = new Prices { Site = 0.5 } };
    private static readonly PlanOptions Short = new() { Iterations = 4000 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Fact]
    public void Small_services_between_all_pairs_meet_at_the_centre_of_a_star()
    {
        Plan plan = Solve(Star(new Node("H")), Short);

        Assert.Equal(4, plan.Connections.Length);
        Assert.All(plan.Connections, carrier => Assert.Contains("H", new[] { carrier.From, carrier.To }));
        Assert.Equal(10, plan.Services.Length);
        Assert.Equal((4 * 2.05) + 0.5 + (6 * 10 * 0.002), plan.Summary!.Cost, 6);
    }

    [Fact]
    public void Progress_tells_no_bound_that_the_groomed_plan_gets_under()
    {
        List<PlanProgress> reports = [];

        Plan plan = Solve(Star(new Node("H")), Short with { Progress = new Listener(reports.Add), Threads = 1 });

        Assert.Contains(reports, report => report.Best?.Cost > plan.Summary!.Cost);
        Assert.DoesNotContain(reports, report => report.Bounds?.Cost > plan.Summary!.Cost);
    }

    [Fact]
    public void A_run_that_is_cancelled_before_the_hubs_are_chosen_keeps_its_carriers_from_end_to_end()
    {
        using CancellationTokenSource source = new();
        Listener progress = new(report => (report.Activity == "Choosing hubs" ? source : null)?.Cancel());

        Plan plan = Planner.Solve(Star(new Node("H")), Short with { Progress = progress }, source.Token);

        Assert.Equal((10, 10), (plan.Connections.Length, plan.Services.Length));
        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("interrupted", StringComparison.Ordinal));
    }

    [Fact]
    public void Where_no_node_may_groom_each_pair_keeps_its_carrier()
    {
        Plan plan = Solve(Star(new Node("H") { CanGroom = false }), Short);

        Assert.Equal(10, plan.Connections.Length);
        Assert.All(plan.Services, service => Assert.Single(service.Over));
    }

    [Fact]
    public void A_hub_switches_no_more_than_its_capacity()
    {
        Plan plan = Solve(Star(new Node("H") { HubGbps = 30 }), Short);

        Assert.Equal(3, plan.Services.Count(service => service.Over.Length == 2));
    }

    [Fact]
    public void A_carrier_to_a_hub_takes_no_more_services_than_its_card_has_ports()
    {
        Problem star = Star(new Node("H"));
        TransceiverPart card = Flex.Equipment.Coherent.Transceivers[0] with { ClientPorts = [new() { Type = "10G", Count = 3 }] };
        Equipment equipment = CheapHubs with { Coherent = CheapHubs.Coherent with { Transceivers = [card] } };

        Plan plan = Solve(new Problem(star.Network, star.Demands, Groomed, equipment), Short);

        Assert.Equal(3, plan.Services.SelectMany(service => service.Over).CountBy(carrier => carrier).Max(carrier => carrier.Value));
        Assert.Equal(6, plan.Connections.Length);
    }

    [Theory]
    [InlineData(0.01, 6)]
    [InlineData(2, 0)]
    public void Each_change_of_carrier_pays_for_two_client_optics(double price, int changes)
    {
        Problem star = Star(new Node("H"));
        CommonPart optic = new() { Name = "optic", Kind = CommonPartKind.ClientOptic, For = "10G", Price = price };
        Equipment equipment = CheapHubs with { Coherent = CheapHubs.Coherent with { CommonParts = [optic] } };

        Plan plan = Solve(new Problem(star.Network, star.Demands, Groomed, equipment), Short);

        Assert.Equal(changes, plan.Services.Sum(service => service.Over.Length - 1));
        Assert.Equal(2 * (10 + changes), Purchases.Of(plan).Where(part => part.Part == "optic").Sum(part => part.Quantity));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_tiny_case_meets_its_optimum_and_no_bound_exceeds_that(int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 4, extraLinks: seed % 2, longestKm: 40);
        Problem problem = new(network, Services(seed, network, count: 6), Groomed, CheapHubs);
        double optimum = new ExactGrooming(problem).LeastCost();

        Plan plan = Solve(problem, new PlanOptions());

        Assert.Equal(optimum, plan.Summary!.Cost, 6);
        Assert.InRange(plan.Bounds!.Cost!.Value, optimum / 3, optimum + 1e-9);
    }

    // The planner returns only what the checker has passed, so this also tries latency and disjointness along chains.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void With_mixed_services_grooming_is_never_dearer(int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 8, extraLinks: 9, longestKm: seed % 3 == 0 ? 1500 : 300);
        Protection kind = seed % 2 == 0 ? Protection.Link : Protection.Node;
        Demand WithTerms(Demand demand, int index) => (index % 6) switch
        {
            0 or 1 => demand with { Protection = kind },
            2 => demand with { MaxLatencyMs = seed % 3 == 0 ? 15 : 3 },
            3 => demand with { Priority = 1 },
            _ => demand,
        };
        ProblemSettings settings = Groomed with { Duplex = seed % 4 != 0, Unprotectable = (Unprotectable)(seed / 2 % 2) };
        Problem problem = new(network, Services(seed, network, count: 30).Select(WithTerms), settings, CheapHubs);
        PlanOptions options = new() { Iterations = 1000 };

        Plan groomed = Solve(problem, options);
        Plan plain = Solve(problem.With(settings with { Groom = false }), options);

        Assert.True(groomed.Blocked.Length <= plain.Blocked.Length);
        Assert.True(groomed.Blocked.Length < plain.Blocked.Length || groomed.Summary!.Cost <= plain.Summary!.Cost + 1e-9);
        Assert.Contains(groomed.Services, service => service.Over.Length > 1);
        Assert.False(groomed.Bounds!.Cost > groomed.Summary!.Cost);
    }

    [Fact]
    public void The_plan_is_the_same_on_any_number_of_threads()
    {
        Network network = Build.RandomNetwork(seed: 3, nodes: 8, extraLinks: 5, longestKm: 300);
        Problem problem = new(network, Services(seed: 3, network, count: 30), Groomed, CheapHubs);
        string[] Chains(int threads) =>
            [.. Solve(problem, Short with { Threads = threads }).Services.Select(service => string.Join(' ', service.Over))];

        Assert.Equal(Chains(threads: 1), Chains(threads: 2));
    }

    [Fact]
    public void What_the_search_for_hubs_cannot_honour_is_refused()
    {
        Problem problem = Star(new Node("H"));
        string Refusal(ProblemSettings settings, PlanOptions options) =>
            Assert.Throws<ModelException>(() => Solve(problem.With(settings), options)).Message;

        Assert.Contains("the actual load", Refusal(Groomed with { Load = ChannelLoad.Actual }, Short));
        Assert.Contains("first objective", Refusal(Groomed, Short with { Minimize = [Objective.Sites] }));
        Assert.Contains("grooming", Refusal(Groomed, new PlanOptions { Algorithm = "ph" }));
    }

    private static Plan Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options, TestContext.Current.CancellationToken);

    /// <summary>Only the centre can be a hub. There is a service of 10 Gb/s between any two of the five nodes.</summary>
    private static Problem Star(Node centre)
    {
        string[] names = ["H", "A", "B", "C", "D"];
        Network network = new(
            [centre, .. names[1..].Select(name => new Node(name) { CanGroom = false })],
            names[1..].Select(name => new Link(name, "H", name, 30)));
        var demands = names.SelectMany((from, index) => names[(index + 1)..].Select(to => Flex.Demand(from + to, from, to, 10)));
        return new Problem(network, demands, Groomed, CheapHubs);
    }

    private static IEnumerable<Demand> Services(int seed, Network network, int count)
    {
        SeededRandom random = new(seed);
        double[] rates = [10, 10, 20, 40, 60, 150];
        return [.. Build.RandomDemands(seed, network, count).Select(demand => demand with { Gbps = rates[random.Next(rates.Length)] })];
    }
}
