using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>What a plan needs bought. Its purchase cost is the sum, and nothing that is live, spare or in stock is in it.</summary>
internal sealed class Purchases
{
    // Drops the rounding error of a product.
    private const int PriceDecimals = 12;

    private readonly Problem _problem;
    private readonly Prices _prices;

    // The keys have no quantity. What stands at joints is kept apart, because spares replace only that.
    private readonly Dictionary<Purchase, long> _atEnds = [], _atJoints = [];
    private readonly Dictionary<string, long> _regenerators = [];
    private readonly HashSet<string> _hubs = [], _liveHubs = [];
    private readonly StockUse _stock;

    private Purchases(Problem problem)
    {
        (_problem, _prices) = (problem, problem.Equipment.Prices);
        _stock = new StockUse(problem.Settings.Stock);
    }

    /// <summary>Under the coherent model a regenerator is its transceivers, unless it has a price of its own.</summary>
    private bool JointsAreTransceivers => _problem.Grid.IsFlexible && _prices.Regenerator is null;

    /// <summary>Sorted by node, kind, part and mode, with one line for each.</summary>
    public static ImmutableArray<Purchase> Of(Plan plan)
    {
        Plan named = PlanNormaliser.Normalise(Moves.AsNew(plan));
        return Of(named, PlanChecker.Trace(named));
    }

    public static ImmutableArray<Purchase> Of(Plan plan, ImmutableArray<TracedConnection> connections) =>
        new Purchases(plan.Problem).Buy(plan, connections);

    public static StockUse StockUseOf(Plan plan)
    {
        Plan named = PlanNormaliser.Normalise(Moves.AsNew(plan));
        Purchases purchases = new(named.Problem);
        purchases.Buy(named, PlanChecker.Trace(named));
        return purchases._stock;
    }

    /// <summary>The transceivers, regenerators and optical switches of the connections, as if none were live, spare or in stock.</summary>
    public static IEnumerable<Purchase> CardsOf(Problem problem, IEnumerable<TracedConnection> connections)
    {
        Purchases purchases = new(problem);
        foreach (TracedConnection traced in connections.Where(traced => !traced.Lightpaths.IsEmpty))
            purchases.Add(traced);
        return purchases.Parts();
    }

    private static void Count<TKey>(Dictionary<TKey, long> counts, TKey key, long more)
        where TKey : notnull => counts[key] = counts.GetValueOrDefault(key) + more;

    private static Purchase Item(string node, PurchaseKind kind, string part, double price) =>
        new(node, kind, part, Mode: null, Quantity: 0, price);

    private static Purchase Line(KeyValuePair<Candidate, int> bought) =>
        new(bought.Key.From, PurchaseKind.Candidate, bought.Key.ToString(), Mode: null, bought.Value, bought.Key.Price);

    private ImmutableArray<Purchase> Buy(Plan plan, ImmutableArray<TracedConnection> connections)
    {
        // A circuit that moved takes from the stock first, or a new one in a dearer mode would take its cards.
        Dictionary<string, long> stockAtJoints = [];
        ILookup<bool, TracedConnection> byHasMoved = connections
            .Where(traced => !traced.IsLive && !traced.Lightpaths.IsEmpty)
            .ToLookup(traced => _problem.Released.Contains(traced.Id));
        foreach (TracedConnection traced in byHasMoved[true])
            Add(traced);
        UseStock(stockAtJoints);
        foreach (TracedConnection traced in byHasMoved[false])
            Add(traced);
        foreach ((string hub, ServicePath path) in new Grooming(plan).Changes)
        {
            if (_problem.IsLive(path.Service.Id))
                _liveHubs.Add(hub);
            else
                AddChange(hub, path.Gbps);
        }

        UseStock(stockAtJoints);
        UseSpares(stockAtJoints);
        Purchase[] common = new CommonPurchases(_problem, connections).Beside(Parts(), _stock);
        foreach (Purchase upgrade in ModeRaises.Upgrades(_problem, connections))
            Count(_atEnds, upgrade, 1);
        IEnumerable<Purchase> candidates = _problem.Bought.CountBy(candidate => candidate).Select(Line);
        return [.. Parts().Concat(common).Concat(candidates).Concat(NewSites(connections))
            .OrderBy(line => line.Node, StringComparer.Ordinal)
            .ThenBy(line => line.Kind)
            .ThenBy(line => line.Part, StringComparer.Ordinal)
            .ThenBy(line => line.Mode, StringComparer.Ordinal)];
    }

    private IEnumerable<Purchase> Parts() => _atEnds.Concat(_atJoints)
        .AggregateBy(line => line.Key, 0L, (sum, line) => sum + line.Value)
        .Where(line => line.Value > 0)
        .Select(line => line.Key with { Quantity = line.Value });

    /// <summary>A node with a live hub, or a live or a spare regenerator, is a site already. So is one that was left open.</summary>
    private IEnumerable<Purchase> NewSites(ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> open =
        [
            .. connections.Where(traced => traced.IsLive).SelectMany(traced => traced.Connection.RegeneratorNodes),
            .. _liveHubs,
            .. _problem.Settings.OpenSites,
            .. _problem.Settings.SpareRegenerators.Where(spare => spare.Value > 0).Select(spare => spare.Key),
        ];
        return _regenerators.Keys
            .Union(_hubs)
            .Except(open)
            .Select(node => new Purchase(node, PurchaseKind.Site, SiteNameAt(node), Mode: null, Quantity: 1, SitePriceAt(node)));
    }

    private string SiteNameAt(string node) => _hubs.Contains(node) ? "hub site" : "regeneration site";

    private double SitePriceAt(string name) => _problem.Network.FindNode(name) is { } node ? _problem.SitePriceAt(node) : _prices.Site;

    private void Add(TracedConnection traced)
    {
        AddEnd(traced, traced.Connection.From, traced.Lightpaths[0]);
        AddEnd(traced, traced.Connection.To, traced.Lightpaths[^1]);
        foreach ((string node, int regenerators) in traced.Connection.Joints)
        {
            Count(_regenerators, node, regenerators);
            if (!JointsAreTransceivers)
                Count(_atJoints, Item(node, PurchaseKind.Regenerator, StockItem.Regenerator, _prices.RegeneratorOrPair), regenerators);
        }

        for (int joint = 1; JointsAreTransceivers && joint < traced.Lightpaths.Length; joint++)
        {
            string node = traced.Lightpaths[joint].Lightpath.Nodes.FirstOrDefault() ?? "";
            AddTransceivers(_atJoints, node, traced.Lightpaths[joint - 1]);
            AddTransceivers(_atJoints, node, traced.Lightpaths[joint]);
        }
    }

    /// <summary>Each rate is a part of its own, so that quantities are whole.</summary>
    private void AddChange(string hub, double gbps)
    {
        _hubs.Add(hub);
        string part = FormattableString.Invariant($"hub switching of {gbps} Gb/s");
        Count(_atEnds, Item(hub, PurchaseKind.HubSwitching, part, Math.Round(gbps * _prices.HubPerGbps, PriceDecimals)), 1);
    }

    private void AddEnd(TracedConnection traced, string node, TracedLightpath lightpath)
    {
        if (traced.IsBackup && _problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch)
            Count(_atEnds, Item(node, PurchaseKind.OpticalSwitch, StockItem.OpticalSwitch, _prices.OpticalSwitch), 1);
        else
            AddTransceivers(_atEnds, node, lightpath);
    }

    private void AddTransceivers(Dictionary<Purchase, long> counts, string node, TracedLightpath lightpath)
    {
        if (!_problem.Grid.IsFlexible)
        {
            Count(counts, Item(node, PurchaseKind.Transceiver, StockItem.Transceiver, _prices.Transceiver), 1);
        }
        else if (lightpath.Signal is { } signal)
        {
            Purchase item = Item(node, PurchaseKind.Transceiver, signal.Part.Name, signal.Mode.Price ?? signal.Part.Price);
            Count(counts, item with { Mode = signal.Mode.Name }, signal.Carriers);
        }
    }

    /// <summary>
    /// A card in stock works in any mode, so it replaces the dearest. Ends come before joints, which a spare may still serve.
    /// </summary>
    /// <param name="atJoints">It adds how many parts it gave to the joints at each node.</param>
    private void UseStock(Dictionary<string, long> atJoints)
    {
        var needs = new[] { _atEnds, _atJoints }
            .SelectMany(counts => counts.Keys, (counts, item) => (Counts: counts, Item: item))
            .OrderByDescending(need => need.Item.UnitPrice)
            .ThenBy(need => need.Counts == _atJoints)
            .ThenBy(need => need.Item.Mode, StringComparer.Ordinal);
        foreach ((Dictionary<Purchase, long> counts, Purchase item) in needs)
        {
            long taken = _stock.Take(item with { Quantity = counts[item] });
            counts[item] -= taken;
            if (counts == _atJoints)
                Count(atJoints, item.Node, taken);
        }
    }

    /// <summary>A spare is of the cheapest kind. It replaces parts of that price, and is credited against dearer ones.</summary>
    private void UseSpares(Dictionary<string, long> stockAtJoints)
    {
        int partsInOne = JointsAreTransceivers ? 2 : 1;
        double cheapest = RegeneratorPrice.Cheapest(_problem) / partsInOne;
        ILookup<string, Purchase> byNode = _atJoints.Keys.ToLookup(item => item.Node);
        foreach ((string node, int spares) in _problem.Settings.SpareRegenerators)
        {
            long needed = _regenerators.GetValueOrDefault(node);
            long used = Math.Min(spares, needed - (stockAtJoints.GetValueOrDefault(node) / partsInOne));
            _stock.SparesKept[node] = (int)(Math.Min(spares, needed) - used);
            long left = partsInOne * used;
            foreach (Purchase item in byNode[node].OrderBy(item => item.UnitPrice))
            {
                long replaced = Math.Min(left, _atJoints[item]);
                left -= replaced;
                if (item.UnitPrice <= cheapest)
                    _atJoints[item] -= replaced;
                else
                    Count(_atJoints, Item(node, PurchaseKind.SpareCredit, "credit for a spare transceiver", -cheapest), replaced);
            }
        }
    }
}
