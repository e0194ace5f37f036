using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Changes;

namespace Lumehop.Report;

/// <summary>
/// What changed from one plan to another. A backup counts as a connection of its own. If either plan is groomed, each request is one
/// connection from end to end, with the lightpaths of all its carriers.
/// </summary>
public sealed class PlanDifference
{
    /// <summary>Both plans are as the checker scored them, valid or not.</summary>
    internal PlanDifference(Plan before, Plan after)
    {
        (Before, After) = (before, after);
        Func<Plan, IEnumerable<Connection>> pathsOf = before.IsGroomed || after.IsGroomed ? ByRequest : plan => plan.Connections;
        (ConnectionKey Key, Connection Connection)[] earlier = [.. Keyed(pathsOf(before))], later = [.. Keyed(pathsOf(after))];
        Dictionary<ConnectionKey, Connection> earlierByKey = earlier.ToDictionary(), laterByKey = later.ToDictionary();
        Added = [.. later.Where(entry => !earlierByKey.ContainsKey(entry.Key)).Select(entry => entry.Connection)];
        Removed = [.. earlier.Where(entry => !laterByKey.ContainsKey(entry.Key)).Select(entry => entry.Connection)];
        ConnectionChange[] kept = [.. later
            .Where(entry => earlierByKey.ContainsKey(entry.Key))
            .Select(entry => new ConnectionChange(earlierByKey[entry.Key], entry.Connection))];
        Moved = [.. kept.Where(change => !change.Changed.IsEmpty)];
        Unchanged = [.. kept.Where(change => change.Changed.IsEmpty)];
        NewlyServed = Gained(plan => plan.Paths().SelectMany(connection => connection.RequestIds));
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

    /// <summary>
    /// What has to be bought to get from the earlier plan to the later, at the later one's prices. What the earlier plan frees or has
    /// in stock is used at its own site first. For a plan that was grown from the earlier one, this is its purchase cost.
    /// </summary>
    public double Cost => Purchases.Total;

    internal ChangeCost Purchases => field ??= new ChangeCost(Before, After);

    /// <summary>Each figure of the summary, under its name in the plan file.</summary>
    internal IEnumerable<(string Name, double Before, double After, double Change)> Figures => SummaryFigures.Scalars(Before.Summary!).Zip(
        SummaryFigures.Scalars(After.Summary!),
        (old, now) => (old.Name, old.Value, now.Value, Math.Round(ChangeOfCost(old.Name) ?? (now.Value - old.Value), 9)));

    /// <summary>The working paths that gained or lost requests. A backup carries the same ones.</summary>
    internal IEnumerable<ConnectionChange> Regroomed => Unchanged.Concat(Moved)
        .Where(change => change.After.Role == ConnectionRole.Working)
        .Where(change => !change.RidersAdded.IsEmpty || !change.RidersRemoved.IsEmpty);

    /// <summary>Compares two plans, which need not be valid.</summary>
    public static PlanDifference Between(Plan before, Plan after) => new(PlanChecker.Check(before).Plan, PlanChecker.Check(after).Plan);

    /// <summary>A path for each request, from its own source. The ids of carriers mean nothing from one plan to the next.</summary>
    private static IEnumerable<Connection> ByRequest(Plan plan)
    {
        Dictionary<string, string> sources = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand.From);
        return plan.Paths().SelectMany(
            path => path.RequestIds,
            (path, id) => (sources.GetValueOrDefault(id) == path.To ? path.Reversed() : path) with { Id = id, Demands = [] });
    }

    private static IEnumerable<(ConnectionKey Key, Connection Connection)> Keyed(IEnumerable<Connection> paths) => paths
        .GroupBy(connection => new ConnectionKey(connection.Id, connection.Role, connection.From, connection.To, Occurrence: 0))
        .SelectMany(same => same.Select((connection, occurrence) => (same.Key with { Occurrence = occurrence }, connection)));

    private static IEnumerable<string> LinkIds(Plan plan) => plan.Problem.Network.Links.Select(link => link.Id);

    private static IEnumerable<string> NodeNames(Plan plan) => plan.Problem.Network.Nodes.Select(node => node.Name);

    private static double WholeSpectrumCost(Plan plan) => plan.Problem.Grid.SlotPrice(plan.Problem.Equipment.Prices)
        * plan.Connections.SelectMany(connection => connection.Lightpaths).Sum(PlanScorer.SlotsOnLinks);

    /// <summary>A plan's costs cover only what it adds, so those of plans with different starts cannot be subtracted.</summary>
    private double? ChangeOfCost(string figure) => Purchases.HaveOneStart ? null : figure switch
    {
        "purchaseCost" => Cost,
        "spectrumCost" => SummaryFigures.RoundCost(WholeSpectrumCost(After) - WholeSpectrumCost(Before)),
        "cost" => Cost + ChangeOfCost("spectrumCost"),
        _ => null,
    };

    private ImmutableArray<string> Gained(Func<Plan, IEnumerable<string>> names) => [.. names(After).Except(names(Before))];

    private ImmutableArray<string> Dropped(Func<Plan, IEnumerable<string>> names) => [.. names(Before).Except(names(After))];

    /// <param name="Occurrence">Tells apart the entries of an invalid plan that lists a connection twice.</param>
    private readonly record struct ConnectionKey(string Id, ConnectionRole Role, string From, string To, int Occurrence);
}
