using System.Collections.Concurrent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Prices the groups of one relaxation, side by side. The results and the work do not depend on the threads.</summary>
internal sealed class Pricing(PhysicalLayer physical, CarrierTypes types, TrafficGroup[] groups, int threads)
{
    private const int WorkOfChainStep = 12, WorkOfKnownRoutes = 250;

    private readonly KnownRoutes[] _known = [.. groups.Select(group => new KnownRoutes(physical, group))];
    private readonly ConcurrentBag<GroupPricer> _pricers = [];
    private long _work;

    /// <summary>A unit takes about as long as a label of a lightpath search.</summary>
    public long Work => _work;

    /// <summary>The best column of each group. Null if it was cancelled.</summary>
    public PricedColumn[]? OfAll(PricingRound round, CancellationToken cancellation)
    {
        LightpathTables tables = new(physical, types.Options, round.Prices);
        IEnumerable<LightpathOption> options = types.All.SelectMany(type => type.Options).DistinctBy(option => option.Id);
        LightpathOption[] needed = [.. options.Where(round.Prices.Needs)];
        long GrowTrees(int node, GroupPricer pricer)
        {
            LightpathSearch search = pricer.Chains.Lightpaths;
            long before = search.Work;
            Array.ForEach(needed, option => tables.TreeFrom(node, option, search));
            return search.Work - before;
        }

        InParallel(physical.NodeCount, GrowTrees, cancellation);
        return Price([.. Enumerable.Range(0, groups.Length)], round with { Tables = tables }, cancellation);
    }

    /// <summary>For each group that needs a disjoint pair, the best column on its known routes. Null if it was cancelled.</summary>
    public PricedColumn[]? OfKnownRoutes(PricingRound round, CancellationToken cancellation) =>
        Price([.. Enumerable.Range(0, groups.Length).Where(group => groups[group].NeedsDisjointPair)], round, cancellation);

    private PricedColumn[]? Price(int[] wanted, PricingRound round, CancellationToken cancellation)
    {
        PricedColumn[] priced = new PricedColumn[wanted.Length];
        long PriceGroup(int index, GroupPricer pricer)
        {
            (int group, long before) = (wanted[index], pricer.Chains.Work);
            priced[index] = pricer.Price(group, groups[group], round, _known[group]);
            return round.Tables is null ? WorkOfKnownRoutes : WorkOfChainStep * (pricer.Chains.Work - before);
        }

        InParallel(wanted.Length, PriceGroup, cancellation);
        return cancellation.IsCancellationRequested ? null : priced;
    }

    /// <param name="step">It returns its work.</param>
    private void InParallel(int count, Func<int, GroupPricer, long> step, CancellationToken cancellation) => Parallel.For(
        0,
        count,
        new ParallelOptions { MaxDegreeOfParallelism = threads },
        () => _pricers.TryTake(out GroupPricer? pricer) ? pricer : new GroupPricer(physical),
        (index, _, pricer) =>
        {
            if (!cancellation.IsCancellationRequested)
                Interlocked.Add(ref _work, step(index, pricer));
            return pricer;
        },
        _pricers.Add);
}
