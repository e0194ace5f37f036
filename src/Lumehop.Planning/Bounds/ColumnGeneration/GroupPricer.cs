using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>What one round of pricing knows.</summary>
/// <param name="SitePrices">By kind and node: the dual price of regenerating all its requests there. Null where all are 0.</param>
/// <param name="Blocked">The price of a request that is not served.</param>
internal sealed record PricingRound(RoundPrices Prices, double[]?[] SitePrices, double Blocked)
{
    /// <summary>Null in a round that prices only the known routes of pairs, and so gives no bound.</summary>
    public LightpathTables? Tables { get; init; }

    /// <summary>The effort for one disjoint pair.</summary>
    public int MostPairNodes { get; init; }
}

/// <summary>A group's best column, its price, and a bound on the price of any.</summary>
internal sealed record PricedColumn(Column Column, double Price, double Bound);

/// <summary>
/// Prices one group at a time. It packs the requests at optimistic prices, routes the patterns that were chosen, and packs again
/// until all that are chosen have been routed. It is not thread-safe.
/// </summary>
internal sealed class GroupPricer
{
    private readonly PairPricer _pairs;
    private readonly double[] _freeSites;
    private readonly Dictionary<CarrierType, PricedPaths> _withFreeSites = new(ReferenceEqualityComparer.Instance);

    public GroupPricer(PhysicalLayer physical)
    {
        Chains = new ChainPricer(physical);
        _pairs = new PairPricer(physical, Chains);
        _freeSites = new double[physical.NodeCount];
    }

    public ChainPricer Chains { get; }

    public PricedColumn Price(int index, TrafficGroup group, PricingRound round, KnownRoutes known)
    {
        _withFreeSites.Clear();
        Pattern[] patterns = group.Patterns;
        PricedPaths?[] routed = new PricedPaths?[patterns.Length];
        double[] bounds = Array.ConvertAll(patterns, pattern => Optimistic(group, pattern, round));
        while (true)
        {
            double[] carriers = GroupPacking.Cheapest(group, bounds);
            int[] chosen = [.. Enumerable.Range(0, patterns.Length).Where(pattern => carriers[pattern] > 0)];
            int open = chosen.FirstOrDefault(pattern => routed[pattern] is null && patterns[pattern].Type is not null, -1);
            if (open < 0)
                return ColumnOf(index, group, routed, round, chosen.Sum(pattern => carriers[pattern] * bounds[pattern]));
            CarrierType type = patterns[open].Type!;
            PricedPaths priced = routed[open] = Route(group, patterns[open], round, known);
            bounds[open] = Math.Max(bounds[open], priced.Bound);
            for (int other = 0; other < patterns.Length; other++)
            {
                if (ReferenceEquals(patterns[other].Type, type))
                    bounds[other] = Math.Max(bounds[other], _withFreeSites[type].Bound);
            }
        }
    }

    private static PricedColumn ColumnOf(int index, TrafficGroup group, PricedPaths?[] routed, PricingRound round, double bound)
    {
        Pattern[] patterns = group.Patterns;
        double PriceOf(Pattern pattern, PricedPaths? paths) =>
            pattern.Type is null ? round.Blocked : paths?.Price ?? double.PositiveInfinity;
        double[] prices = [.. patterns.Zip(routed, PriceOf)];
        double[] carriers = GroupPacking.Cheapest(group, prices);
        int[] chosen = [.. Enumerable.Range(0, patterns.Length).Where(pattern => carriers[pattern] > 0)];
        Load[] loads = Array.ConvertAll(chosen, pattern => new Load(patterns[pattern], carriers[pattern], routed[pattern]?.Paths));
        return new PricedColumn(new Column(index, loads), chosen.Sum(pattern => carriers[pattern] * prices[pattern]), bound);
    }

    private double Optimistic(TrafficGroup group, Pattern pattern, PricingRound round)
    {
        if (pattern.Type is not { } type)
            return round.Blocked;
        if (round.Tables is null)
            return 0;
        Chains.Begin(round.Tables, type, group.From, group.To);
        return Chains.LeastPrice() * (group.Protection == Protection.None ? 1 : 2);
    }

    /// <summary>Most patterns take their type's best paths with all sites free, since few sites have a price for any one kind.</summary>
    private PricedPaths Route(TrafficGroup group, Pattern pattern, PricingRound round, KnownRoutes known)
    {
        CarrierType type = pattern.Type!;
        if (round.Tables is not null)
            Chains.Begin(round.Tables, type, group.From, group.To);
        if (!_withFreeSites.TryGetValue(type, out PricedPaths? free))
            free = _withFreeSites[type] = Search(group, type, round, _freeSites, known);
        double[] sitePrices = SitePricesOf(group, pattern, round);
        if (free.Paths is null || Array.TrueForAll(free.Paths.Sites, site => sitePrices[site] == 0))
            return free;
        PricedPaths priced = Search(group, type, round, sitePrices, known);
        return priced with { Bound = Math.Max(priced.Bound, free.Bound) };
    }

    private double[] SitePricesOf(TrafficGroup group, Pattern pattern, PricingRound round)
    {
        double[]? sum = null;
        foreach ((int index, RequestKind kind) in group.Kinds.Index())
        {
            if (round.SitePrices[kind.Id] is not { } prices)
                continue;
            sum ??= new double[prices.Length];
            for (int node = 0; node < prices.Length; node++)
                sum[node] += prices[node] * pattern.Counts[index] / kind.Count;
        }

        return sum ?? _freeSites;
    }

    private PricedPaths Search(
        TrafficGroup group, CarrierType type, PricingRound round, double[] sitePrices, KnownRoutes known)
    {
        if (!group.NeedsDisjointPair)
        {
            // Two paths that may share everything are the same chain twice, and pay for its sites once.
            int paths = group.Protection == Protection.None ? 1 : 2;
            double[] each = paths == 1 ? sitePrices : Array.ConvertAll(sitePrices, price => price / 2);
            return Chains.Cheapest(group.Barred, each, double.PositiveInfinity) is var (chain, price)
                ? new PricedPaths(new CarrierPaths([.. Enumerable.Repeat(chain, paths)]), paths * price, paths * price)
                : PricedPaths.None;
        }

        PricedPaths best = known.CheapestPair(type, round.Prices, sitePrices);
        if (round.Tables is null)
            return best;
        best = _pairs.Cheapest(group, type, round.Prices, sitePrices, best, round.MostPairNodes);
        foreach (Chain chain in _pairs.Found.Concat(best.Paths?.Chains ?? []))
            known.Add(type, chain);
        return best;
    }
}
