using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>
/// Finds the cheapest chain of lightpaths along any of a job's walks. Exact prices are dear, so it works them out only for the
/// chain that looks cheapest, and goes on until that chain stays the cheapest (a lazy shortest path).
/// </summary>
internal sealed class ChainFinder(Workload workload, Layout layout, Rationing rationing)
{
    private const int ChainsToPrice = 4;
    private const int CutsOfAnyLength = 6;
    private const int LongestCuts = 4;
    private const int TrapFactor = 10;

    private readonly Medium _medium = layout.Medium;
    private readonly RunningEstimate _estimate = new(layout.Medium, layout.Occupancy);
    private readonly ChannelMemo _memo = new();
    private readonly List<ChainGraph> _graphs = [];
    private readonly ChainLighter _lighter = new(workload, layout);
    private Menu[] _menus = [];
    private bool[] _sites = [];
    private bool _sitesAreFew;
    private int _graphCount;
    private bool _mayEvict;
    private float _cutoff;
    private Taste _rates;

    public void BeginMove(Catalogue catalogue, Taste taste, bool mayEvict)
    {
        (_menus, _sites, _sitesAreFew, _mayEvict) = (catalogue.Menus, catalogue.Sites, 2 * catalogue.SiteCount < _medium.NodeCount, mayEvict);
        _estimate.BeginMove(mayEvict);
        _rates = taste with
        {
            PerRegenerator = taste.PerRegenerator + rationing.RateOf(layout.Ledger.Regenerators),
            PerPrice = taste.PerPrice + rationing.RateOf(layout.Ledger.Price, workload.Tariff.Step),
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
    public bool TryLight(int job, Menu menu, ulong walks, ConnectionRole role, Walk? backup = null)
    {
        _lighter.Backup = backup;
        if (role == ConnectionRole.Protection)
            _estimate.BeginMove(_mayEvict);
        _graphCount = 0;
        _memo.Clear();
        _lighter.Begin(job, role, _mayEvict);
        return Cheapest(job, menu, walks, role) is { Walk: { } walk } graph && _lighter.TryLight(graph, walk);
    }

    private ChainGraph? Cheapest(int job, Menu menu, ulong walks, ConnectionRole role)
    {
        // The first walk often has a free channel, and its exact price then rules out most others unseen.
        AddGraph(job, menu.Entries[BitOperations.TrailingZeroCount(walks)].Walk, float.PositiveInfinity);
        ChainGraph? best = Refine(known: null, mostChains: 1);
        for (walks &= walks - 1; walks != 0; walks &= walks - 1)
        {
            ref readonly Menu.Entry entry = ref menu.Entries[BitOperations.TrailingZeroCount(walks)];
            float cutoff = best?.Price ?? float.PositiveInfinity;
            long price = entry.Price - (role == ConnectionRole.Protection ? workload.Tariff.MostSavedBySwitches(entry.Walk.Rig) : 0);
            if ((_rates.PerHop * entry.Walk.Hops) + (_rates.PerScarcity * entry.Scarcity) + (_rates.PerRegenerator * entry.Regenerators) + (_rates.PerPrice * price) < cutoff)
                AddGraph(job, entry.Walk, cutoff);
        }

        return Refine(best, _mayEvict ? ChainsToPrice : 4 * ChainsToPrice);
    }

    /// <summary>Prices the chains that look cheapest, and returns the graph of the cheapest whose price is exact.</summary>
    private ChainGraph? Refine(ChainGraph? known, int mostChains)
    {
        ChainGraph? best = known;
        for (int chains = 0; chains < mostChains || (best is null && mostChains > 1);)
        {
            ChainGraph? next = null;
            for (int index = 0; index < _graphCount; index++)
            {
                ChainGraph graph = _graphs[index];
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
    private bool PriceChain(ChainGraph graph, float cutoff)
    {
        bool any = false;
        foreach (int index in graph.Chain)
        {
            ref Cut cut = ref graph[index];
            if (cut.IsExact || graph.Walk is not { } walk)
                continue;
            _memo.Add(cut.Key, _lighter.Choose(walk, cut, cutoff));
            any = true;
        }

        return any;
    }

    private void AddGraph(int job, Walk walk, float cutoff)
    {
        float rivals = PriceOfRivals(job, walk);
        if (_graphCount == _graphs.Count)
            _graphs.Add(new ChainGraph());
        ChainGraph graph = _graphs[_graphCount];
        graph.Begin(walk);
        _cutoff = cutoff;
        float perHop = _rates.PerHop + (_rates.PerPrice * workload.Tariff.Hop * walk.Rig.LeastWidth);
        for (int start = 0; start < walk.Hops; start++)
        {
            float left = cutoff - graph.CheapestTo(start) - (perHop * (walk.Hops - start));
            float entry = start == 0 || !(left > 0) ? rivals : PriceOfJoint(walk.NodeAt(start), walk.Rig.Carriers);
            if (entry < left)
                AddCuts(graph, walk, start, entry, left - entry);
        }

        graph.Finish();
        if (graph.Price < cutoff)
            _graphCount++;
    }

    private float PriceOfJoint(int node, int regenerators)
    {
        float price = (regenerators * _rates.PerRegenerator) + rationing.PriceOfRegeneratorsAt(node, regenerators, _mayEvict);
        if (!workload.HasInstalled)
            return price;

        // A spare regenerator is better than a new one, and an open site better than a new site.
        int installed = workload.Live.Installed[node];
        int newness = (layout.Ledger.UsersAt(node).Length + regenerators > installed ? 1 : 0) + (installed == 0 ? 1 : 0);
        return price + (newness * ((0.25f * _rates.PerPrice * workload.Tariff.Regenerator) + (0.01f * _rates.PerRegenerator) + _rates.PerHop));
    }

    private float PriceOfRivals(int job, Walk walk)
    {
        float price = 0;
        foreach (Rival rival in workload.RivalsOf[job])
        {
            if (!rival.Bars(_medium, layout[rival.Job].Fibres, walk.Fibres))
                continue;

            // Two rivals would take a route that leaves the other none by turns, for ever.
            bool traps = true;
            foreach (ref readonly Menu.Entry entry in _menus[workload.KindOfJob[rival.Job]].Entries.AsSpan())
                traps = traps && rival.Bars(_medium, entry.Walk.Fibres, walk.Fibres);
            price += _mayEvict ? layout.Weights[rival.Job] * (traps ? TrapFactor : 1) : float.PositiveInfinity;
        }

        return price;
    }

    private void AddCuts(ChainGraph graph, Walk walk, int start, float entry, float mostEvicted)
    {
        _estimate.BeginLightpath();
        (ulong key, float toll, float fullNoise, int reach) = (0, 0, 0, walk.Reach[start]);
        for (int end = start + 1; end <= reach; end++)
        {
            int fibre = walk.Fibres[end - 1];
            key = Walk.Extend(key, fibre);
            toll += _rates.PerHop + (_rates.PerScarcity * (float)workload.Scarcity[fibre]);
            fullNoise += _medium.NoiseAtFullLoad[fibre];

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
            foreach (Option option in walk.OptionsOf(start, end))
            {
                Format format = option.Format;
                float price = entry + (toll * format.Width / walk.Rig.LeastWidth) + (_rates.PerFragileHop * fragility) + (_rates.PerPrice * _lighter.PriceOf(format, walk, start, end));
                if (graph.CheapestTo(start) + price >= _cutoff || !_lighter.Allows(format, walk, start, end))
                    continue;
                Channel estimate = new(-1, option.Starts is null ? evicted : _estimate.LeastWide(format.Width, option.Starts));
                graph.Add(new Cut { Key = key + (ulong)(4 * format.Id) + (start == 0 ? 1UL : 0) + (end == walk.Hops ? 2UL : 0), Start = start, End = end, Option = option, Toll = price, Channel = estimate });
            }
        }
    }
}
