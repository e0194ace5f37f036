using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class OpticalSwitchTests
{
    private static readonly ProblemSettings Switched =
        Flex.Settings with { Protection = Protection.Link, ProtectionStyle = ProtectionStyle.OpticalSwitch };

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, 60));

    [Fact]
    public void Dear_parts_that_are_not_used_do_not_defeat_sharing()
    {
        Plan plan = PlanFault("switch-sharing", "--protect", "link", "--equipment", Input("switch-sharing", "equipment.json"));

        Assert.Equal((2, 10, 19_000), (plan.Connections.Length, plan.Summary!.Served, plan.Summary.PurchaseCost));
    }

    [Fact]
    public void A_demand_that_fits_behind_a_switch_is_served()
    {
        string pools = Input("fits-but-blocked", "pools.csv");

        Plan plan = PlanFault("fits-but-blocked", "--protect", "node", "--wavelengths", "16", "--regenerators", pools);

        Assert.DoesNotContain(plan.Blocked, blocked => blocked.Id == "d1/3");
        Assert.InRange(plan.Summary!.Served, 3, 4);
    }

    [Fact]
    public void A_short_path_takes_the_dearer_and_wider_mode_that_its_backup_needs()
    {
        Network network = Build.Network(("A", "B", 80), ("A", "B", 1200));

        Plan plan = Solve(new Problem(network, [Flex.Demand("d", "A", "B", 400)], Switched));

        Assert.Equal(["long-haul", "long-haul"], plan.Connections.Select(path => Assert.Single(path.Lightpaths).Transceiver));
    }

    [Fact]
    public void Paths_that_must_share_a_link_are_regenerated_to_cross_it_on_two_channels()
    {
        Network network = Build.Network(("A", "B", 50), ("A", "B", 60), ("B", "C", 50), ("C", "D", 50), ("C", "D", 60));
        ProblemSettings settings = Switched with { Unprotectable = Unprotectable.BestEffort };

        Plan plan = Solve(new Problem(network, [Flex.Demand("d", "A", "D")], settings, Flex.Equipment));

        Assert.Equal((1, 2), (plan.Summary!.Served, plan.Summary.Regenerators));
    }

    /// <summary>A ring has one pair of routes, so every way to light a demand on it can be listed.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_demand_on_a_ring_with_barred_channels_is_served_if_and_only_if_it_fits(int seed)
    {
        const int Channels = 4;
        SeededRandom random = new(seed);
        Network ring = Build.Network(("A", "P", 10), ("P", "Z", 10), ("A", "Q", 20), ("Q", "Z", 20));
        int[][] free = [.. ring.Links.Select(_ => Enumerable.Range(1, Channels).Where(_ => random.Next(5) < 3).ToArray())];
        ImmutableArray<SlotRange> BarredOn(int link) =>
            [.. Enumerable.Range(1, Channels).Except(free[link]).Select(slot => new SlotRange(slot, 1))];
        Network network = new(ring.Nodes, ring.Links.Select((link, index) => link with { Barred = BarredOn(index) }));
        (int atP, int atQ, bool duplex) = (random.Next(2), random.Next(2), random.Next(2) == 0);
        ProblemSettings settings = Switched with
        {
            Qot = QotModel.Ideal,
            Wavelengths = Channels,
            Duplex = duplex,
            RegeneratorPools = Planned.Pools(("P", atP), ("Q", atQ)),
        };
        IEnumerable<int> ways =
            from first in free[0].Intersect(free[2])
            from afterP in free[1]
            from afterQ in free[3]
            where (atP > 0 || afterP == first) && (atQ > 0 || afterQ == first) && (!duplex || afterP == afterQ)
            select first;

        Plan plan = Solve(new Problem(network, [new Demand("d", "A", "Z")], settings), iterations: 0);

        Assert.Equal(ways.Any(), plan.Blocked.IsEmpty);
    }

    private static string Input(string fault, string name) => Repository.File($"tests/Lumehop.Tests/Faults/{fault}/{name}");

    private static Plan PlanFault(string fault, params string[] options)
    {
        using Workspace folder = new();
        string[] inputs = ["--network", Input(fault, "links.csv"), "--traffic", Input(fault, "traffic.csv")];
        Tool.Run(["plan", .. inputs, .. options, "--protection-style", "switch", "--iterations", "300", "--out", folder.PathOf("p.json")]);
        return Planned.Valid(PlanFile.Read(folder.PathOf("p.json")));
    }

    private static Plan Solve(Problem problem, int iterations = 50) =>
        Planner.Solve(problem, new PlanOptions { Iterations = iterations }, TestContext.Current.CancellationToken);
}
