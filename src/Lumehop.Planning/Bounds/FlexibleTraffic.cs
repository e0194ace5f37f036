using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>What the requests of a coherent problem need at least, however a plan shares, splits and picks modes.</summary>
internal sealed class FlexibleTraffic
{
    private readonly Problem _problem;
    private readonly IEnumerable<Request> _requests;
    private readonly SignalChoices _choices;
    private readonly CheapestChains _chains;
    private readonly Dictionary<SignalChoice[], ChainBound?[]> _fromSource = [];
    private readonly List<string> _leftOut = [];
    private long _regenerators;

    /// <summary>After a cancellation, the requests not yet looked at are neither counted nor left out.</summary>
    public FlexibleTraffic(Problem problem, IEnumerable<Request> requests, CoherentModel model, CancellationToken cancellation)
        : this(problem, requests, new SignalChoices(problem, model, cancellation), freeParts: [], cancellation)
    {
    }

    private FlexibleTraffic(
        Problem problem, IEnumerable<Request> requests, SignalChoices choices, HashSet<string> freeParts, CancellationToken cancellation)
    {
        (_problem, _requests, _choices) = (problem, requests, choices);
        _chains = new CheapestChains(problem, ServableTraffic.SitesOf(problem)) { FreeParts = freeParts };
        List<SourceDemands> sources = [];
        List<List<Request>> groups = Sharing.Groups(problem, requests.Until(cancellation));
        foreach (IGrouping<int, List<Request>> from in groups.Until(cancellation).GroupBy(group => group[0].From))
        {
            _fromSource.Clear();
            PairDemand[] demands = [.. from.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(Add).OfType<PairDemand>()];
            if (demands.Length > 0)
                sources.Add(new SourceDemands(from.Key, demands));
        }

        Servable = new ServableTraffic(problem, [.. sources], [.. _leftOut], _regenerators);
        Reach = _choices.AnyReach();
    }

    public ServableTraffic Servable { get; }

    /// <summary>Joins what the signal of any request may join.</summary>
    public ReachGraph Reach { get; }

    /// <summary>Transceivers, regenerators and spectrum, without sites.</summary>
    public double Cost { get; private set; }

    /// <summary>
    /// The <see cref="Cost"/> with the stock in use, by the better of two relaxations: all of the stock is used at its dearest, or there
    /// is no end of any part that is in stock.
    /// </summary>
    public double CostWithStock(CancellationToken cancellation)
    {
        double saved = StockTable.MostSaved(_problem);
        if (saved == 0)
            return Cost;
        HashSet<string> inStock = [.. _problem.Settings.Stock.Select(item => item.Part)];
        return Math.Max(Cost - saved, new FlexibleTraffic(_problem, _requests, _choices, inStock, cancellation).Cost);
    }

    /// <summary>Counts a group that may share. Null if none of it can be served.</summary>
    private PairDemand? Add(List<Request> group)
    {
        (int from, int to) = (group[0].From, group[0].To);
        List<RequestClass> classes = [];
        foreach (IGrouping<SignalChoice[], Request> equal in group.GroupBy(request => _choices.Alone(request.Demand)))
        {
            if (Bound(from, to, equal.Key) is { } bound)
                classes.Add(new RequestClass(equal.First().Demand, equal.Count(), bound));
            else
                _leftOut.AddRange(equal.Select(request => request.Id));
        }

        if (classes.Count == 0)
            return null;
        int joints = classes.Max(requests => requests.Alone.Joints);
        if (classes is [{ Count: 1 } only])
            return Count(group[0], only.Alone, NarrowestAlone(only.Demand));

        List<(double Gbps, ChainBound Bound)> shared = SharedConnections(from, to, classes);
        double Least(Func<ChainBound, double> figure) => BinPacking.Least(
            [.. classes.Select(requests => new PackingItem(requests.Gbps, requests.Count, figure(requests.Alone)))],
            [.. shared.Select(connection => new Bin(connection.Gbps, figure(connection.Bound)))]);
        double regenerators = Math.Ceiling(Least(bound => bound.Regenerators));
        double cost = Least(bound => bound.Cost);
        return Count(group[0], new ChainBound(joints, regenerators, cost), Slots(classes));
    }

    /// <summary>
    /// Adds what a group's working paths need, and as much again for backups. Behind optical switches, a backup is priced as the two
    /// switches alone.
    /// </summary>
    private PairDemand Count(Request first, ChainBound working, int slots)
    {
        int paths = _problem.ProtectionOf(first.Demand) == Protection.None ? 1 : 2;
        bool isSwitched = paths == 2 && _problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        double switches = _chains.FreeParts.Contains(StockItem.OpticalSwitch) ? 0 : 2 * _problem.Equipment.Prices.OpticalSwitch;
        Cost += isSwitched ? working.Cost + switches : paths * working.Cost;
        _regenerators += paths * (long)working.Regenerators;
        return new PairDemand(first.To, Chains: paths, paths * slots, working.Joints);
    }

    /// <summary>A connection for each rate of a mode, up to the first that holds the whole group. A faster one has fewer choices.</summary>
    private List<(double Gbps, ChainBound Bound)> SharedConnections(int from, int to, List<RequestClass> classes)
    {
        double smallest = classes.Min(requests => requests.Gbps);
        double total = classes.Sum(requests => requests.Count * requests.Gbps);
        List<(double, ChainBound)> shared = [];
        foreach (double gbps in Signals.Shared(_problem, classes[0].Demand, smallest).Select(signal => signal.Gbps).Distinct().Order())
        {
            if (Bound(from, to, _choices.Shared(classes[0].Demand, gbps)) is not { } bound)
                break;
            shared.Add((gbps, bound));
            if (gbps >= total)
                break;
        }

        return shared;
    }

    // The checker must be able to repeat this figure, so it leaves reach and exact packing aside.
    private int Slots(List<RequestClass> classes) => (int)Math.Ceiling(BinPacking.ByShares(
        [.. classes.Select(requests => new PackingItem(requests.Gbps, requests.Count, NarrowestAlone(requests.Demand)))],
        [.. Signals.Single(_problem, classes[0].Demand).Select(signal => new Bin(signal.Gbps, signal.Slots))]));

    private int NarrowestAlone(Demand demand) => _choices.Alone(demand).Min(choice => choice.Slots);

    private ChainBound? Bound(int from, int to, SignalChoice[] choices)
    {
        if (!_fromSource.TryGetValue(choices, out ChainBound?[]? bounds))
            _fromSource[choices] = bounds = _chains.From(from, choices);
        return bounds[to];
    }

    /// <summary>Requests of a group with the same rate and choices.</summary>
    private sealed record RequestClass(Demand Demand, int Count, ChainBound Alone)
    {
        public double Gbps => Demand.Gbps ?? 0;
    }
}
