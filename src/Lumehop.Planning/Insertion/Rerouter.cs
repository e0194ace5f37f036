using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Phase 3: serves what is blocked over other routes and regenerators, and moves nothing that is lit.</summary>
internal sealed class Rerouter
{
    // Prices in hops: a short detour is better than a regenerator, and a site that is open better than a new one.
    private const int RegeneratorPrice = 4;
    private const int NewSitePrice = 4;

    // The first round allows only so many extra hops, so that one long detour does not take the room of several short ones.
    private const int ShortDetourHops = 2;

    private readonly PlanBuilder _builder;
    private readonly bool _takesRegenerators;
    private readonly FibreGraph _hops;
    private readonly RegeneratorLedger _ledger;
    private readonly LitNetwork _spectrum;
    private readonly ChainSearch _search;

    // Channels and regenerators are only ever taken, so a node that a source cannot reach stays out of its reach.
    private readonly Dictionary<int, bool[]> _reachBySource = [];

    private Rerouter(PlanBuilder builder, QualityModel quality, PhysicalLayer physical, bool takesRegenerators)
    {
        (_builder, _takesRegenerators) = (builder, takesRegenerators);
        _hops = FibreGraph.ByHops(builder.Problem);
        _ledger = builder.CountRegenerators();
        _spectrum = new LitNetwork(physical, builder.Wavelengths, builder.Lightpaths, builder.Unserved.Count());
        _search = new ChainSearch(builder.Problem, quality, _spectrum, RegenerationPrice);
    }

    public static void ServeMore(PlanBuilder builder, QualityModel quality, CancellationToken cancellation)
    {
        if (!cancellation.IsCancellationRequested && builder.Unserved.Any())
            new Rerouter(builder, quality, new PhysicalLayer(builder.Problem, quality), takesRegenerators: true).Run(cancellation);
    }

    /// <summary>The blocked requests that would fit the free channels together, if lightpaths did not interfere.</summary>
    public static IEnumerable<Request> WouldFitWithoutInterference(PlanBuilder builder, QualityModel quality, CancellationToken abort)
    {
        PlanBuilder trial = new(builder.Problem, builder.Wavelengths);
        builder.Chains.CopyTo(trial.Chains, 0);
        PhysicalLayer withoutInterference = new(builder.Problem, new IdealModel());
        new Rerouter(trial, quality, withoutInterference, takesRegenerators: false).Run(abort);
        return builder.Unserved.Except(trial.Unserved).Select(index => builder.Problem.Requests[index]);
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
        ImmutableArray<Request> requests = _builder.Problem.Requests;
        HashSet<(int From, int To)> failed = [];
        bool servedMore = false;
        int HopsOf(int index) => FewestHops(requests[index].From, requests[index].To);
        IEnumerable<int> shortestFirst = _builder.Unserved.OrderByFewKeys(HopsOf, cancellation);
        foreach (int index in shortestFirst)
        {
            (int from, int to) = (requests[index].From, requests[index].To);
            if (!failed.Contains((from, to)) && TryServe(from, to, detourHops) is { } chain)
                (_builder.Chains[index], servedMore) = (chain, true);
            else
                failed.Add((from, to));
        }

        return servedMore;
    }

    private ImmutableArray<RoutedLightpath>? TryServe(int from, int to, int? detourHops)
    {
        if (_reachBySource.TryGetValue(from, out bool[]? reach) && !reach[to])
            return null;
        int mostHops = (FewestHops(from, to) + detourHops) ?? int.MaxValue;
        (ImmutableArray<Route>? found, bool[] reached) = _search.Search(from, to, node => FewestHops(node, to), mostHops);
        if (found is null && detourHops is null)
            _reachBySource[from] = reached;
        if (found is not { } legs || _spectrum.TryLight(legs) is not { } chain)
            return null;
        if (_takesRegenerators)
            _ledger.TryTake(PlanBuilder.SitesOf(chain));
        return chain;
    }

    private int FewestHops(int from, int to) => (int?)_hops.Distance(from, to)?.First ?? _builder.Problem.Network.Nodes.Length;

    private int? RegenerationPrice(int node)
    {
        if (!_ledger.HasRoom(node))
            return null;
        return _ledger.Used(node) == 0 ? RegeneratorPrice + NewSitePrice : RegeneratorPrice;
    }
}
