using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>What the requests of a coherent problem need at least, however a plan shares, splits and picks modes.</summary>
internal sealed class FlexibleTraffic
{
    private readonly Problem _problem;
    private readonly SignalChoices _offers;
    private readonly CheapestChains _chains;
    private readonly Dictionary<SignalChoice[], ChainBound?[]> _fromSource = [];
    private readonly List<string> _leftOut = [];
    private long _regenerators;

    /// <summary>After a cancellation, the requests not yet looked at are neither counted nor left out.</summary>
    public FlexibleTraffic(Problem problem, IEnumerable<Request> requests, CoherentModel model, CancellationToken cancellation)
    {
        (_problem, _offers, _chains) = (problem, new SignalChoices(problem, model, cancellation), new CheapestChains(problem, ServableTraffic.SitesOf(problem)));
        List<SourceDemands> sources = [];
        foreach (IGrouping<int, List<Request>> from in Sharing.Groups(problem, requests).GroupBy(group => group[0].From))
        {
            _fromSource.Clear();
            PairDemand[] bundles = [.. from.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(Add).OfType<PairDemand>()];
            if (bundles.Length > 0)
                sources.Add(new SourceDemands(from.Key, bundles));
        }

        ServableTraffic = new ServableTraffic(problem, [.. sources], [.. _leftOut], _regenerators);
        Reach = _offers.AnyReach();
    }

    public ServableTraffic ServableTraffic { get; }

    /// <summary>Joins what the signal of any request may join.</summary>
    public ReachGraph Reach { get; }

    /// <summary>Transceivers, regenerators and spectrum, without sites.</summary>
    public double Cost { get; private set; }

    /// <summary>Counts a group that may share. Null if none of it can be served.</summary>
    private PairDemand? Add(List<Request> group)
    {
        (int from, int to) = (group[0].From, group[0].To);
        List<RequestClass> kinds = [];
        foreach (IGrouping<SignalChoice[], Request> equal in group.GroupBy(request => _offers.Alone(request.Demand)))
        {
            if (Floor(from, to, equal.Key) is { } floor)
                kinds.Add(new RequestClass(equal.First().Demand, equal.Count(), floor));
            else
                _leftOut.AddRange(equal.Select(request => request.Id));
        }

        if (kinds.Count == 0)
            return null;
        int joints = kinds.Max(kind => kind.Alone.Joints);
        if (kinds is [{ Count: 1 } only])
            return Count(group[0], only.Alone, NarrowestAlone(only.Demand));

        List<(double Gbps, ChainBound Floor)> shared = SharedConnections(from, to, kinds);
        double Least(Func<ChainBound, double> figure) => BinPacking.Least(
            [.. kinds.Select(kind => new PackingItem(kind.Gbps, kind.Count, figure(kind.Alone)))],
            [.. shared.Select(connection => new Bin(connection.Gbps, figure(connection.Floor)))]);
        return Count(group[0], new ChainBound(joints, Math.Ceiling(Least(floor => floor.Regenerators)), Least(floor => floor.Cost)), Slots(kinds));
    }

    /// <summary>Adds what a group's working paths need, and as much again for backups. Behind switches, only one pair of those is priced.</summary>
    private PairDemand Count(Request first, ChainBound working, int slots)
    {
        int paths = _problem.ProtectionOf(first.Demand) == Protection.None ? 1 : 2;
        Cost += paths == 2 && _problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch ? working.Cost + (2 * _problem.Equipment.Prices.OpticalSwitch) : paths * working.Cost;
        _regenerators += paths * (long)working.Regenerators;
        return new PairDemand(first.To, Chains: paths, paths * slots, working.Joints);
    }

    /// <summary>A connection for each rate of a mode, up to the first that holds the whole group. A faster one has fewer choices.</summary>
    private List<(double Gbps, ChainBound Floor)> SharedConnections(int from, int to, List<RequestClass> kinds)
    {
        (double smallest, double total) = (kinds.Min(kind => kind.Gbps), kinds.Sum(kind => kind.Count * kind.Gbps));
        List<(double, ChainBound)> shared = [];
        foreach (double gbps in Signals.Shared(_problem, kinds[0].Demand, smallest).Select(signal => signal.Gbps).Distinct().Order())
        {
            if (Floor(from, to, _offers.Shared(kinds[0].Demand, gbps)) is not { } floor)
                break;
            shared.Add((gbps, floor));
            if (gbps >= total)
                break;
        }

        return shared;
    }

    // The checker must be able to repeat this figure, so it leaves reach and exact packing aside.
    private int Slots(List<RequestClass> kinds) => (int)Math.Ceiling(BinPacking.ByShares(
        [.. kinds.Select(kind => new PackingItem(kind.Gbps, kind.Count, NarrowestAlone(kind.Demand)))],
        [.. Signals.Single(_problem, kinds[0].Demand).Select(signal => new Bin(signal.Gbps, signal.Slots))]));

    private int NarrowestAlone(Demand demand) => _offers.Alone(demand).Min(offer => offer.Slots);

    private ChainBound? Floor(int from, int to, SignalChoice[] offers)
    {
        if (!_fromSource.TryGetValue(offers, out ChainBound?[]? floors))
            _fromSource[offers] = floors = _chains.From(from, offers);
        return floors[to];
    }

    /// <summary>Requests of a group with the same rate and choices.</summary>
    private sealed record RequestClass(Demand Demand, int Count, ChainBound Alone)
    {
        public double Gbps => Demand.Gbps ?? 0;
    }
}
