using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>The one search chooses between the C and L bands by cost.</summary>
public sealed class BandChoiceTests
{
    private const double TopOfLThz = 191;

    // One part with one mode keeps the physics tables few. A band holds 96 of its channels.
    private static readonly Equipment Both = new()
    {
        Coherent = new CoherentEquipment
        {
            Transceivers = [.. new CoherentEquipment().WithBands("C", "L").Transceivers.Where(IsPluggable).Select(WithSlowestMode)],
        }.WithBands("C", "L"),
    };

    [Theory]
    [InlineData(90, 0)]
    [InlineData(110, 14)]
    public void The_dearer_band_takes_only_what_the_cheaper_has_no_room_for(int demands, int inL)
    {
        Plan plan = Solve(Build.Network(("A", "B", 80)), "A", "B", demands);

        Assert.Equal((0, inL), (plan.Blocked.Length, plan.Connections.Count(connection => IsInL(connection.Lightpaths[0]))));
        Assert.Equal(plan.Summary!.Cost, plan.Bounds!.Cost!.Value, tolerance: 0.001 * plan.Summary.Cost);
    }

    [Fact]
    public void A_band_that_a_link_lacks_is_of_no_use_to_the_plan_or_the_bound()
    {
        Plan plan = Solve(WithBands(Build.Network(("A", "B", 80)), "C"), "A", "B", count: 110);

        Assert.Equal((96, true), (plan.Summary!.Served, plan.Bounds!.Served is 96 or 97));
    }

    [Fact]
    public void A_regenerator_changes_the_band_and_the_checker_refuses_to_do_without_it()
    {
        Network network = WithBands(Build.Network(("A", "B", 80), ("B", "C", 80)), "C", "L");

        Plan plan = Solve(network, "A", "C", count: 1);
        Connection connection = Assert.Single(plan.Connections);
        Lightpath through = connection.Lightpaths[0] with { Nodes = ["A", "B", "C"], Links = [], GsnrDb = null, MarginDb = null };
        CheckResult transparent = PlanChecker.Check(new Plan(plan.Problem, [connection with { Lightpaths = [through] }], []));

        Assert.Equal([false, true], connection.Lightpaths.Select(IsInL));
        Assert.Contains(transparent.Violations, violation => violation.Kind == ViolationKind.Quality);
    }

    [Fact]
    public void A_maximum_fill_is_refused_with_several_bands()
    {
        ProblemSettings settings = Flex.Settings with { MaxFill = 0.5 };

        ModelException refusal = Assert.Throws<ModelException>(() => new Problem(Build.Network(("A", "B", 80)), [], settings, Both));

        Assert.Contains("bar the slots", refusal.Message, StringComparison.Ordinal);
    }

    private static bool IsPluggable(TransceiverPart part) => part.Name.StartsWith("pluggable", StringComparison.Ordinal);

    private static TransceiverPart WithSlowestMode(TransceiverPart part) => part with { Modes = [part.Modes[0]] };

    private static bool IsInL(Lightpath lightpath) => lightpath.Channel!.Value.CentreGhz < 1000 * TopOfLThz;

    private static Network WithBands(Network network, params string[] bandOfEachLink) =>
        new(network.Nodes, network.Links.Zip(bandOfEachLink, (link, band) => link with { Bands = [band] }));

    private static Plan Solve(Network network, string from, string to, int count)
    {
        Problem problem = new(network, [Flex.Demand("d", from, to) with { Count = count }], Flex.Settings, Both);
        return Planner.Solve(problem, new PlanOptions { Iterations = 2000 }, TestContext.Current.CancellationToken);
    }
}
