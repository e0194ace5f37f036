using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// Finds the cheapest chain of lightpaths along any of a job's walks. Exact prices are dear, so it works them out only for the
/// chain that looks cheapest, and goes on until that chain stays the cheapest (a lazy shortest path).
/// </summary>
internal sealed class ChainFinder(Instance instance, Solution solution, ResourceLimits limits)
{
    private readonly PhysicalLayer _physical = solution.PhysicalLayer;
    private readonly PriceTable _prices = instance.Prices;
    private readonly RunningEstimate _estimate = new(solution.PhysicalLayer, solution.Occupancy);
    private readonly ChannelMemo _memo = new();
    private readonly List<SegmentGraph> _graphs = [];
    private readonly ChainPlacer _placer = new(instance, solution);
    private readonly StockSavings? _stock = solution.Usage.Stock is { } ledger ? new(ledger) : null;
    private InsertionPolicy _policy;
    private bool _sitesAreFew;
    private ulong[] _guided = [];
    private int _graphCount;
    private float _cutoff;

    // The policy's costs, and what the caps add to them.
    private InsertionCosts _rates;

    /// <summary>Whether the price of equipment counts in this move.</summary>
    public bool WeighsPrices => _rates.PerPrice > 0;

    public void BeginMove(in InsertionPolicy policy)
    {
        _policy = policy;
        _stock?.BeginMove();
        _sitesAreFew = 2 * policy.Pool.SiteCount < _physical.NodeCount;
        _estimate.BeginMove(policy.MayEvict, policy.SlotLimit);
        _rates = policy.Costs with
        {
            PerRegenerator = policy.Costs.PerRegenerator + limits.RateOf(solution.Usage.Regenerators),
            PerPrice = policy.Costs.PerPrice + limits.RateOf(solution.Usage.Price, _prices.Step),
        };
    }

    /// <summary>Roughly what the cheapest chain along a walk costs.</summary>
    public float Estimate(int job, Walk walk, ConnectionRole role = ConnectionRole.Working)
    {
        Begin(job, role);
        AddGraph(job, walk, float.PositiveInfinity);
        return _graphs[0].Price;
    }

    /// <summary>Fills a graph with the ways to split a walk, at estimated prices.</summary>
    public void Describe(SegmentGraph graph, int job, Walk walk, ConnectionRole role)
    {
        Begin(job, role);
        Fill(graph, job, walk, float.PositiveInfinity);
    }

    /// <summary>Adds to a job the cheapest chain along the walks whose bits are set. On failure the job may hold part of one.</summary>
    public bool TryLight(int job, Candidates candidates, ulong walks, ConnectionRole role)
    {
        // The other path of a pair may have been lit or removed since the move began.
        if (!solution[job].IsEmpty || role == ConnectionRole.Protection)
            _estimate.BeginMove(_policy.MayEvict, _policy.SlotLimit);
        Begin(job, role);
        _memo.Clear();
        return Cheapest(job, candidates, walks) is { Walk: { } walk } graph && _placer.TryLight(graph, walk);
    }

    /// <summary>Tells apart the segments that may need different channels: by route, format, and place in the chain.</summary>
    private static ulong MemoKey(ulong route, ChannelFormat format, bool isFirst, bool isLast) =>
        route + (ulong)(4 * format.Id) + (isFirst ? 1UL : 0) + (isLast ? 2UL : 0);

    private void Begin(int job, ConnectionRole role)
    {
        _graphCount = 0;
        _guided = _policy.Guided?[job] ?? [];
        _placer.Begin(job, role, _policy);

        // Only a move under a cap is tried again and again, and so can afford to overlook a part.
        _stock?.HoldsBack = solution.Usage.Price.IsCapped && solution[job].IsEmpty && instance.CommodityOf(job).IsProtected;
    }

    private SegmentGraph? Cheapest(int job, Candidates candidates, ulong walks)
    {
        // The first walk often has a free channel, and its exact price then rules out most others unseen.
        AddGraph(job, candidates.Entries[BitOperations.TrailingZeroCount(walks)].Walk, float.PositiveInfinity);
        SegmentGraph? best = Refine(known: null, mostChains: 1);
        for (walks &= walks - 1; walks != 0; walks &= walks - 1)
        {
            ref readonly Candidates.Entry entry = ref candidates.Entries[BitOperations.TrailingZeroCount(walks)];
            float cutoff = best?.Price ?? float.PositiveInfinity;
            if (PriceWithoutEvictions(entry) < cutoff)
                AddGraph(job, entry.Walk, cutoff);
        }

        return Refine(best, _policy.MayEvict ? ChainsToPrice : ChainsToPriceWithoutEviction);
    }

    /// <summary>The least that a chain along a walk can cost.</summary>
    public float PriceWithoutEvictions(in Candidates.Entry entry)
    {
        float route = (_rates.PerHop * entry.Walk.Hops) + (_rates.PerDualPrice * entry.DualPrice);
        if (_rates.PerSlotPrice > 0)
            return route + (_rates.PerGuidedPrice * entry.GuidedPrice);
        return route + (_rates.PerRegenerator * entry.Regenerators) + (_rates.PerPrice * entry.Price);
    }

    /// <summary>Prices the chains that look cheapest, and returns the graph of the cheapest whose price is exact.</summary>
    private SegmentGraph? Refine(SegmentGraph? known, int mostChains)
    {
        SegmentGraph? best = known;
        int chains = 0;
        while ((chains < mostChains || (best is null && mostChains > 1)) && LooksCheaperThan(best) is { } next)
        {
            float before = next.Price;
            next.Solve(_memo);
            if (next.Price > before)
                continue;
            float cutoff = best?.Price ?? float.PositiveInfinity;
            while (next.Price < cutoff && PriceChain(next, cutoff))
            {
                chains++;
                next.Solve(_memo);
            }

            if (next.Price < cutoff)
                best = next;
        }

        return best;
    }

    private SegmentGraph? LooksCheaperThan(SegmentGraph? best)
    {
        SegmentGraph? cheapest = null;
        float least = best?.Price ?? float.PositiveInfinity;
        for (int index = 0; index < _graphCount; index++)
        {
            if (_graphs[index].Price < least)
                (cheapest, least) = (_graphs[index], _graphs[index].Price);
        }

        return cheapest;
    }

    /// <summary>Chooses channels for the segments of a graph's cheapest chain. Returns false if all of them had one already.</summary>
    private bool PriceChain(SegmentGraph graph, float cutoff)
    {
        bool any = false;
        foreach (int index in graph.Chain)
        {
            ref SegmentArc arc = ref graph[index];
            if (arc.IsExact || graph.Walk is not { } walk)
                continue;
            _memo.Add(arc.Key, _placer.Choose(walk, arc, cutoff));
            any = true;
        }

        return any;
    }

    private void AddGraph(int job, Walk walk, float cutoff)
    {
        if (_graphCount == _graphs.Count)
            _graphs.Add(new SegmentGraph());
        SegmentGraph graph = _graphs[_graphCount];
        Fill(graph, job, walk, cutoff);
        if (graph.Price < cutoff)
            _graphCount++;
    }

    private void Fill(SegmentGraph graph, int job, Walk walk, float cutoff)
    {
        float partners = PriceOfPartners(job, walk);
        graph.Begin(walk);
        _cutoff = cutoff;
        float perHop = _rates.PerHop + (_rates.PerPrice * _prices.Hop * walk.ModeSet.LeastWidth);
        for (int start = 0; start < walk.Hops; start++)
        {
            float left = cutoff - graph.CheapestTo(start) - (perHop * (walk.Hops - start));
            float entry = start == 0 || !(left > 0) ? partners : PriceOfJoint(walk.NodeAt(start), walk.ModeSet.Carriers);
            if (entry < left)
                AddArcs(graph, walk, start, entry, left - entry);
        }

        graph.Finish();
    }

    private float PriceOfJoint(int node, int regenerators)
    {
        float price = (regenerators * _rates.PerRegenerator) + limits.PriceOfRegeneratorsAt(node, regenerators, _policy.MayEvict);
        if (_policy.OpenSites?[node] == false && !solution.Usage.IsSite(node) && !instance.Live.IsOpen[node])
            price += _rates.PerPrice * _prices.SiteAt(node);
        if (!instance.HasInstalled)
            return price;

        // A spare regenerator is better than a new one, and an open site better than a new site.
        int installed = instance.Live.Installed[node];
        bool buysRegenerator = solution.Usage.UsersAt(node).Length + regenerators > installed;
        int purchases = (buysRegenerator ? 1 : 0) + (instance.Live.IsOpen[node] ? 0 : 1);
        float byPrice = NewEquipmentPriceShare * _rates.PerPrice * _prices.Regenerator;
        return price + (purchases * (byPrice + (NewEquipmentCountShare * _rates.PerRegenerator) + _rates.PerHop));
    }

    /// <summary>The price of evicting the disjoint partners that a walk meets.</summary>
    private float PriceOfPartners(int job, Walk walk)
    {
        float price = 0;
        foreach (DisjointPartner partner in instance.PartnersOf[job])
        {
            if (!partner.Bars(_physical, solution[partner.Job].Fibres, walk.Fibres))
                continue;
            bool traps = true;
            foreach (ref readonly Candidates.Entry entry in _policy.Pool.Of(instance, partner.Job).Entries.AsSpan())
                traps = traps && partner.Bars(_physical, entry.Walk.Fibres, walk.Fibres);
            price += _policy.MayEvict ? solution.Weights[partner.Job] * (traps ? TrapFactor : 1) : float.PositiveInfinity;
        }

        return price;
    }

    /// <summary>Adds an arc for each segment from a position, in each format.</summary>
    /// <param name="entry">The price of starting a lightpath there.</param>
    private void AddArcs(SegmentGraph graph, Walk walk, int start, float entry, float mostEvicted)
    {
        _estimate.BeginLightpath();
        (bool[] sites, DualPrices duals) = (_policy.Pool.Sites, _policy.Pool.Duals);
        (ulong route, float toll, float fullNoise, int reach) = (0, 0, 0, walk.Reach[start]);
        for (int end = start + 1; end <= reach; end++)
        {
            int fibre = walk.Fibres[end - 1];
            route = RouteHash.Extend(route, fibre);
            toll += _rates.PerHop + (_rates.PerDualPrice * (float)duals[fibre]);
            fullNoise += _physical.NoiseAtFullLoad[fibre];
            bool isUseful = end - start <= ShortSegmentHops || reach - end < LongestSegments || _sitesAreFew;
            isUseful |= _stock is not null && _stock.HasAnyAt(walk.NodeAfter(end));
            bool mayEnd = end == walk.Hops || (isUseful && sites[walk.NodeAt(end)]);
            int budget = mayEnd ? walk.BudgetsOf(start, end).Forward : int.MaxValue;
            float evicted = _estimate.Extend(fibre, budget);

            // A channel of two half slots needs no whole one.
            if (evicted >= mostEvicted && walk.ModeSet.Formats[0].Halves == HalfSlots.None)
                return;
            if (!mayEnd)
                continue;

            float fragility = budget < fullNoise ? (end - start) * (1 - (budget / fullNoise)) : 0;
            foreach (FeasibleFormat anywhere in walk.OptionsOf(start, end))
            {
                if (!_placer.Allows(anywhere.Format, walk))
                    continue;
                FeasibleFormat option = _policy.Aligns ? duals.Slots!.Aligned(anywhere) : anywhere;
                ChannelFormat format = option.Format;
                float spectrum = entry + (toll * format.Width / walk.ModeSet.LeastWidth) + (_rates.PerFragileHop * fragility);
                long paid = _stock is null
                    ? _placer.PriceOf(format, walk, start, end)
                    : _placer.NetPriceOf(format, walk, start, end, _stock);
                float price = spectrum + (_rates.PerPrice * paid);
                if (_rates.PerSlotPrice > 0)
                    price += _rates.PerSlotPrice * duals.Slots!.Of(option, walk.Fibres.AsSpan(start..end));
                if (_guided.Length > 0 && !_guided.AsSpan().Contains(Guide.KeyOf(route, format.Width)))
                    price += _rates.PerDeviation;
                if (graph.CheapestTo(start) + price >= _cutoff)
                    continue;
                graph.Add(new SegmentArc
                {
                    Key = MemoKey(route, format, isFirst: start == 0, isLast: end == walk.Hops),
                    Start = start,
                    End = end,
                    Option = option,
                    Toll = price,
                    Channel = new Channel(-1, option.Starts is null ? evicted : _estimate.LeastWide(format, option.Starts)),
                });
            }
        }
    }
}
