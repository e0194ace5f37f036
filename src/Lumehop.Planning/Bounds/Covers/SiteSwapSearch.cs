using Lumehop.Model;
using Lumehop.Planning.Graphs;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Bounds.Covers;

/// <summary>
/// Seeks the cheapest sites that give each request a chain in the reach graph, by swaps with constraint weighting. The set is kept
/// cheaper than the best so far, and swaps go on until it hits every known separator. It is then the new best, or shows more separators.
/// </summary>
internal sealed class SiteSwapSearch
{
    private const int None = -1;

    private readonly Separators _separators;
    private readonly long[] _prices;
    private readonly SeededRandom _random;
    private readonly WeightedCover _cover;
    private readonly int[] _allowed;
    private readonly ulong[][] _neighbours;
    private readonly CutSites _cuts;
    private readonly long[] _changedAt;
    private readonly long[] _tabuUntil;
    private long _price;
    private long _step;

    /// <param name="prices">By node. A node with no price is always open.</param>
    public SiteSwapSearch(Separators separators, long[] prices, SeededRandom random)
    {
        (_separators, _prices, _random) = (separators, prices, random);
        _cover = new WeightedCover(prices.Length);
        _allowed = NodeSet.Members(separators.Allowed);
        _neighbours = separators.Neighbours();
        _cuts = new CutSites(_neighbours);
        (_changedAt, _tabuUntil) = (new long[prices.Length], new long[prices.Length]);
    }

    /// <summary>
    /// Whether sites that reach each other stay joined, and a new site is in reach of an old one. Dense traffic needs a connected
    /// dominating set, and a search that may break it up meets too many separators.
    /// </summary>
    public bool StaysConnected { get; init; }

    private long Work => _cover.Work + _cuts.Work + _separators.Work + (_step * _allowed.Length);

    /// <summary>Returns the cheapest set found, with the nodes that have no price. Null only if none was known or found.</summary>
    /// <param name="known">A set that is enough.</param>
    /// <param name="floor">No set is cheaper.</param>
    public int[]? Run(int[]? known, long floor, CancellationToken cancellation)
    {
        long mostWork = Work + SiteSwapWork;
        long mostSteps = (long)SiteSwapsPerNode * _allowed.Length;
        _separators.RoundEachEnd().ForEach(_cover.AddMissed);
        foreach (int site in _allowed.Where(node => _prices[node] == 0).Union(known ?? []))
            Open(site);
        (int[]? best, long least) = known is null ? (null, long.MaxValue) : (NodeSet.Members(_cover.Sites), _price);
        for (; least > Math.Max(0, floor) && _step < mostSteps && Work < mostWork && !cancellation.IsCancellationRequested; _step++)
        {
            int opened = None;
            if (IsEnough())
                (best, least) = (NodeSet.Members(_cover.Sites), _price);
            else
                Open(opened = BestToOpen());
            while (_price >= least && _price > 0)
                Close(BestToClose(spared: opened));
            _cover.WeighMissed();
        }

        return best;
    }

    private bool IsEnough()
    {
        if (_cover.MissedCount == 0)
            _separators.MissedBy(_cover.Sites).ForEach(_cover.AddMissed);
        return _cover.MissedCount == 0;
    }

    private void Open(int node)
    {
        _cover.Open(node);
        _price += _prices[node];
        _changedAt[node] = _step;
    }

    private void Close(int node)
    {
        _cover.Close(node);
        _price -= _prices[node];
        _changedAt[node] = _step;
        _tabuUntil[node] = _step + 2 + _random.Next(MostSiteTabuSteps);
    }

    private double StakeForPrice(int node) => (double)_cover.StakeOf(node) / _prices[node];

    /// <summary>A node of a random missed separator if one may open, and otherwise any that leads towards it.</summary>
    private int BestToOpen()
    {
        int[] missed = _cover.Missed(_random.Next(_cover.MissedCount));
        int best = BestToOpenOf(missed);
        if (best == None)
            best = BestToOpenOf(_allowed);
        return best == None ? missed[_random.Next(missed.Length)] : best;
    }

    private int BestToOpenOf(int[] nodes)
    {
        (int best, double most) = (None, 0);
        foreach (int node in nodes)
        {
            if (_tabuUntil[node] > _step || NodeSet.Has(_cover.Sites, node))
                continue;
            double gain = StakeForPrice(node);
            bool isBetter = best == None || gain > most || (gain == most && _changedAt[node] < _changedAt[best]);
            if (isBetter && (!StaysConnected || NodeSet.Meets(_neighbours[node], _cover.Sites)))
                (best, most) = (node, gain);
        }

        return best;
    }

    /// <summary>The site that loses the least for its price. A cut node, or the site just opened, goes only if no other can.</summary>
    private int BestToClose(int spared)
    {
        ReadOnlySpan<bool> isCut = StaysConnected ? _cuts.Among(_cover.Sites) : [];
        (int best, (bool, double, long) least) = (None, default);
        foreach (int site in NodeSet.Members(_cover.Sites))
        {
            if (_prices[site] == 0)
                continue;
            bool isLastResort = site == spared || (StaysConnected && isCut[site]);
            (bool, double, long) loss = (isLastResort, StakeForPrice(site), _changedAt[site]);
            if (best == None || loss.CompareTo(least) < 0)
                (best, least) = (site, loss);
        }

        return best;
    }
}
