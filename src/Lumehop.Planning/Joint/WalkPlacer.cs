using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>
/// Places a job on the cheapest chain of lightpaths along any of its walks. Exact prices are dear, so it works them out only
/// for the chain that looks cheapest, and goes on until that chain stays the cheapest (a lazy shortest path).
/// </summary>
internal sealed class WalkPlacer(Workload workload, Layout layout, Rationing rationing, Catalogue catalogue, SeededRandom random) : IJointPlacer
{
    private const int ChainsToPrice = 4;
    private const int CutsOfAnyLength = 6;
    private const int LongestCuts = 4;
    private const int TrapFactor = 10;

    private readonly Medium _medium = layout.Medium;
    private readonly RunningEstimate _estimate = new(layout.Medium, layout.Occupancy);
    private readonly ChannelMemo _memo = new();
    private readonly List<ChainGraph> _graphs = [];
    private readonly bool[] _failedLast = new bool[layout.JobCount];
    private int _graphCount;
    private bool _mayEvict;
    private float _cutoff;
    private Taste _rates;

    public Catalogue Catalogue { get; set; } = catalogue;

    public Taste Taste { get; set; }

    public float SizeOf(int job) => Catalogue.Menus[workload.KindOfJob[job]].Size;

    public bool TryPlace(int job, bool mayEvict)
    {
        ReadOnlySpan<Menu.Entry> entries = Catalogue.Menus[workload.KindOfJob[job]].Entries;
        if (entries.IsEmpty || layout.Occupancy.Limit == 0)
            return false;

        // The cheapest chain may be one that cannot be had, such as a detour that meets itself. Chance gets round that.
        if (_failedLast[job] && mayEvict)
            entries = entries.Slice(random.Next(entries.Length), 1);
        BeginMove(mayEvict);
        bool placed = Cheapest(entries, job) is { } graph && TryLight(graph, job) && rationing.TryAfford(job, mayEvict);
        if (!placed)
            layout.Remove(job);
        _failedLast[job] = mayEvict && !placed && !_failedLast[job];
        return placed;
    }

    private void BeginMove(bool mayEvict)
    {
        (_mayEvict, _graphCount) = (mayEvict, 0);
        _estimate.BeginMove(mayEvict);
        _memo.Clear();
        _rates = Taste with
        {
            PerRegenerator = Taste.PerRegenerator + rationing.RateOf(layout.Ledger.Regenerators),
            PerPrice = Taste.PerPrice + rationing.RateOf(layout.Ledger.Price, workload.Tariff.Step),
        };
    }

    private ChainGraph? Cheapest(ReadOnlySpan<Menu.Entry> entries, int job)
    {
        // The first walk often has a free channel, and its exact price then rules out most others unseen.
        AddGraph(job, entries[0].Walk, float.PositiveInfinity);
        ChainGraph? best = Refine(job, known: null, mostChains: 1);
        foreach (ref readonly Menu.Entry entry in entries[1..])
        {
            float cutoff = best?.Price ?? float.PositiveInfinity;
            float least = (_rates.PerHop * entry.Walk.Hops) + (_rates.PerScarcity * entry.Scarcity) + (_rates.PerRegenerator * entry.Regenerators) + (_rates.PerPrice * entry.Price);
            if (least < cutoff)
                AddGraph(job, entry.Walk, cutoff);
        }

        return Refine(job, best, _mayEvict ? ChainsToPrice : 4 * ChainsToPrice);
    }

    /// <summary>Prices the chains that look cheapest, and returns the graph of the cheapest whose price is exact.</summary>
    private ChainGraph? Refine(int job, ChainGraph? known, int mostChains)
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
            while (next.Price < cutoff && PriceChain(next, job, cutoff))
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
    private bool PriceChain(ChainGraph graph, int job, float cutoff)
    {
        bool any = false;
        foreach (int index in graph.Chain)
        {
            ref Cut cut = ref graph[index];
            if (cut.IsExact)
                continue;
            _memo.Add(cut.Key, Choose(SegmentOf(graph, cut), job, cutoff));
            any = true;
        }

        return any;
    }

    private Channel Choose(in Segment segment, int job, float cutoff) =>
        layout.Channels.Choose(segment, job, _mayEvict ? cutoff : ChannelChooser.LeastWeight);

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
            float entry = start == 0 || !(left > 0) ? rivals : (walk.Rig.Carriers * _rates.PerRegenerator) + rationing.PriceOfRegeneratorsAt(walk.NodeAt(start), walk.Rig.Carriers, _mayEvict);
            if (entry < left)
                AddCuts(graph, walk, start, entry, left - entry);
        }

        graph.Finish();
        if (graph.Price < cutoff)
            _graphCount++;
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
            foreach (ref readonly Menu.Entry entry in Catalogue.Menus[workload.KindOfJob[rival.Job]].Entries.AsSpan())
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
                || (Catalogue.Sites[walk.NodeAt(end)] && (end - start <= CutsOfAnyLength || reach - end < LongestCuts || 2 * Catalogue.SiteCount < _medium.NodeCount));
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
                float price = entry + (toll * format.Width / walk.Rig.LeastWidth) + (_rates.PerFragileHop * fragility) + (_rates.PerPrice * PriceOf(format, walk, start, end));
                if (graph.CheapestTo(start) + price >= _cutoff)
                    continue;
                Channel estimate = new(-1, option.Starts is null ? evicted : _estimate.LeastWide(format.Width, option.Starts));
                graph.Add(new Cut { Key = key + (ulong)format.Id, Start = start, End = end, Option = option, Toll = price, Channel = estimate });
            }
        }
    }

    private bool TryLight(ChainGraph graph, int job)
    {
        if (graph.Walk is not { } walk)
            return false;
        foreach (Rival rival in workload.RivalsOf[job])
        {
            if (rival.Bars(_medium, layout[rival.Job].Fibres, walk.Fibres))
                layout.Evict(rival.Job);
        }

        ReadOnlySpan<int> chain = graph.Chain;
        for (int link = chain.Length - 1; link >= 0; link--)
        {
            Cut cut = graph[chain[link]];
            Segment segment = SegmentOf(graph, cut);

            // The job's earlier lightpaths may now be in the way, or may have made room.
            Channel channel = link == chain.Length - 1 || layout.Channels.IsFree(segment, cut.Channel.Slot, job) ? cut.Channel : Choose(segment, job, float.PositiveInfinity);
            if (!channel.Exists)
                return false;
            layout.Place(job, segment, channel.Slot, new Outlay(cut.Option.Format, PriceOf(cut.Option.Format, walk, cut.Start, cut.End), cut.Start > 0 ? walk.Rig.Carriers : 0));
        }

        return true;
    }

    private long PriceOf(Format format, Walk walk, int start, int end) => workload.Tariff.Of(format, end - start, start == 0, end == walk.Hops);

    private static Segment SegmentOf(ChainGraph graph, in Cut cut) =>
        graph.Walk is { } walk ? new Segment(walk.Fibres.AsSpan(cut.Start..cut.End), walk.BudgetsOf(cut.Start, cut.End), cut.Option.Format.Width, cut.Option.Starts) : default;
}
