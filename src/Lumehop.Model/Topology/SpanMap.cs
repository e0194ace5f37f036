namespace Lumehop.Model;

/// <summary>Ties a network of sections, whose nodes are all ROADMs, to the network of spans and huts that it stands for.</summary>
internal sealed class SpanMap
{
    private readonly List<int[]> _spansOfFibre = [];
    private readonly ILookup<int, int> _fibresOnSpan;
    private readonly ILookup<Waypoint, int> _fibresPassing;
    private readonly int[][] _sharedHuts;
    private readonly int _openFibres;

    /// <param name="runs">The spans of each link, in its forward direction.</param>
    /// <param name="open">How many of the links, from the first, new lightpaths may take.</param>
    public SpanMap(Network spans, IReadOnlyList<int[]> runs, int open)
    {
        Spans = spans;
        foreach ((int link, int[] run) in runs.Index())
        {
            _spansOfFibre.Add(run);
            if (new Route(spans, run).Reversed() is { } back)
                _spansOfFibre.Add([.. back.Fibres]);
            if (link < open)
                _openFibres = _spansOfFibre.Count;
        }

        IEnumerable<int> fibres = Enumerable.Range(0, _spansOfFibre.Count);
        _fibresOnSpan = fibres.SelectMany(SpansOf, (fibre, span) => (fibre, span)).ToLookup(pair => pair.span, pair => pair.fibre);
        _fibresPassing = fibres.Where(IsOpen)
            .SelectMany(fibre => PlacesOn(fibre).Distinct(), (fibre, place) => (fibre, place))
            .ToLookup(pair => pair.place, pair => pair.fibre);
        Dictionary<int, int> linksAtHut = runs.SelectMany(HutsOn).CountBy(hut => hut).ToDictionary();
        _sharedHuts = [.. _spansOfFibre.Select(run => HutsOn(run).Where(hut => linksAtHut[hut] > 1).ToArray())];
    }

    public Network Spans { get; }

    /// <summary>The fibres of <see cref="Spans"/> that a fibre stands for, in order.</summary>
    public int[] SpansOf(int fibre) => _spansOfFibre[fibre];

    /// <summary>False for the way of a live circuit that changes pair at a hut, which no new lightpath may follow.</summary>
    public bool IsOpen(int fibre) => fibre < _openFibres;

    /// <summary>The fibres that take one of <see cref="Spans"/>: its section's, if that joins two ROADMs, and any closed ones.</summary>
    public IEnumerable<int> FibresOn(int span) => _fibresOnSpan[span];

    /// <summary>The open fibres that pass a hut or a span.</summary>
    public IEnumerable<int> FibresPassing(Waypoint point) => _fibresPassing[point with { Loose = false }];

    /// <summary>The huts of a fibre that another link passes too, as nodes of <see cref="Spans"/>.</summary>
    public int[] SharedHutsOf(int fibre) => _sharedHuts[fibre];

    /// <summary>The spans and nodes that a fibre passes after its start, in order.</summary>
    public IEnumerable<Waypoint> PlacesOn(int fibre) => _spansOfFibre[fibre].SelectMany(Spans.PlacesOn);

    public Route Expand(Route route) => new(Spans, route.Fibres.SelectMany(SpansOf));

    private IEnumerable<int> HutsOn(int[] run) => run.Skip(1).Select(span => Spans.Fibres[span].From).Distinct();
}
