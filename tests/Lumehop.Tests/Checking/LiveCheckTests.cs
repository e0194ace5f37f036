using Lumehop.Checking;
using Lumehop.Formats;
using static Lumehop.Tests.Checking.ProtectionCheckTests;
using static Lumehop.Tests.Support.Square;

namespace Lumehop.Tests.Checking;

public class LiveCheckTests
{
    private static readonly Demand[] Asked = [new("old", "A", "C"), new("d", "A", "C") { Protection = Protection.None }];
    private static readonly Connection Old = Working("A B|B C", 4, "old");

    [Fact]
    public void Later_rules_bind_only_what_is_new()
    {
        static Link BarAB(Link link) => link.Id == "A-B" ? link with { Barred = [new SlotRange(2, 3)] } : link;
        Network network = Square.Network(BarAB, noRegenerator: "B");
        Problem problem = new(network, Asked, Settings with { Wavelengths = 4, MaxFill = 0.5 }) { Live = [Old] };

        Assert.Empty(Check(problem, Old, Working("A B C")).Violations);
        AssertOnly(ViolationKind.Barred, "wavelength 2, which is barred on link 'A-B'", Check(problem, Old, Working("A B C", 2)));
        AssertOnly(ViolationKind.Regenerators, "'d' is regenerated at 'B'", Check(problem, Old, Working("A B|B C")));
    }

    [Fact]
    public void A_live_circuit_never_moves_and_draws_on_the_pool_first()
    {
        Problem problem = new(Square.Network(), Asked, Settings with { RegeneratorPools = At("B", 1) }) { Live = [Old] };
        Connection added = Working("A D C", 2);

        AssertOnly(ViolationKind.Live, "another channel", Check(problem, Working("A B|B C", 3, "old"), added));
        AssertOnly(ViolationKind.Live, "another route", Check(problem, Working("A D B|B C", 4, "old"), added));
        AssertOnly(ViolationKind.Live, "from 2 to 1", Check(problem, Working("A B C", 4, "old"), added));
        Plan withoutOld = new(problem, [added], [new("old", "A", "C", BlockingCause.Wavelengths, "")]);
        AssertOnly(ViolationKind.Live, "does not hold it", PlanChecker.Check(withoutOld));
        AssertOnly(ViolationKind.Regenerators, "'d' takes regenerator 2", Check(problem, Working("A B|B C"), Old));
    }

    [Theory]
    [InlineData("A B|B C", 0, 4)]
    [InlineData("A D|D C", 0, 14)]
    [InlineData("A D|D C", 3, 2)]
    public void Only_what_is_new_is_paid_for(string route, int sparesAtD, double cost)
    {
        Problem problem = new(Square.Network(), Asked, Settings with { SpareRegenerators = At("D", sparesAtD) }) { Live = [Old] };

        PlanSummary summary = Check(problem, Old, Working(route)).Plan.Summary!;

        Assert.Equal((2, 2, cost, 0.1), (summary.Served, summary.Regenerators, summary.PurchaseCost, summary.SpectrumCost));
    }

    [Fact]
    public void A_spare_strikes_off_the_cheapest_transceiver_and_is_credited_against_a_dearer_one()
    {
        ProblemSettings settings = Flex.Settings with { SpareRegenerators = At("B", 1) };
        Problem problem = new(Square.Network(), [Flex.Demand("d", "A", "C")], settings, Flex.Equipment);

        Plan plan = Check(problem, Flex.Connection("d", Flex.Lightpath("A B"), Flex.Lightpath("B C", "fast"))).Plan;

        IEnumerable<(string, string?, double)> bought = Purchases.Of(plan).Select(line => (line.Node, line.Mode, line.Total));
        Assert.Equal([("A", "slow", 1), ("B", "fast", 2.5), ("B", null, -1), ("C", "fast", 2.5)], bought);
        Assert.Equal(5, plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void A_request_may_join_a_live_carrier_unless_it_needs_a_backup()
    {
        Connection live = Flex.Connection("old", Flex.Lightpath("A B", "fast"));
        Demand[] demands = [Flex.Demand("old", "A", "B"), Flex.Demand("d", "A", "B")];
        CheckResult Joined(Protection protection) => Check(
            new Problem(Square.Network(), demands, Flex.Settings with { Protection = protection }, Flex.Equipment) { Live = [live] },
            live with { Demands = ["old", "d"] });

        Assert.Equal((true, 0.0), (Joined(Protection.None).IsValid, Joined(Protection.None).Plan.Summary!.Cost));
        AssertOnly(ViolationKind.Protection, "has no backup", Joined(Protection.Link));
    }

    [Fact]
    public void A_waived_circuit_is_listed_and_may_not_get_worse()
    {
        Network network = Build.Network(("A", "B", 3000), ("B", "C", 3000), ("C", "D", 100), ("A", "E", 100));
        Connection weak = Working("A B C", 1, "old");
        Problem With(string to, params string[] waived) =>
            new(network, [Asked[0], new("d", "A", to)]) { Live = [weak], Waived = [.. waived] };

        CheckResult apart = Check(With("E", "old"), weak, Working("A E", 9));

        Assert.Equal((true, "old"), (apart.IsValid, Assert.Single(apart.Warnings).ConnectionId));
        AssertOnly(ViolationKind.Quality, "'old'", Check(With("E"), weak, Working("A E", 9)));
        CheckResult worsened = Check(With("B", "old"), weak, Working("A B", 2));
        Assert.Contains(worsened.Violations, violation => violation.Message.Contains("dB worse", StringComparison.Ordinal));
    }

    [Fact]
    public void The_plan_file_keeps_every_rule()
    {
        Network network = Square.Network(link => link with { Barred = [new SlotRange(7, 2)] }, noRegenerator: "E");
        ProblemSettings settings = Settings with
        {
            Unprotectable = Unprotectable.BestEffort,
            ProtectionStyle = ProtectionStyle.OpticalSwitch,
            SpareRegenerators = At("D", 2),
        };
        Demand demand = Asked[1] with { Protection = Protection.Srlg, MaxLatencyMs = 9, Priority = -2 };
        Prices prices = new() { OpticalSwitch = 0.7, Currency = "EUR" };
        Problem problem = new(network, [Asked[0], demand], settings, new Equipment { Prices = prices }) { Live = [Old], Waived = ["old"] };
        string json = PlanFile.ToJson(Check(problem, Old, Working("A B C"), Backup("A D C")).Plan);
        using JsonFile file = new(json);

        Plan read = PlanFile.Read(file.Path);

        Assert.True(JsonFile.Fits("plan", json));
        Assert.Empty(PlanChecker.Check(read).Violations);
        Assert.Equal(json, PlanFile.ToJson(read));
        Assert.Equal((demand, prices), (read.Problem.Demands[1], read.Problem.Equipment.Prices));
        Assert.Equal(("old", "duct"), (read.Problem.Waived.Single(), read.Connections[2].SharedRisks.Single().Id));
        Assert.Equal(new SlotRange(7, 2), read.Problem.Network.Links[0].Barred.Single());
        Assert.False(read.Problem.Network.Nodes[^1].CanRegenerate);
    }

    private static ImmutableSortedDictionary<string, int> At(string node, int count) =>
        ImmutableSortedDictionary<string, int>.Empty.Add(node, count);

    private static CheckResult Check(Problem problem, params Connection[] connections) =>
        PlanChecker.Check(new Plan(problem, [.. connections], []));
}
