using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Planning.Paths;

/// <summary>The k shortest routes of each pair of nodes, judged in an empty network and worked out when first asked for.</summary>
internal sealed class CandidateRoutes
{
    private readonly Problem _problem;
    private readonly QualityModel _quality;
    private readonly int _k;
    private readonly FibreGraph _graph;
    private readonly LeastTerms _leastTerms;
    private readonly Dictionary<(int From, int To), Judged> _known = [];

    public CandidateRoutes(Problem problem, QualityModel quality, int k)
    {
        (_problem, _quality, _k) = (problem, quality, k);
        _graph = FibreGraph.ByLength(problem);
        _leastTerms = new LeastTerms(problem, quality);
    }

    /// <summary>Those of the k shortest routes that work alone, shortest first.</summary>
    public ImmutableArray<Route> Feasible(int from, int to) => Judge(from, to).Feasible;

    /// <summary>Those that work alone with the safety margin to spare. If there is one, the pair is transparent.</summary>
    public ImmutableArray<Route> Transparent(int from, int to) => Judge(from, to).Transparent;

    private Judged Judge(int from, int to)
    {
        if (_known.TryGetValue((from, to), out Judged judged))
            return judged;
        // Most pairs of a large network are far out of reach, and need neither a search nor an entry.
        if (_leastTerms.Between(from, to) is not { } least || !_quality.IsFeasible(least))
            return new Judged([], []);
        ImmutableArray<Route> feasible = [.. _graph.Routes(from, to).Take(_k).Where(route => Passes(route, _quality.IsFeasible))];
        return _known[(from, to)] = new Judged(feasible, [.. feasible.Where(route => Passes(route, _quality.IsTransparent))]);
    }

    private bool Passes(Route route, Func<RouteTerms, bool> test) =>
        test(_quality.TermsOf(route.Fibres.AsSpan()))
        && (!_problem.Settings.Duplex || (route.Reversed() is { } back && test(_quality.TermsOf(back.Fibres.AsSpan()))));

    private readonly record struct Judged(ImmutableArray<Route> Feasible, ImmutableArray<Route> Transparent);
}
