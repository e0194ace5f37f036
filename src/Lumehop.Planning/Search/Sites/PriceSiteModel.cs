using System.Numerics;
using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search.Sites;

/// <summary>
/// Rates sites by price, with modes and detours. Between two nodes it knows one lightpath, on the shortest route. It needs a
/// table of all pairs for each set of modes, so it suits networks of up to a few hundred nodes.
/// </summary>
internal sealed class PriceSiteModel : ISiteModel
{
    private const float Far = 1e9f;

    private readonly int _nodes;
    private readonly double[] _roomAt;
    private readonly Group[] _groups;

    /// <param name="commodities">The indexes of the commodities that count.</param>
    public PriceSiteModel(Instance instance, CandidatePool candidatePool, IEnumerable<int> commodities, int slots)
    {
        PhysicalLayer physical = instance.PhysicalLayer;
        int FibresAt(int node) => physical.Leaving[node].Length + (physical.Duplex ? 0 : physical.Entering[node].Length);
        ModeSet ModeSetOf(int commodity) => candidatePool.Candidates[commodity].Entries.MinBy(entry => entry.Price).Walk.ModeSet;

        _nodes = physical.NodeCount;
        _roomAt = [.. Enumerable.Range(0, _nodes).Select(node => SpectrumShareForRegenerators * slots * FibresAt(node))];
        IEnumerable<Group> groups = commodities.GroupBy(ModeSetOf).Select(group => GroupOf(instance, candidatePool, group.Key, group));
        _groups = [.. groups.Where(group => group.Pairs.Length > 0)];
    }

    public static bool IsAffordable(Instance instance)
    {
        long nodes = instance.PhysicalLayer.NodeCount;
        int tables = instance.Commodities.Select(commodity => commodity.ModeSets).Distinct().Count();
        return nodes * nodes * tables <= MostSitePricePairs;
    }

    public long WorkToRate(int sites)
    {
        long sitePairs = (long)sites * sites;
        long WorkFor(Group group) => (sitePairs * sites) + (group.Sources * sitePairs) + (2L * group.Pairs.Length * sites);
        return 1 + (_groups.Sum(WorkFor) / 2);
    }

    public (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites)
    {
        int[] open = [.. sites];
        (float[] between, float[] toSite) = (new float[open.Length * open.Length], new float[open.Length]);
        (long stranded, double total, double regenerated, double slots) = (0, 0, 0, 0);
        foreach (Group group in _groups)
        {
            JoinSites(group.Prices, open, between);
            int source = -1;
            foreach (Pair pair in group.Pairs)
            {
                if (pair.From != source)
                    ReachSites(group.Prices, source = pair.From, open, between, toSite);
                float least = pair.Direct;
                for (int last = 0; last < open.Length; last++)
                    least = float.MinNative(least, toSite[last] + group.Prices[(open[last] * _nodes) + pair.To]);
                if (least < pair.Direct)
                    (regenerated, slots) = (regenerated + pair.Jobs, slots + (2.0 * pair.Jobs * group.Width));
                bool isServed = least < Far / 2;
                stranded += isServed ? 0 : pair.Jobs;
                total += pair.Jobs * (isServed ? least : pair.Usual);
            }
        }

        // What the sites' fibres have no room for is taken to cost one more regenerator.
        double room = open.Sum(site => _roomAt[site]);
        return (stranded, total + (slots > room ? regenerated * (1 - (room / slots)) : 0));
    }

    private static Group GroupOf(Instance instance, CandidatePool candidatePool, ModeSet modeSet, IEnumerable<int> commodities)
    {
        float unit = instance.Prices.RegeneratorOrStep;
        Pair PairOf(int commodity)
        {
            Candidates candidates = candidatePool.Candidates[commodity];
            float direct = candidates.Entries
                .Where(entry => entry.Regenerators == 0)
                .Select(entry => PriceOf(instance, entry.Walk.OptionsOf(0, entry.Walk.Hops), entry.Walk.Hops, unit))
                .Append(Far)
                .Min();
            Commodity ends = instance.Commodities[commodity];
            return new Pair(ends.From, ends.To, instance.JobsOfCommodity[commodity], direct, candidates.LeastPrice / unit);
        }

        // A job that is cheapest with no regenerator does not care which sites are open.
        IEnumerable<Pair> gaining = commodities.Select(PairOf).Where(pair => pair.Direct > pair.Usual + NegligibleSaving);
        Pair[] pairs = [.. gaining.OrderBy(pair => pair.From)];
        float[] prices = pairs.Length == 0 ? [] : PricesOf(instance, modeSet, unit);
        return new Group(prices, pairs, pairs.DistinctBy(pair => pair.From).Count(), modeSet.LeastWidth);
    }

    private static float[] PricesOf(Instance instance, ModeSet modeSet, float unit)
    {
        int nodes = instance.PhysicalLayer.NodeCount;
        float[] prices = new float[nodes * nodes];
        PhysicalLayer physical = instance.PhysicalLayer;
        LabelSettingSearch search = new(physical);
        long[] noLoad = new long[physical.FibreCount];
        CostPerturbation firstRound = CostPerturbation.Varied(physical, DualPrices.None(physical), number: 0, rounds: 1, noLoad);
        firstRound.SetCosts(search, new bool[nodes], new SeededRandom(0));
        List<int> fibres = [];
        for (int from = 0; from < nodes; from++)
        {
            search.Search(from, modeSet.Envelopes[0], mostLabels: 4);
            for (int to = 0; to < nodes; to++)
            {
                search.Trace(to, fibres);
                ReadOnlySpan<int> route = CollectionsMarshal.AsSpan(fibres);
                prices[(from * nodes) + to] = route.IsEmpty ? Far : PriceOf(instance, modeSet.OptionsOn(route), route.Length, unit);
            }
        }

        return prices;
    }

    /// <summary>The cheapest lightpath, as one in the middle of a chain.</summary>
    private static float PriceOf(Instance instance, FeasibleFormat[] options, int hops, float unit)
    {
        float InUnits(FeasibleFormat option) => instance.Prices.Of(option.Format, hops, isFirst: false, isLast: false) / unit;
        return options.Select(option => InUnits(option) + Risk(instance, option)).Append(Far).Min();
    }

    /// <summary>A mode that works on few channels will often find them taken, and need a regenerator after all.</summary>
    private static float Risk(Instance instance, FeasibleFormat option) =>
        option.Starts is { } starts && instance.Problem.Grid.Slots is { } slots && option.Format.FixedChannel is null
            ? MathF.Pow(1 - ((float)starts.Sum(BitOperations.PopCount) / slots), 2)
            : 0;

    /// <summary>Floyd–Warshall over the open sites.</summary>
    private void JoinSites(float[] prices, int[] open, float[] between)
    {
        int count = open.Length;
        for (int cell = 0; cell < between.Length; cell++)
            between[cell] = cell / count == cell % count ? 0 : prices[(open[cell / count] * _nodes) + open[cell % count]];
        for (int via = 0; via < count; via++)
        {
            for (int from = 0; from < count; from++)
                Relax(between.AsSpan(from * count, count), between[(from * count) + via], between.AsSpan(via * count, count));
        }
    }

    private void ReachSites(float[] prices, int source, int[] open, float[] between, float[] toSite)
    {
        Array.Fill(toSite, Far);
        for (int first = 0; first < open.Length; first++)
            Relax(toSite, prices[(source * _nodes) + open[first]], between.AsSpan(first * open.Length, open.Length));
    }

    private static void Relax(Span<float> least, float toVia, ReadOnlySpan<float> fromVia)
    {
        for (int index = 0; toVia < Far && index < least.Length; index++)
            least[index] = float.MinNative(least[index], toVia + fromVia[index]);
    }

    /// <param name="Direct">The price with no regenerator.</param>
    /// <param name="Usual">The price with every site open.</param>
    private sealed record Pair(int From, int To, int Jobs, float Direct, float Usual);

    private sealed record Group(float[] Prices, Pair[] Pairs, int Sources, int Width);
}
