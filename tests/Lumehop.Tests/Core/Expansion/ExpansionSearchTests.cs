using Lumehop.Planning;

namespace Lumehop.Tests.Core.Expansion;

public sealed class ExpansionSearchTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0, 8, false)]
    [InlineData(20, 1, true)]
    public void The_choice_equals_brute_force_and_the_bound_holds_for_every_selection(int firstSeed, int seeds, bool isCoherent)
    {
        int buying = 0;
        foreach (int seed in Enumerable.Range(firstSeed, seeds))
        {
            Problem problem = CandidateCase.Draw(seed, candidates: 3, isCoherent);
            (int Blocked, double Cost)[] all = CandidateCase.BruteForce(problem);

            Plan plan = Planner.Solve(problem, CandidateCase.Options, Token);

            Assert.Equal(all[0], CandidateCase.FiguresOf(plan));
            Assert.All(all.Where(one => one.Blocked <= plan.Bounds!.LeftOut.Length), one => Assert.True(plan.Bounds!.Cost <= one.Cost));
            buying += plan.Problem.Bought.IsEmpty ? 0 : 1;
        }

        Assert.InRange(buying, seeds / 3 + 1, seeds);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(30, false)]
    public void A_pair_is_bought_only_if_it_costs_less_than_the_detour_that_it_saves(double price, bool isBought)
    {
        // The second connection has room only on a route that needs a regenerator. Many useless offers rule out trying them all.
        Network network = Build.Network(("A", "B", 500), ("A", "C", 900), ("C", "B", 900));
        ProblemSettings settings = new() { Qot = QotModel.Reach, ReachKm = 1000, Wavelengths = 1 };
        IEnumerable<Candidate> useless = Enumerable.Repeat(new Candidate("A", "C", CandidateKind.Fibre, 0.1), 10);
        Problem problem = new(network, Build.Demands(("A", "B", 2)), settings)
        {
            Candidates = [.. useless, new("B", "A", CandidateKind.Fibre, price)],
        };

        Plan plan = Planner.Solve(problem, cancellation: Token);

        Assert.Empty(plan.Blocked);
        Assert.Equal(isBought ? [problem.Candidates[^1]] : [], plan.Problem.Bought);
        Assert.Equal(isBought ? 0 : 1, plan.Summary!.Regenerators);
    }

    [Fact]
    public void A_new_route_serves_a_node_that_had_no_link_and_the_bound_counts_its_price()
    {
        Network network = new([new("A"), new("B"), new("C")], [new("A-B", "A", "B", 100)]);
        Problem problem = new(network, Build.Demands(("A", "C", 1)), new() { Qot = QotModel.Ideal })
        {
            Candidates = [new("C", "B", CandidateKind.Fibre, 40) { Km = 80 }],
        };

        Plan plan = Planner.Solve(problem, cancellation: Token);

        Assert.Equal(["A-B", "B-C new"], Assert.Single(plan.Connections).Lightpaths[0].Links);
        Assert.Equal(42, plan.Summary!.PurchaseCost);
        Assert.Equal(plan.Summary.Cost, plan.Bounds!.Cost);
    }

    [Fact]
    public void A_pair_stays_in_its_cable_when_a_shorter_route_is_bought_beside_it()
    {
        ProblemSettings settings = new() { Qot = QotModel.Ideal, Wavelengths = 1 };
        Problem problem = new(Build.Network(("A", "B", 500)), Build.Demands(("A", "B", 3)), settings);
        Candidate[] both = [new("A", "B", CandidateKind.Fibre, 1) { Km = 100 }, new("A", "B", CandidateKind.Fibre, 1)];

        Plan plan = Planner.Solve(problem.Buy(both), CandidateCase.Options, Token);

        Assert.Empty(plan.Blocked);
        Assert.Equal([500, 100, 500], plan.Problem.Network.Links.Select(link => link.LengthKm));
    }

    [Fact]
    public void The_L_band_is_bought_beside_a_full_C_band_and_the_live_circuits_keep_their_frequencies()
    {
        (Plan live, Problem grown) = FullSection(marginLeftDb: null);

        Plan plan = Planner.Solve(grown, CandidateCase.Options, Token);

        Assert.Empty(plan.Blocked);
        Assert.Equal(CandidateKind.LBand, Assert.Single(plan.Problem.Bought).Kind);
        Assert.Equal(["C", "L"], plan.Problem.Network.Links[0].Bands);
        Assert.Equal(["C"], plan.Problem.Network.Links[1].Bands);
        Lightpath Kept(Connection before) => plan.Connections.Single(after => after.Id == before.Id).Lightpaths[0];
        Assert.All(live.Connections, before => Assert.Equal(before.Lightpaths[0].Channel, Kept(before).Channel));
        Assert.All(live.Connections, before => Assert.True(Kept(before).GsnrDb < before.Lightpaths[0].GsnrDb));
    }

    [Fact]
    public void The_L_band_is_not_bought_where_it_would_break_a_live_circuit()
    {
        Plan plan = Planner.Solve(FullSection(marginLeftDb: 0.01).Grown, CandidateCase.Options, Token);

        Assert.Empty(plan.Problem.Bought);
        Assert.Single(plan.Blocked);
        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("would not bear it: the L band on A–B", StringComparison.Ordinal));
    }

    [Fact]
    public void Candidates_are_refused_where_cost_does_not_come_first()
    {
        Problem problem = CandidateCase.Draw(seed: 0, candidates: 1, isCoherent: false);

        Assert.Throws<ModelException>(() => Planner.Solve(problem, new PlanOptions { Minimize = [Objective.Sites] }, Token));
        Assert.Throws<ModelException>(() => Planner.Solve(problem, new PlanOptions { Algorithm = "vh" }, Token));
    }

    /// <summary>Two live carriers fill the C band of A–B, and a third is asked for.</summary>
    private static (Plan Live, Problem Grown) FullSection(double? marginLeftDb)
    {
        Network network = Build.Network(("A", "B", 300), ("B", "C", 100));
        Demand Carrier(string id) => Flex.Demand(id, "A", "B", 400) with { MayShare = false };
        Problem first = new(network, [Carrier("one"), Carrier("two")], Flex.Settings, CandidateCase.NarrowBand);
        Plan live = Planner.Solve(first, CandidateCase.Options, Token);
        CoherentEquipment coherent = first.Equipment.Coherent;
        double spare = live.Connections.Min(connection => connection.Lightpaths[0].MarginDb!.Value);
        GrowthOptions options = new()
        {
            Candidates = [new("A", "B", CandidateKind.LBand, 5)],
            Equipment = first.Equipment with { Coherent = coherent with { MarginDb = coherent.MarginDb + spare - marginLeftDb ?? 0 } },
        };
        return (live, Growth.BuildProblem(live, [Carrier("three")], options).Problem);
    }
}
