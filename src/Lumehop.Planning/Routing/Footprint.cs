using Lumehop.Model;

namespace Lumehop.Planning.Routing;

/// <summary>The ground that a connection and its backup cover. Parallel links between two nodes are the same ground.</summary>
internal sealed class Footprint
{
    /// <summary>Two that have more than this share of the smaller one in common are alike.</summary>
    private const double MostShared = 2.0 / 3;

    // A span of no length, or of none that is known, still counts.
    private const double LeastKm = 1;

    private readonly Dictionary<(string, string), double> _kmBySpan = [];
    private readonly HashSet<(string, string)> _working;

    /// <param name="backup">Empty if there is none.</param>
    public Footprint(Network network, int[] working, int[] backup)
    {
        IEnumerable<Link> SpansOf(int[] fibres) => fibres.SelectMany(fibre => network.SpansOfLink(network.Fibres[fibre].Link));
        Fibres = [.. working, .. backup];
        Km = Fibres.Sum(network.FibreKm);
        _working = [.. SpansOf(working).Select(EndsOf)];
        foreach (Link span in SpansOf(Fibres))
            _kmBySpan.TryAdd(EndsOf(span), Math.Max(LeastKm, span.LengthKm ?? 0));
    }

    public int[] Fibres { get; }

    /// <summary>Of both paths together.</summary>
    public double Km { get; }

    public bool IsLike(Footprint other)
    {
        double shared = _kmBySpan.Where(span => other._kmBySpan.ContainsKey(span.Key)).Sum(span => span.Value);
        double smaller = Math.Min(_kmBySpan.Values.Sum(), other._kmBySpan.Values.Sum());
        return shared > MostShared * smaller || _working.SetEquals(other._working);
    }

    private static (string, string) EndsOf(Link span) =>
        string.CompareOrdinal(span.From, span.To) < 0 ? (span.From, span.To) : (span.To, span.From);
}
