using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Paths;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Rerouting;

/// <summary>Phase 3: serves what is blocked over other routes and regenerators, and moves nothing that is lit.</summary>
internal sealed class Rerouter
{
    // Prices in hops: a short detour is better than a regenerator, and a site that is open better than a new one.
    private const int RegeneratorPrice = 4;
    private const int NewSitePrice = 4;

    // The first round allows only so many extra hops, so that one long detour does not take the room of several short ones.
    private const int ShortDetourHops = 2;

    private readonly Draft _draft;
    private readonly bool _takesRegenerators;
    private readonly FibreGraph _hops;
    private readonly RegeneratorLedger _ledger;
    private readonly LitNetwork _spectrum;
    private readonly ChainSearch _search;

    // Room only shrinks, so what a source could not reach once it never will.
    private readonly Dictionary<int, bool[]> _reachBySource = [];

    private Rerouter(Draft draft, QualityModel quality, Medium medium, bool takesRegenerators)
    {
        (_draft, _takesRegenerators) = (draft, takesRegenerators);
        _hops = FibreGraph.ByHops(draft.Problem);
        _ledger = draft.CountRegenerators();
        _spectrum = new LitNetwork(medium, draft.Wavelengths, draft.Lightpaths, draft.Unserved.Count());
        _search = new ChainSearch(draft.Problem, quality, _spectrum, RegenerationPrice);
    }

    public static void ServeMore(Draft draft, QualityModel quality, CancellationToken cancellation)
    {
        if (draft.Unserved.Any())
            new Rerouter(draft, quality, new Medium(draft.Problem, quality), takesRegenerators: true).Run(cancellation);
    }

    /// <summary>The blocked requests that the free channels have room for, all together, if lightpaths did not disturb each other.</summary>
    public static IEnumerable<Request> WouldFitWithoutInterference(Draft draft, QualityModel quality)
    {
        Draft trial = new(draft.Problem, draft.Wavelengths);
        draft.Chains.CopyTo(trial.Chains, 0);
        new Rerouter(trial, quality, new Medium(draft.Problem, new IdealModel()), takesRegenerators: false).Run(CancellationToken.None);
        return draft.Unserved.Except(trial.Unserved).Select(index => draft.Problem.Requests[index]);
    }

    private void Run(CancellationToken cancellation)
    {
        RunRound(ShortDetourHops, cancellation);
        bool servedMore = true;
        while (servedMore)
            servedMore = RunRound(detourHops: null, cancellation);
    }

    private bool RunRound(int? detourHops, CancellationToken cancellation)
    {
        ImmutableArray<Request> requests = _draft.Problem.Requests;
        HashSet<(int From, int To)> failed = [];
        bool servedMore = false;
        foreach (int index in _draft.Unserved.OrderBy(index => FewestHops(requests[index].From, requests[index].To)).TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            (int from, int to) = (requests[index].From, requests[index].To);
            if (!failed.Contains((from, to)) && TryServe(from, to, detourHops) is { } chain)
                (_draft.Chains[index], servedMore) = (chain, true);
            else
                failed.Add((from, to));
        }

        return servedMore;
    }

    private ImmutableArray<LitRoute>? TryServe(int from, int to, int? detourHops)
    {
        if (_reachBySource.TryGetValue(from, out bool[]? reach) && !reach[to])
            return null;
        (ImmutableArray<Route>? found, bool[] reached) = _search.Search(from, to, node => FewestHops(node, to), (FewestHops(from, to) + detourHops) ?? int.MaxValue);
        if (found is null && detourHops is null)
            _reachBySource[from] = reached;
        if (found is not { } legs || _spectrum.TryLight(legs) is not { } chain)
            return null;
        if (_takesRegenerators)
            _ledger.TryTake(Draft.SitesOf(chain));
        return chain;
    }

    private int FewestHops(int from, int to) => (int?)_hops.Distance(from, to)?.First ?? _draft.Problem.Network.Nodes.Length;

    private int? RegenerationPrice(int node) => _ledger.HasRoom(node) ? RegeneratorPrice + (_ledger.Used(node) == 0 ? NewSitePrice : 0) : null;
}
