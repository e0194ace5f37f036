using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// Finds the cheapest chain of lightpaths along any of a job's walks. Exact prices are dear, so it works them out only for the
/// chain that looks cheapest, and goes on until that chain stays the cheapest (a lazy shortest path).
/// </summary>
internal sealed class ChainFinder(Instance instance, Solution solution, ResourceLimits limits)
{
    private const int ChainsToPrice = 4;
    private const int CutsOfAnyLength = 6;
    private const int LongestCuts = 4;
    private const int TrapFactor = 10;

    private readonly PhysicalLayer _physical = solution.PhysicalLayer;
    private readonly RunningEstimate _estimate = new(solution.PhysicalLayer, solution.Occupancy);
    private readonly ChannelMemo _memo = new();
    private readonly List<SegmentGraph> _graphs = [];
    private readonly ChainPlacer _lighter = new(instance, solution);
    private Candidates[] _menus = [];
    private bool[] _sites = [];
    private bool _sitesAreFew;
    private int _graphCount;
    private bool _mayEvict;
    private float _cutoff;
    private InsertionCosts _rates;

    public void BeginMove(CandidatePool candidatePool, InsertionCosts costs, bool mayEvict)
    {
        (_menus, _sites, _sitesAreFew, _mayEvict) = (candidatePool.Candidates, candidatePool.Sites, 2 * candidatePool.SiteCount < _physical.NodeCount, mayEvict);
        _estimate.BeginMove(mayEvict);
        _rates = costs with
        {
            PerRegenerator = costs.PerRegenerator + limits.RateOf(solution.Usage.Regenerators),
            PerPrice = costs.PerPrice + limits.RateOf(solution.Usage.Price, instance.Prices.Step),
        };
    }

    /// <summary>Roughly what the cheapest chain along a walk costs.</summary>
    public float Estimate(int job, Walk walk)
    {
        (_graphCount, _lighter.Backup) = (0, null);
        _lighter.Begin(job, ConnectionRole.Working, _mayEvict);
        AddGraph(job, walk, float.PositiveInfinity);
        return _graphs[0].Price;
    }

    /// <summary>Adds to a job the cheapest chain along the walks whose bits are set. On failure the job may hold part of one.</summary>
    public bool TryLight(int job, Candidates candidates, ulong walks, ConnectionRole role, Walk? backup = null)
    {
        _lighter.Backup = backup;
        if (role == ConnectionRole.Protection)
            _estimate.BeginMove(_mayEvict);
        _graphCount = 0;
        _memo.Clear();
        _lighter.Begin(job, role, _mayEvict);
        return Cheapest(job, candidates, walks, role) is { Walk: { } walk } graph && _lighter.TryLight(graph, walk);
    }

    private SegmentGraph? Cheapest(int job, Candidates candidates, ulong walks, ConnectionRole role)
    {
        // The first walk often has a free channel, and its exact price then rules out most others unseen.
        AddGraph(job, candidates.Entries[BitOperations.TrailingZeroCount(walks)].Walk, float.PositiveInfinity);
        SegmentGraph? best = Refine(known: null, mostChains: 1);
        for (walks &= walks - 1; walks != 0; walks &= walks - 1)
        {
            ref readonly Candidates.Entry entry = ref candidates.Entries[BitOperations.TrailingZeroCount(walks)];
            float cutoff = best?.Price ?? float.PositiveInfinity;
            long price = entry.Price - (role == ConnectionRole.Protection ? instance.Prices.MostSavedBySwitches(entry.Walk.ModeSet) : 0);
            if ((_rates.PerHop * entry.Walk.Hops) + (_rates.PerScarcity * entry.Scarcity) + (_rates.PerRegenerator * entry.Regenerators) + (_rates.PerPrice * price) < cutoff)
                AddGraph(job, entry.Walk, cutoff);
        }

        return Refine(best, _mayEvict ? ChainsToPrice : 4 * ChainsToPrice);
    }

    /// <summary>Prices the chains that look cheapest, and returns the graph of the cheapest whose price is exact.</summary>
    private SegmentGraph? Refine(SegmentGraph? known, int mostChains)
    {
        SegmentGraph? best = known;
        for (int chains = 0; chains < mostChains || (best is null && mostChains > 1);)
        {
            SegmentGraph? next = null;
            for (int index = 0; index < _graphCount; index++)
            {
                SegmentGraph graph = _graphs[index];
                if (graph != best && graph.Price < ((next ?? best)?.Price ?? float.PositiveInfinity))
                    next = graph;
            }

            if (next is null)
                break;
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

    /// <summary>Chooses channels for the cuts of a graph's cheapest chain. Returns false if all of them had one already.</summary>
    private bool PriceChain(SegmentGraph graph, float cutoff)
    {
        bool any = false;
        foreach (int index in graph.Chain)
        {
            ref SegmentArc cut = ref graph[index];
            if (cut.IsExact || graph.Walk is not { } walk)
                continue;
            _memo.Add(cut.Key, _lighter.Choose(walk, cut, cutoff));
            any = true;
        }

        return any;
    }

    private void AddGraph(int job, Walk walk, float cutoff)
    {
        float partners = PriceOfRivals(job, walk);
        if (_graphCount == _graphs.Count)
            _graphs.Add(new SegmentGraph());
        SegmentGraph graph = _graphs[_graphCount];
        graph.Begin(walk);
        _cutoff = cutoff;
        float perHop = _rates.PerHop + (_rates.PerPrice * instance.Prices.Hop * walk.ModeSet.LeastWidth);
        for (int start = 0; start < walk.Hops; start++)
        {
            float left = cutoff - graph.CheapestTo(start) - (perHop * (walk.Hops - start));
            float entry = start == 0 || !(left > 0) ? partners : PriceOfJoint(walk.NodeAt(start), walk.ModeSet.Carriers);
            if (entry < left)
                AddCuts(graph, walk, start, entry, left - entry);
        }

        graph.Finish();
        if (graph.Price < cutoff)
            _graphCount++;
    }

    private float PriceOfJoint(int node, int regenerators)
    {
        float price = (regenerators * _rates.PerRegenerator) + limits.PriceOfRegeneratorsAt(node, regenerators, _mayEvict);
        if (!instance.HasInstalled)
            return price;

        // A spare regenerator is better than a new one, and an open site better than a new site.
        int installed = instance.Live.Installed[node];
        int newness = (solution.Usage.UsersAt(node).Length + regenerators > installed ? 1 : 0) + (installed == 0 ? 1 : 0);
        return price + (newness * ((0.25f * _rates.PerPrice * instance.Prices.Regenerator) + (0.01f * _rates.PerRegenerator) + _rates.PerHop));
    }

    private float PriceOfRivals(int job, Walk walk)
    {
        float price = 0;
        foreach (DisjointPartner partner in instance.PartnersOf[job])
        {
            if (!partner.Bars(_physical, solution[partner.Job].Fibres, walk.Fibres))
                continue;

            // Two rivals would take a route that leaves the other none by turns, for ever.
            bool traps = true;
            foreach (ref readonly Candidates.Entry entry in _menus[instance.CommodityOfJob[partner.Job]].Entries.AsSpan())
                traps = traps && partner.Bars(_physical, entry.Walk.Fibres, walk.Fibres);
            price += _mayEvict ? solution.Weights[partner.Job] * (traps ? TrapFactor : 1) : float.PositiveInfinity;
        }

        return price;
    }

    private void AddCuts(SegmentGraph graph, Walk walk, int start, float entry, float mostEvicted)
    {
        _estimate.BeginLightpath();
        (ulong key, float toll, float fullNoise, int reach) = (0, 0, 0, walk.Reach[start]);
        for (int end = start + 1; end <= reach; end++)
        {
            int fibre = walk.Fibres[end - 1];
            key = RouteHash.Extend(key, fibre);
            toll += _rates.PerHop + (_rates.PerScarcity * (float)instance.Scarcity[fibre]);
            fullNoise += _physical.NoiseAtFullLoad[fibre];

            // Where every node is a site, a long walk has too many cuts, and those of middling length add little.
            bool isCut = end == walk.Hops
                || (_sites[walk.NodeAt(end)] && (end - start <= CutsOfAnyLength || reach - end < LongestCuts || _sitesAreFew));
            int budget = isCut ? walk.BudgetsOf(start, end).Forward : int.MaxValue;
            float evicted = _estimate.Extend(fibre, budget);
            if (evicted >= mostEvicted)
                return;
            if (!isCut)
                continue;
            float fragility = budget < fullNoise ? (end - start) * (1 - (budget / fullNoise)) : 0;
            foreach (FeasibleFormat option in walk.OptionsOf(start, end))
            {
                ChannelFormat format = option.Format;
                float price = entry + (toll * format.Width / walk.ModeSet.LeastWidth) + (_rates.PerFragileHop * fragility) + (_rates.PerPrice * _lighter.PriceOf(format, walk, start, end));
                if (graph.CheapestTo(start) + price >= _cutoff || !_lighter.Allows(format, walk, start, end))
                    continue;
                Channel estimate = new(-1, option.Starts is null ? evicted : _estimate.LeastWide(format.Width, option.Starts));
                graph.Add(new SegmentArc { Key = key + (ulong)(4 * format.Id) + (start == 0 ? 1UL : 0) + (end == walk.Hops ? 2UL : 0), Start = start, End = end, Option = option, Toll = price, Channel = estimate });
            }
        }
    }
}
