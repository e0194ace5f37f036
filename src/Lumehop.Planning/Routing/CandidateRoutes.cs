using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>The k shortest routes (Yen) of each pair, judged in an empty network and worked out when first asked for.</summary>
internal sealed class CandidateRoutes
{
    private readonly PhysicalLayer _physical;
    private readonly QualityModel _quality;
    private readonly int _k;
    private readonly FibreGraph _byLength;
    private readonly FibreGraph _byHops;
    private readonly LeastImpairments _leastImpairments;
    private readonly Dictionary<(int From, int To), ImmutableArray<Route>> _feasible = [];
    private readonly Dictionary<(int From, int To), bool> _transparent = [];

    public CandidateRoutes(Problem problem, QualityModel quality, int k)
    {
        (_physical, _quality, _k) = (new PhysicalLayer(problem, quality), quality, k);
        (_byLength, _byHops) = (FibreGraph.ByLength(problem), FibreGraph.ByHops(problem));
        _leastImpairments = new LeastImpairments(problem, quality);
    }

    /// <summary>Those of the k shortest routes that work alone, shortest first.</summary>
    public ImmutableArray<Route> Feasible(int from, int to)
    {
        if (!_feasible.TryGetValue((from, to), out ImmutableArray<Route> routes))
            routes = _feasible[(from, to)] = [.. Passing(from, to, _quality.IsFeasible)];
        return routes;
    }

    /// <summary>Whether one of them works alone with the safety margin to spare.</summary>
    public bool IsTransparent(int from, int to)
    {
        if (!_transparent.TryGetValue((from, to), out bool isTransparent))
            isTransparent = _transparent[(from, to)] = Feasible(from, to).Any(route => Passes(route, _quality.IsTransparent));
        return isTransparent;
    }

    /// <summary>
    /// The transparent route that is shortest, or has the fewest hops; null if there is none. The virtual topology asks this of
    /// every pair, so nothing is kept, and the search ends at the first route that cannot be beaten.
    /// </summary>
    public Route? BestTransparent(int from, int to, bool byHops)
    {
        Route? best = null;
        foreach (Route route in Passing(from, to, _quality.IsTransparent))
        {
            if (best is null || route.Hops < best.Hops)
                best = route;
            if (!byHops || best.Hops == _byHops.Distance(from, to)?.First)
                break;
        }

        return best;
    }

    private IEnumerable<Route> Passing(int from, int to, Func<RouteTerms, bool> test)
    {
        // Most pairs of a large network are far out of reach, and need no search.
        if (_leastImpairments.Between(from, to) is not { } least || !test(least))
            return [];
        return _byLength.Routes(from, to).Take(_k).Where(route => Passes(route, test));
    }

    private bool Passes(Route route, Func<RouteTerms, bool> test) =>
        test(_quality.TermsOf(route.Fibres.AsSpan()))
        && (!_physical.Duplex || (route.Reversed() is { } back && test(_quality.TermsOf(back.Fibres.AsSpan()))))
        && _physical.BearsOwnWayBack(route.Fibres.AsSpan());
}
