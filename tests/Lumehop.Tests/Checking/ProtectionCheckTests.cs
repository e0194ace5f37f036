using Lumehop.Checking;
using static Lumehop.Tests.Support.Square;

namespace Lumehop.Tests.Checking;

public class ProtectionCheckTests
{
    private static readonly Demand Asked = new("d", "A", "C");

    [Fact]
    public void A_disjoint_pair_passes_with_a_warning_for_its_duct()
    {
        CheckResult result = Check(Asked, Settings, Working("A B C"), Backup("A D C") with { Id = "" });

        Assert.Empty(result.Violations);
        Assert.Contains("SRLG 'duct'", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal([new Risk(RiskKind.Srlg, "duct")], result.Plan.Connections[1].SharedRisks);
        Assert.Equal((1, 4.0), (result.Plan.Summary!.Served, result.Plan.Summary.PurchaseCost));
    }

    [Theory]
    [InlineData(Protection.Link, "A D B C", "link 'B-C'")]
    [InlineData(Protection.Node, "A D B E|E C", "node 'B'")]
    [InlineData(Protection.Srlg, "A D C", "SRLG 'duct'")]
    public void A_shared_risk_of_its_own_kind_fails_unless_best_effort(Protection protection, string backup, string risk)
    {
        Connection[] pair = [Working("A B C"), Backup(backup, 2)];
        Demand demand = Asked with { Protection = protection };
        ProblemSettings unprotected = Settings with { Protection = Protection.None };

        CheckResult tolerant = Check(demand, unprotected with { Unprotectable = Unprotectable.BestEffort }, pair);

        AssertOnly(ViolationKind.SharedRisk, $"'d' shares {risk}", Check(demand, unprotected, pair));
        Assert.Empty(tolerant.Violations);
        Assert.Contains(tolerant.Warnings, warning => warning.Message.Contains(risk, StringComparison.Ordinal));
    }

    [Fact]
    public void Backups_must_match_what_is_asked()
    {
        AssertOnly(ViolationKind.Protection, "has no backup", Check(Asked, Settings, Working("A B C")));
        AssertOnly(ViolationKind.Protection, "2 backups", Check(Asked, Settings, Working("A B C"), Backup("A D C"), Backup("A D C", 2)));
        AssertOnly(ViolationKind.Protection, "backup from 'A' to 'D'", Check(Asked, Settings, Working("A B C"), Backup("A D")));
        CheckResult strayBackup = Check(Asked, Settings, Working("A B C"), Backup("A D C"), Backup("A D C", 2, "e"));
        AssertOnly(ViolationKind.Protection, "no working path", strayBackup);
        Demand unprotected = Asked with { Protection = Protection.None };
        AssertOnly(ViolationKind.Protection, "no protection", Check(unprotected, Settings, Working("A B C"), Backup("A D C")));
        Assert.Empty(Check(Asked with { Protection = Protection.None }, Settings, Working("A B C")).Violations);
    }

    [Fact]
    public void An_optical_switch_ties_the_channel_where_a_transmitter_is_shared()
    {
        ProblemSettings switched = Settings with { ProtectionStyle = ProtectionStyle.OpticalSwitch };
        Connection retuned = Backup("A D|D C") with { Lightpaths = [.. Backup("A D").Lightpaths, .. Backup("D C", 2).Lightpaths] };

        CheckResult oneWay = Check(Asked, switched, Working("A B C"), retuned);

        Assert.Equal((true, 2 + 0.6 + 2 + 10), (oneWay.IsValid, oneWay.Plan.Summary!.PurchaseCost));
        AssertOnly(ViolationKind.OpticalSwitch, "at 'C'", Check(Asked, switched with { Duplex = true }, Working("A B C"), retuned));
        AssertOnly(ViolationKind.OpticalSwitch, "at 'A'", Check(Asked, switched, Working("A B C"), Backup("A D C", 2)));
    }

    [Fact]
    public void Latency_and_avoid_bind_the_backup_and_via_does_not()
    {
        Connection[] pair = [Working("A B C"), Backup("A D C")];

        RouteRules viaB = new() { Via = [new(WaypointKind.Node, "B")] }, avoidD = new() { Avoid = [new(WaypointKind.Node, "D")] };
        Assert.Empty(Check(Asked with { MaxLatencyMs = 1.96, Route = viaB }, Settings, pair).Violations);
        AssertOnly(ViolationKind.Latency, "(backup) takes 1.9587 ms", Check(Asked with { MaxLatencyMs = 1.95 }, Settings, pair));
        AssertOnly(ViolationKind.Waypoint, "(backup) passes node 'D'", Check(Asked with { Route = avoidD }, Settings, pair));
    }

    internal static void AssertOnly(ViolationKind kind, string words, CheckResult result)
    {
        Violation violation = Assert.Single(result.Violations);
        Assert.Equal(kind, violation.Kind);
        Assert.Contains(words, violation.Message, StringComparison.Ordinal);
    }

    private static CheckResult Check(Demand demand, ProblemSettings settings, params Connection[] connections) =>
        PlanChecker.Check(new Plan(new Problem(Square.Network(), [demand], settings), [.. connections], []));
}
