using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>What changed from one plan to another. A backup counts as a connection of its own.</summary>
public sealed class PlanDifference
{
    /// <summary>Both plans are as the checker scored them, valid or not.</summary>
    internal PlanDifference(Plan before, Plan after)
    {
        (Before, After) = (before, after);
        Dictionary<(string, ConnectionRole, string, string, int), Connection> earlier = Keyed(before).ToDictionary(), later = Keyed(after).ToDictionary();
        Added = [.. Keyed(after).Where(entry => !earlier.ContainsKey(entry.Key)).Select(entry => entry.Connection)];
        Removed = [.. Keyed(before).Where(entry => !later.ContainsKey(entry.Key)).Select(entry => entry.Connection)];
        ConnectionChange[] kept = [.. Keyed(after).Where(entry => earlier.ContainsKey(entry.Key)).Select(entry => new ConnectionChange(earlier[entry.Key], entry.Connection))];
        Moved = [.. kept.Where(change => !change.Changed.IsEmpty)];
        Unchanged = [.. kept.Where(change => change.Changed.IsEmpty)];
        NewlyServed = Gained(plan => plan.Connections.SelectMany(connection => connection.RequestIds));
        NewlyBlocked = Gained(plan => plan.Blocked.Select(blocked => blocked.Id));
        RequestsRemoved = Dropped(plan => plan.Problem.Requests.Select(request => request.Id));
        (LinksAdded, LinksRemoved) = (Gained(LinkIds), Dropped(LinkIds));
        (NodesAdded, NodesRemoved) = (Gained(NodeNames), Dropped(NodeNames));
    }

    /// <summary>The earlier plan, with the checker's own summary.</summary>
    public Plan Before { get; }

    /// <summary>The later plan, with the checker's own summary.</summary>
    public Plan After { get; }

    public ImmutableArray<Connection> Added { get; }

    public ImmutableArray<Connection> Removed { get; }

    public ImmutableArray<ConnectionChange> Moved { get; }

    public ImmutableArray<ConnectionChange> Unchanged { get; }

    /// <summary>The ids of the requests that are served now, and were blocked or not asked for.</summary>
    public ImmutableArray<string> NewlyServed { get; }

    /// <summary>The ids of the requests that are blocked now, and were served or not asked for.</summary>
    public ImmutableArray<string> NewlyBlocked { get; }

    /// <summary>The ids of the requests that are no longer asked for.</summary>
    public ImmutableArray<string> RequestsRemoved { get; }

    public ImmutableArray<string> LinksAdded { get; }

    public ImmutableArray<string> LinksRemoved { get; }

    public ImmutableArray<string> NodesAdded { get; }

    public ImmutableArray<string> NodesRemoved { get; }

    /// <summary>Each figure of the summary, under its name in the plan file.</summary>
    internal IEnumerable<(string Name, double Before, double After, double Change)> Figures => SummaryFigures.Scalars(Before.Summary!).Zip(
        SummaryFigures.Scalars(After.Summary!), (before, after) => (before.Name, before.Value, after.Value, Math.Round(after.Value - before.Value, 9)));

    /// <summary>The working paths that gained or lost riders. A backup has the same ones.</summary>
    internal IEnumerable<ConnectionChange> Regroomed =>
        Unchanged.Concat(Moved).Where(change => change.After.Role == ConnectionRole.Working && !(change.RidersAdded.IsEmpty && change.RidersRemoved.IsEmpty));

    /// <summary>Compares two plans, which need not be valid.</summary>
    public static PlanDifference Between(Plan before, Plan after) => new(PlanChecker.Check(before).Plan, PlanChecker.Check(after).Plan);

    // A broken plan may list a connection twice, so the key ends with the number of the listing.
    private static IEnumerable<((string, ConnectionRole, string, string, int) Key, Connection Connection)> Keyed(Plan plan) => plan.Connections
        .GroupBy(connection => (connection.Id, connection.Role, connection.From, connection.To))
        .SelectMany(same => same.Select((connection, listing) => ((connection.Id, connection.Role, connection.From, connection.To, listing), connection)));

    private static IEnumerable<string> LinkIds(Plan plan) => plan.Problem.Network.Links.Select(link => link.Id);

    private static IEnumerable<string> NodeNames(Plan plan) => plan.Problem.Network.Nodes.Select(node => node.Name);

    private ImmutableArray<string> Gained(Func<Plan, IEnumerable<string>> names) => [.. names(After).Except(names(Before))];

    private ImmutableArray<string> Dropped(Func<Plan, IEnumerable<string>> names) => [.. names(Before).Except(names(After))];
}
