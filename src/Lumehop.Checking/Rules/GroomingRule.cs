using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// Each service rides a chain of carriers that it may share, and changes only at hubs that can switch it.
/// What a carrier holds is left to the signal rule.
/// </summary>
internal static class GroomingRule
{
    private const double StatedRateTolerance = 1e-6;

    public static IEnumerable<Violation> Check(Plan plan, Grooming grooming, ImmutableArray<TracedConnection> carriers)
    {
        if (!plan.IsGroomed)
            return plan.Services.Take(1).Select(service => Fault(ViolationKind.Hub, service, $"is a service of an ungroomed plan."));
        return
        [
            .. CheckProblem(plan.Problem),
            .. CheckListing(plan.Connections),
            .. grooming.Paths.SelectMany(CheckService),
            .. carriers.SelectMany(CheckSharing),
            .. CheckHubs(plan.Problem, grooming),
        ];
    }

    /// <summary>What the problem has that cannot go with grooming, if anything.</summary>
    public static string? Obstacle(Problem problem) => problem switch
    {
        { Grid.IsFlexible: false } => "the fixed grid",
        { Live.IsEmpty: false, LiveServices.IsEmpty: true } => "live circuits that no live service rides",
        { Settings.ProtectionStyle: ProtectionStyle.OpticalSwitch } => "protection through optical switches",
        _ => null,
    };

    public static Violation Fault(ViolationKind kind, Service service, FormattableString fault) =>
        Violation.Of(kind, new Connection(service.Id, service.From, service.To, []) { Role = service.Role }, fault);

    private static IEnumerable<Violation> CheckProblem(Problem problem) =>
        Obstacle(problem) is { } obstacle ? [new(ViolationKind.Hub, ConnectionId: null, $"Grooming cannot go with {obstacle}.")] : [];

    private static IEnumerable<Violation> CheckListing(ImmutableArray<Connection> carriers)
    {
        HashSet<string> ids = [];
        foreach (Connection carrier in carriers)
        {
            if (carrier.Id.Length == 0 || !ids.Add(carrier.Id))
                yield return Violation.Of(ViolationKind.Duplicate, carrier.Id, $"is a carrier, and needs an id of its own.");
            if (carrier.Role != ConnectionRole.Working)
                yield return Violation.Of(ViolationKind.Protection, carrier.Id, $"is a carrier, and only a service can be a backup.");
            if (!carrier.Demands.IsEmpty)
                yield return Violation.Of(ViolationKind.Sharing, carrier.Id, $"is a carrier, and lists demands. The services name it.");
        }
    }

    private static IEnumerable<Violation> CheckService(ServicePath path)
    {
        if (path.Fault is { } fault)
            yield return Fault(ViolationKind.Route, path.Service, $"{fault}");
        if (path.Demand is not { } demand)
            yield break;
        if (path.Service.Gbps is { } stated && !(Math.Abs(stated - path.Gbps) <= StatedRateTolerance))
            yield return Fault(ViolationKind.Capacity, path.Service, $"states {stated} Gb/s, which is not its demand's rate.");
        if (demand.Gbps is null && path.Rides.Length > 1)
            yield return Fault(ViolationKind.Hub, path.Service, $"has no rate, so no hub can switch it.");
    }

    private static IEnumerable<Violation> CheckSharing(TracedConnection carrier)
    {
        if (carrier.Demands is not [var first, _, ..])
            yield break;
        foreach (Demand demand in carrier.Demands.DistinctBy(demand => demand.Id))
        {
            string? reason = demand switch
            {
                { Gbps: null } => "has no rate",
                { MayShare: false } => "may not share",
                { FixedChannel: not null } => "has a fixed channel",
                { Centre: not null } => "has a fixed frequency",
                _ when (demand.SpacingGhz, demand.TxPowerDbm) != (first.SpacingGhz, first.TxPowerDbm) =>
                    $"differs from '{first.Id}' in spacing or power",
                _ => null,
            };
            if (reason is not null)
                yield return Violation.Of(ViolationKind.Sharing, carrier.Id, $"is shared, but demand '{demand.Id}' {reason}.");
        }
    }

    private static IEnumerable<Violation> CheckHubs(Problem problem, Grooming grooming)
    {
        Dictionary<string, double> switched = [];
        HashSet<string> full = [];
        foreach ((string hub, ServicePath path) in grooming.Changes)
        {
            // An unknown node is left to the route rule.
            if (problem.Network.FindNode(hub) is not { } node)
                continue;
            switched[hub] = switched.GetValueOrDefault(hub) + path.Gbps;
            if (!problem.MayGroomAt(node))
            {
                yield return Fault(ViolationKind.Hub, path.Service, $"changes carrier at '{hub}', where no hub may stand.");
            }
            else if (problem.Network.Nodes[node].HubGbps is { } most && !Signals.Holds(most, switched[hub]) && full.Add(hub))
            {
                FormattableString fault = $"changes carrier at '{hub}', where {grooming.GbpsByHub[hub]} Gb/s change, and {most} may.";
                yield return Fault(ViolationKind.Hub, path.Service, fault);
            }
        }
    }
}
