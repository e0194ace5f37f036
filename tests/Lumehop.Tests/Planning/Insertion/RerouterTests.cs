using Lumehop.Physics;
using Lumehop.Planning;
using Lumehop.Planning.Assignment;

namespace Lumehop.Tests.Planning.Insertion;

public class RerouterTests
{
    [Fact]
    public void A_connection_that_interference_blocked_is_saved_and_nothing_else_moves()
    {
        // With no margin and Q min just under the Q of A to C alone, that lightpath bears no neighbour. Its halves do.
        Network network = Build.Network(("A", "B", 1200), ("B", "C", 1200));
        Demand[] demands = Build.Demands(("A", "B", 1), ("A", "C", 1));
        Equipment strict = Signal(QAlone(network, "A", "B", "C") - 0.001, marginDb: 0);
        Problem problem = new(network, demands, new ProblemSettings { Wavelengths = 2 }, strict);
        Recorder phaseTwo = new();

        Plan plan = Planned.Checked(problem, new PlanOptions { Assigner = phaseTwo });

        Assert.Equal(0, plan.Provenance!.NonTransparent);
        Assert.Null(phaseTwo.Result[1]);
        Assert.Empty(plan.Blocked);
        Assert.Equal(["B"], plan.Connections[1].RegeneratorNodes);
        LitRoute established = phaseTwo.Result[0]!.Value.Single();
        Lightpath kept = plan.Connections[0].Lightpaths.Single();
        Assert.Equal(("A-B", established.Slots), (kept.Links.Single(), kept.Slots));

        Problem noPools = problem.With(problem.Settings with { RegeneratorPools = Planned.Pools() });
        Plan withoutRegenerators = Planned.Checked(noPools, new PlanOptions { Assigner = phaseTwo });
        Assert.Equal(BlockingCause.Quality, Assert.Single(withoutRegenerators.Blocked).Cause);
    }

    [Fact]
    public void On_a_crowded_geant_phase_three_serves_more_and_keeps_every_lightpath_of_phase_two()
    {
        Recorder phaseTwo = new();

        Plan plan = Planned.Checked(Examples.Geant(new ProblemSettings { Wavelengths = 50 }), new PlanOptions { Assigner = phaseTwo });

        Dictionary<string, Connection> served = plan.Connections.ToDictionary(connection => connection.Id);
        Assert.True(served.Count > phaseTwo.Result.Count(chain => chain is not null));
        foreach ((Request request, ImmutableArray<LitRoute>? chain) in plan.Problem.Requests.Zip(phaseTwo.Result))
        {
            if (chain is { } assigned)
                Assert.Equal(Channels(assigned.Select(lit => lit.Route.ToLightpath(lit.Slots))), Channels(served[request.Id].Lightpaths));
        }
    }

    [Fact]
    public void A_link_that_works_only_without_the_safety_margin_is_used()
    {
        Network network = Build.Network(("A", "B", 2000));
        Equipment marginal = Signal(QAlone(network, "A", "B") - 0.2, marginDb: 0.5);

        Plan plan = Planned.Checked(new Problem(network, Build.Demands(("A", "B", 1)), equipment: marginal));

        Assert.Equal((1, 1, 1), (plan.Provenance!.NonTransparent, plan.Summary!.Served, plan.Problem.Settings.Wavelengths));
    }

    [Fact]
    public void Full_fibres_are_passed_by_routes_beyond_the_k_shortest()
    {
        Network network = Build.Network(
            ("A", "B", 100),
            ("A", "C", 100), ("C", "B", 100),
            ("A", "D", 100), ("D", "E", 100), ("E", "F", 100), ("F", "B", 100));
        Problem problem = new(network, Build.Demands(("A", "B", 3)), Planned.Reach(1000, wavelengths: 1));

        Plan plan = Planned.Checked(problem, new PlanOptions { K = 1 });

        Assert.Equal([1, 2, 4], plan.Connections.Select(connection => connection.Lightpaths.Single().Links.Length));
    }

    private static IEnumerable<(string Link, SlotRange Slots)> Channels(IEnumerable<Lightpath> lightpaths) =>
        lightpaths.SelectMany(path => path.Links.Select(link => (link, path.Slots)));

    private static Equipment Signal(double minimumQDb, double marginDb) =>
        new() { Ook = new OokEquipment { Signal = new OokSignal { MinimumQDb = minimumQDb, TransparencyMarginDb = marginDb } } };

    private static double QAlone(Network network, params string[] nodes) =>
        QualityModel.For(new Problem(network, [])).Judge([new Beam(Build.Route(network, nodes), SlotRange.Wavelength(1))])[0].QDb!.Value;

    private sealed class Recorder : IWavelengthAssigner
    {
        public string Name => "recorded";

        public IReadOnlyList<ImmutableArray<LitRoute>?> Result { get; private set; } = [];

        public IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task, CancellationToken cancellation) =>
            Result = new FirstFitAssigner().Assign(task, cancellation);
    }
}
