using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Search.Expansion;

/// <summary>Finds what a job would cost along its walks while all others stay where they are, and which candidates that needs.</summary>
internal sealed class ReliefFinder
{
    private const int Free = -1, Fixed = -2;

    // More hardly change which candidates look best.
    private const int MostAtPosition = 6, MostOfJob = 24;

    private readonly Instance _instance;
    private readonly PhysicalLayer _physical;
    private readonly SectionOffers _offers;
    private readonly long[] _prices;
    private readonly int[][] _holders;

    /// <param name="prices">Those of the candidates.</param>
    /// <param name="lightpaths">Those of each job.</param>
    public ReliefFinder(Instance instance, SectionOffers offers, long[] prices, IEnumerable<RoutedLightpath[]> lightpaths, int slots)
    {
        (_instance, _physical, _offers, _prices) = (instance, instance.PhysicalLayer, offers, prices);
        _holders = [.. Enumerable.Range(0, _physical.FibreCount).Select(_ => Enumerable.Repeat(Free, slots).ToArray())];
        foreach ((int fibre, SlotRange barred) in _physical.Barred)
            Hold(fibre, barred, Fixed);
        foreach (RoutedLightpath lit in instance.Live.Lightpaths)
            Hold(lit, Fixed);
        foreach ((int job, RoutedLightpath[] own) in lightpaths.Index())
            Array.ForEach(own, lit => Hold(lit, job));
    }

    /// <summary>The ways that cost less than a price, of which none needs both more money and more candidates than another.</summary>
    public List<Relief> Of(int job, Candidates candidates, long under)
    {
        List<Relief>[] alone = [.. candidates.Entries.Select(entry => entry.PriceAsBackup < under ? Along(job, entry.Walk) : [])];
        if (candidates.Backups is not { } backups)
            return Best(alone.SelectMany(ways => ways).Where(way => way.Price < under), MostOfJob);
        List<Relief> pairs = [];
        foreach ((int entry, List<Relief> working) in alone.Index())
        {
            for (ulong rest = backups[entry]; rest != 0; rest &= rest - 1)
            {
                int other = BitOperations.TrailingZeroCount(rest);
                long saved = candidates.Entries[other].Price - candidates.Entries[other].PriceAsBackup;
                IEnumerable<Relief> both = working.SelectMany(_ => alone[other], (one, two) => one.Plus(two));
                pairs.AddRange(both.Select(pair => pair with { Price = pair.Price - saved }).Where(pair => pair.Price < under));
            }
        }

        return Best(pairs, MostOfJob);
    }

    private List<Relief> Along(int job, Walk walk)
    {
        List<Relief>[] upTo = [.. Enumerable.Range(0, walk.Hops + 1).Select(_ => new List<Relief>())];
        upTo[0].Add(Relief.Nothing);
        for (int start = 0; start < walk.Hops; start++)
        {
            List<Relief> before = Best(upTo[start], MostAtPosition);
            for (int end = start + 1; end <= walk.Reach[start] && before.Count > 0; end++)
            {
                if (end < walk.Hops && _instance.Pools[walk.NodeAt(end)] == 0)
                    continue;
                foreach (Relief next in Best(Lightpaths(job, walk, start, end), MostAtPosition))
                    upTo[end].AddRange(before.Select(way => way.Plus(next)));
            }
        }

        return Best(upTo[^1], MostAtPosition);
    }

    private IEnumerable<Relief> Lightpaths(int job, Walk walk, int start, int end)
    {
        int[] fibres = walk.Fibres[start..end];
        int[] links = [.. fibres.Select(fibre => _physical.Network.Fibres[fibre].Link)];
        Relief routes = new(0, [.. links.Select(link => _offers.Route[link]).Where(offer => offer >= 0).Order()]);

        // Reach and prices in L are taken to be those of C. A trial finds out.
        int[] inL = [.. links.Where(link => !_offers.HasL[link]).Select(link => _offers.LBand[link]).Order()];
        foreach (FeasibleFormat option in walk.OptionsOf(start, end))
        {
            long price = _instance.Prices.Of(option.Format, fibres.Length, isFirst: start == 0, isLast: end == walk.Hops);
            foreach (ulong taken in TakenHops(job, fibres, option))
            {
                int[] pairs = [.. links.Where((_, hop) => ((taken >> hop) & 1) != 0).Select(link => _offers.Pair[link]).Order()];
                if (!pairs.Contains(-1))
                    yield return new Relief(price, pairs).Plus(routes);
            }

            if (inL is [>= 0, ..])
                yield return new Relief(price, inL);
        }
    }

    /// <summary>For the channels that a format may take: a bit for each hop on which another lightpath is in the way.</summary>
    private HashSet<ulong> TakenHops(int job, int[] fibres, FeasibleFormat option)
    {
        HashSet<ulong> sets = [];
        int width = option.Format.Width;
        for (int slot = 0; slot + width <= _holders[0].Length; slot++)
        {
            if (!option.MayStartAt(slot))
                continue;
            ulong taken = 0;
            for (int hop = 0; hop < fibres.Length; hop++)
                taken |= _holders[fibres[hop]].AsSpan(slot, width).ContainsAnyExcept(Free, job) ? 1UL << hop : 0;
            if (taken == 0)
                return [0];
            sets.Add(taken);
        }

        return sets;
    }

    /// <summary>By turns the cheapest with its candidates and without them, since other jobs may share their price.</summary>
    private List<Relief> Best(IEnumerable<Relief> ways, int most)
    {
        (Relief Way, long Needed)[] all = [.. ways.Select(way => (way, way.Needs.Sum(need => _prices[need])))];
        var alone = all.OrderBy(one => (one.Way.Price + one.Needed, one.Way.Needs.Length));
        var shared = all.OrderBy(one => (one.Way.Price, one.Needed, one.Way.Needs.Length));
        List<Relief> best = [];
        foreach (Relief way in alone.Zip(shared).SelectMany(two => new[] { two.First.Way, two.Second.Way }))
        {
            if (best.Count < most && !best.Exists(kept => kept.Dominates(way)))
                best.Add(way);
        }

        return best;
    }

    private void Hold(RoutedLightpath lit, int holder)
    {
        foreach (int fibre in lit.Route.Fibres)
        {
            Hold(fibre, lit.Slots, holder);
            if (_physical.Duplex)
                Hold(_physical.Reverse[fibre], lit.Slots, holder);
        }
    }

    private void Hold(int fibre, SlotRange slots, int holder)
    {
        for (int slot = Math.Max(0, slots.First - 1); slot < Math.Min(slots.Last, _holders[fibre].Length); slot++)
            _holders[fibre][slot] = holder;
    }
}
