using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// Finds the chains along two walks that share their end transceivers through optical switches. At each end both paths have one
/// format and, where a transmitter feeds them, one channel. So it chooses the ends for both at once, by branch and bound.
/// </summary>
internal sealed class SwitchedPairFinder(Instance instance, Solution solution, ResourceLimits limits, ChainFinder chains)
{
    private readonly SwitchedPath _working = new(instance, solution, ConnectionRole.Working);
    private readonly SwitchedPath _backup = new(instance, solution, ConnectionRole.Protection);
    private readonly TiedLightpaths _tied = new(solution);
    private readonly List<End> _sources = [];
    private readonly List<End> _targets = [];
    private readonly Dictionary<End, float> _tiedPrices = [];
    private readonly HashSet<(End Source, End Target)> _failed = [];
    private int _pricings;

    private bool IsDuplex => solution.PhysicalLayer.Duplex;

    /// <summary>The price of the cheapest two chains, evictions included. It is infinite if there are none.</summary>
    public float Price(int job, Walk working, Walk backup, in InsertionPolicy policy) =>
        Begin(job, working, backup, policy) && Cheapest() is var (_, _, price) ? price : float.PositiveInfinity;

    /// <summary>Lights both paths of a job that has none, or leaves it with none.</summary>
    public bool TryLight(int job, Walk working, Walk backup, in InsertionPolicy policy)
    {
        if (!Begin(job, working, backup, policy))
            return false;
        while (_failed.Count < SwitchedEndsToLight && Cheapest() is var (source, target, _))
        {
            if (TryLight(source, target) && limits.TryKeepPools(job, policy.MayEvict))
                return true;
            solution.Remove(job);
            _failed.Add((source, target));
        }

        return false;
    }

    private static void SortByEstimate(List<End> ends) =>
        ends.Sort((one, other) => (one.Estimate, one.Working, one.Backup).CompareTo((other.Estimate, other.Working, other.Backup)));

    // A path of one lightpath carries the source's channel to the target.
    private static bool HasOneChannel(End source, End target) => source.Working == target.Working || source.Backup == target.Backup;

    private bool Begin(int job, Walk working, Walk backup, in InsertionPolicy policy)
    {
        if (!_working.Begin(chains, job, working, policy) || !_backup.Begin(chains, job, backup, policy))
            return false;
        ListEnds();
        _tiedPrices.Clear();
        _failed.Clear();
        return true;
    }

    /// <summary>Pairs up the arcs of one format that start the two walks, and those that end them.</summary>
    private void ListEnds()
    {
        _sources.Clear();
        _targets.Clear();
        for (int one = 0; one < _working.Arcs.Length; one++)
        {
            ref readonly SegmentArc working = ref _working.Arcs[one];
            (bool isFirst, bool isLast) = (working.Start == 0, working.End == _working.Walk.Hops);
            for (int other = 0; (isFirst || isLast) && other < _backup.Arcs.Length; other++)
            {
                ref readonly SegmentArc backup = ref _backup.Arcs[other];
                if (backup.Option.Format != working.Option.Format)
                    continue;
                float price = working.Toll + backup.Toll + Math.Max(working.Channel.Price, backup.Channel.Price);
                if (isFirst && backup.Start == 0)
                    _sources.Add(new End(one, other, price + _working.After(one) + _backup.After(other)));
                if (isLast && backup.End == _backup.Walk.Hops)
                    _targets.Add(new End(one, other, price));
            }
        }

        SortByEstimate(_sources);
        SortByEstimate(_targets);
    }

    private (End Source, End Target, float Price)? Cheapest()
    {
        ((End, End, float)? best, float least) = (null, float.PositiveInfinity);
        _pricings = 0;
        foreach (End source in _sources)
        {
            if (source.Estimate >= least || (best is not null && _pricings >= SwitchedEndsToPrice))
                break;
            if (!float.IsFinite(PriceOfChannel(source)))
                continue;
            foreach (End target in _targets)
            {
                bool fits = _working.Follows(source.Working, target.Working) && _backup.Follows(source.Backup, target.Backup);
                float price = fits && !_failed.Contains((source, target)) ? PriceOf(source, target, least) : float.PositiveInfinity;
                if (price < least)
                    (best, least) = ((source, target, price), price);
            }
        }

        return best;
    }

    /// <summary>The exact price of the two chains with these ends. Any figure from the cutoff up means only "too much".</summary>
    private float PriceOf(End source, End target, float cutoff)
    {
        float price = _working.TollOf(source.Working, target.Working) + _backup.TollOf(source.Backup, target.Backup);
        if (price + PriceOfChannel(source) >= cutoff)
            return cutoff;
        price += _working.PriceBetween(source.Working, target.Working) + _backup.PriceBetween(source.Backup, target.Backup);
        if (price + PriceOfChannel(source) >= cutoff)
            return cutoff;
        if (IsDuplex && HasOneChannel(source, target))
        {
            _pricings++;
            return price + Tie(source, target).Choose().Price;
        }

        price += PriceOfChannel(source);
        if (IsDuplex)
            return price + PriceOfChannel(target);
        price += source.Working == target.Working ? 0 : _working.PriceAlone(target.Working);
        return price + (source.Backup == target.Backup ? 0 : _backup.PriceAlone(target.Backup));
    }

    private float PriceOfChannel(End end)
    {
        if (_tiedPrices.TryGetValue(end, out float price))
            return price;
        _pricings++;
        return _tiedPrices[end] = Tie(end).Choose().Price;
    }

    private TiedLightpaths Tie(End end) => _tied.Of(_working, end.Working, _backup, end.Backup);

    private TiedLightpaths Tie(End source, End target) => Tie(source).With(_working, target.Working).With(_backup, target.Backup);

    /// <summary>Each path is lit from its source on. The channels are chosen again, since evictions change their prices.</summary>
    private bool TryLight(End source, End target)
    {
        float middles = _working.PriceBetween(source.Working, target.Working) + _backup.PriceBetween(source.Backup, target.Backup);
        bool isOneChannel = IsDuplex && HasOneChannel(source, target);
        Channel first = (isOneChannel ? Tie(source, target) : Tie(source)).Choose();
        if (!first.Exists || !float.IsFinite(middles))
            return false;
        _working.Placer.EvictPartners(_working.Walk);
        _backup.Placer.EvictPartners(_backup.Walk);
        if (!Tie(source).TryLight(first.Slot) || !_working.TryLightBetween() || !_backup.TryLightBetween())
            return false;
        if (IsDuplex && !isOneChannel)
            return Tie(target).Choose() is { Exists: true } last && _tied.TryLight(last.Slot);
        return TryLightLast(_working, source.Working, target.Working) && TryLightLast(_backup, source.Backup, target.Backup);

        bool TryLightLast(SwitchedPath path, int firstArc, int lastArc) =>
            firstArc == lastArc || (isOneChannel ? _tied.TryLight(path, lastArc, first.Slot) : path.TryLightAlone(lastArc));
    }

    /// <summary>An arc of each path at one end of the pair.</summary>
    /// <param name="Estimate">At the source, the price of the whole pair that starts so. At the target, that of the two arcs.</param>
    private readonly record struct End(int Working, int Backup, float Estimate);
}
