using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>
/// What has to be bought to get from one plan to another, at the later one's prices. It is the checker's own bill for the later plan,
/// with the earlier plan's unchanged circuits taken as live, and all else that the earlier plan owns as stock at its site.
/// </summary>
internal sealed class ChangeCost
{
    private readonly Plan _before, _after;
    private readonly HashSet<string> _earlier;

    // Null unless the earlier plan has every circuit that the later one takes as live. Only then can the later one's stock be its own.
    private readonly Plan? _start;

    /// <summary>Both plans are as the checker scored them, valid or not.</summary>
    public ChangeCost(Plan before, Plan after)
    {
        (_before, _after, _earlier) = (before, after, LayoutsIn(before));
        Plan live = LivePartOf(after);
        _start = _earlier.IsSupersetOf(LayoutsIn(live)) ? live : null;
        ImmutableArray<StockItem> held = Hardware.HeldBy(before);
        StockItem[] stated = _start is null ? [] : [.. Hardware.HeldBy(_start), .. after.Problem.Settings.Stock];
        StockItem[] owned = [.. held, .. StockUse.Of(before).Left];
        Stock = StockItem.Less([.. owned, .. StockItem.Less(stated, owned)], held);
        Spares = SparesAtHand();
        ImmutableArray<StockItem> needed = Hardware.HeldBy(after);
        (Gained, Freed) = (StockItem.Less(needed, held), StockItem.Less(held, needed));
        Lines = [.. Buy(live)];
        HaveOneStart = LayoutsIn(LivePartOf(before)).SetEquals(LayoutsIn(live))
            && before.Problem.Settings.Stock.SequenceEqual(after.Problem.Settings.Stock);
    }

    public ImmutableArray<Purchase> Lines { get; }

    public double Total => SummaryFigures.RoundCost(Lines.Sum(line => line.Total));

    /// <summary>What lies unused at each site before the change.</summary>
    public ImmutableArray<StockItem> Stock { get; }

    /// <summary>The regenerators that stand unused at each site before the change.</summary>
    public ImmutableSortedDictionary<string, int> Spares { get; }

    /// <summary>What the later plan holds more of, bought or not.</summary>
    public ImmutableArray<StockItem> Gained { get; }

    /// <summary>What the later plan holds fewer of.</summary>
    public ImmutableArray<StockItem> Freed { get; }

    /// <summary>Whether both plans start from the same live circuits and stock, so that their own costs can be compared.</summary>
    public bool HaveOneStart { get; }

    private static string KeyOf(Problem problem, Connection connection) =>
        Layout.Of(problem, connection) + (Layout.IsBehindSwitches(problem, connection) ? "\nswitched" : "");

    private static HashSet<string> LayoutsIn(Plan plan) => [.. plan.Connections.Select(connection => KeyOf(plan.Problem, connection))];

    /// <summary>The live circuits where they were before the plan, with their links and parts filled in.</summary>
    private static Plan LivePartOf(Plan plan) =>
        plan.Problem.Live.IsEmpty ? plan.Problem.LivePlan() : PlanChecker.Check(plan.Problem.LivePlan()).Plan;

    private static IEnumerable<(Service Service, string Key)> ServicesOf(Plan plan, Func<Connection, string> keyOf) =>
        from path in new Grooming(plan).Paths
        select (path.Service, string.Join('\n', [path.Service.Id, .. path.Rides.Select(ride => keyOf(ride.Carrier))]));

    /// <param name="live">The later plan's live circuits. One whose mode it raises keeps its cards, and pays for their upgrade.</param>
    private IEnumerable<Purchase> Buy(Plan live)
    {
        Plan later = Moves.AsNew(_after);
        ILookup<(string, ConnectionRole), string> asLive = live.Connections
            .Select(path => (Path: path, Key: KeyOf(live.Problem, path)))
            .Where(entry => _earlier.Contains(entry.Key))
            .ToLookup(entry => (entry.Path.Id, entry.Path.Role), entry => entry.Key);
        TracedConnection[] raised = [.. ModeRaises.In(later.Problem, PlanChecker.Trace(later))
            .Select(raise => raise.Carrier)
            .Where(carrier => asLive.Contains((carrier.Id, carrier.Connection.Role)))
            .DistinctBy(carrier => (carrier.Id, carrier.IsBackup))];
        HashSet<(string, ConnectionRole)> isRaised = [.. raised.Select(carrier => (carrier.Id, carrier.Connection.Role))];
        string KeyBefore(Connection path) =>
            isRaised.Contains((path.Id, path.Role)) ? asLive[(path.Id, path.Role)].First() : KeyOf(later.Problem, path);
        IEnumerable<Purchase> upgrades = ModeRaises.Upgrades(later.Problem, raised)
            .CountBy(upgrade => upgrade)
            .Select(alike => alike.Key with { Quantity = alike.Value });
        return Parts(KeyBefore).Concat(upgrades).OrderBy(line => line.Node, StringComparer.Ordinal);
    }

    private ImmutableArray<Purchase> Parts(Func<Connection, string> keyOf)
    {
        Problem bare = Restated(_after.Problem.Settings);
        ImmutableArray<TracedConnection> connections = [.. PlanChecker.Trace(_after with { Problem = bare })
            .Select(traced => traced with { IsLive = _earlier.Contains(keyOf(traced.Connection)) })];
        IEnumerable<StockItem> asked = Purchases.CardsOf(bare, connections.Where(traced => !traced.IsLive))
            .Concat(new CommonPurchases(bare, connections).BesideShelves())
            .Select(part => new StockItem(part.Node, part.Part, int.CreateSaturating(part.Quantity)));

        // Of what the changed circuits ask for, all is at hand but what the site holds more of than before.
        Problem stocked = Restated(bare.Settings with
        {
            Stock = StockItem.Less([.. asked, .. Stock, .. Freed], Gained),
            SpareRegenerators = Spares.RemoveRange(Spares.Keys.Where(node => bare.Network.FindNode(node) is null)),
            OpenSites = [.. OpenSites()],
        });
        HashSet<string> unchanged = [.. ServicesOf(_before, carrier => KeyOf(_before.Problem, carrier)).Select(path => path.Key)];
        IEnumerable<Service> changed = ServicesOf(_after, keyOf).Where(path => !unchanged.Contains(path.Key)).Select(path => path.Service);
        return Purchases.Of(_after with { Problem = stocked, Services = [.. changed] }, connections);
    }

    /// <summary>With nothing live, and paying for the candidates that the later plan has and the earlier one lacks.</summary>
    private Problem Restated(ProblemSettings settings)
    {
        static IEnumerable<Candidate> PaidFor(Problem problem) => problem.Built.Concat(problem.Bought);
        Problem later = _after.Problem;
        return new(later.Network, later.Demands, settings, later.Equipment)
        {
            Bought = CandidateRules.Without(PaidFor(later), PaidFor(_before.Problem)),
        };
    }

    private IEnumerable<string> OpenSites() =>
    [
        .. _before.Connections.SelectMany(connection => connection.RegeneratorNodes),
        .. new Grooming(_before).GbpsByHub.Keys,
        .. SitesGivenTo(_before.Problem),
        .. _start is null ? [] : SitesGivenTo(_after.Problem),
    ];

    private static IEnumerable<string> SitesGivenTo(Problem problem) =>
        problem.Settings.OpenSites.Concat(problem.Settings.SpareRegenerators.Where(spare => spare.Value > 0).Select(spare => spare.Key));

    /// <summary>Those that the earlier plan left, or those that the later one was given and the earlier one has not put to use.</summary>
    private ImmutableSortedDictionary<string, int> SparesAtHand()
    {
        Dictionary<string, int> spares = SpareRegenerators.LeftBy(_before);
        if (_start is not null)
        {
            Dictionary<string, int> inUse = SpareRegenerators.UsedBy(_before.Connections);
            Dictionary<string, int> atStart = SpareRegenerators.UsedBy(_start.Connections);
            foreach ((string node, int given) in _after.Problem.Settings.SpareRegenerators)
            {
                int added = inUse.GetValueOrDefault(node) - atStart.GetValueOrDefault(node);
                spares[node] = Math.Max(spares.GetValueOrDefault(node), given - added);
            }
        }

        return spares.ToImmutableSortedDictionary(StringComparer.Ordinal);
    }
}
