using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Routing;

/// <summary>The ground that a connection and its backup cover. Parallel links between two nodes are the same ground.</summary>
internal sealed class Footprint
{
    // Two are alike if they have more than this share of the smaller in common. Pairs have less choice than single routes.
    private const double MostSharedByRoutes = 1.0 / 2, MostSharedByPairs = 2.0 / 3;

    // A span of no length, or of none that is known, still counts.
    private const double LeastKm = 1;

    private readonly Dictionary<(string, string), double> _kmBySpan = [];
    private readonly HashSet<(string, string)> _working;
    private readonly double _mostShared;

    /// <param name="backup">Empty if there is none.</param>
    /// <param name="bridges">What <see cref="BridgesBetween"/> gave. They make no two routes alike.</param>
    public Footprint(Network network, int[] working, int[] backup, int[] bridges)
    {
        IEnumerable<Link> SpansOf(IEnumerable<int> fibres) =>
            fibres.Select(fibre => network.Fibres[fibre].Link).Except(bridges).SelectMany(network.SpansOfLink);
        Fibres = [.. working, .. backup];
        Km = Fibres.Sum(network.FibreKm);
        _mostShared = backup.Length == 0 ? MostSharedByRoutes : MostSharedByPairs;
        _working = [.. SpansOf(working).Select(EndsOf)];
        foreach (Link span in SpansOf(Fibres))
            _kmBySpan.TryAdd(EndsOf(span), Math.Max(LeastKm, span.LengthKm ?? 0));
    }

    public int[] Fibres { get; }

    /// <summary>Of both paths together.</summary>
    public double Km { get; }

    /// <summary>The links that every route between two nodes takes.</summary>
    public static int[] BridgesBetween(Problem problem, int from, int to)
    {
        Network network = problem.Network;
        float[] costs = [.. network.Fibres.Select((_, fibre) => FibreGraph.IsUsable(problem, fibre) ? 1 : float.PositiveInfinity)];
        RoutePair? pair = PairFinder.Find(network, from, to, Protection.Link, costs);
        return pair is null ? [] : [.. pair.First.Intersect(pair.Second).Select(fibre => network.Fibres[fibre].Link)];
    }

    public bool IsLike(Footprint other)
    {
        double shared = _kmBySpan.Where(span => other._kmBySpan.ContainsKey(span.Key)).Sum(span => span.Value);
        double smaller = Math.Min(_kmBySpan.Values.Sum(), other._kmBySpan.Values.Sum());
        return smaller == 0 || shared > _mostShared * smaller || _working.SetEquals(other._working);
    }

    private static (string, string) EndsOf(Link span) =>
        string.CompareOrdinal(span.From, span.To) < 0 ? (span.From, span.To) : (span.To, span.From);
}
