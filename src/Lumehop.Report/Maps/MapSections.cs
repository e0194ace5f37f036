using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Maps;

/// <summary>
/// The sections that a map draws: those of <see cref="Network.BySections"/>, in its order, and then each span that is in none of them.
/// </summary>
internal sealed class MapSections
{
    private readonly Network _network;
    private readonly List<MapSection> _all = [];
    private readonly Dictionary<int, (int Section, bool IsForward)> _byFibre = [];
    private readonly Dictionary<(int, int), int> _countByEnds = [];

    public MapSections(Network network)
    {
        _network = network;
        Network sections = network.BySections;
        foreach ((int index, Link section) in sections.Links.Index())
            Add(sections.SpanMap!.SpansOf(sections.FindFibre(index, sections.NodeIndex(section.From))!.Value), section.OneWay);
        foreach (int fibre in Enumerable.Range(0, network.Fibres.Length).Where(fibre => !_byFibre.ContainsKey(fibre)))
            Add([fibre], network.Fibres[fibre].Reverse < 0);
    }

    public IReadOnlyList<MapSection> All => _all;

    /// <summary>Each section that a lightpath takes, in order, and whether it runs from the section's first node to its last.</summary>
    public IEnumerable<(int Section, bool IsForward)> Along(Lightpath lightpath) => lightpath.Links
        .Select((link, hop) => _network.FindFibre(_network.FindLink(link)!.Value, _network.NodeIndex(lightpath.Nodes[hop]))!.Value)
        .Select(fibre => _byFibre[fibre])
        .Distinct();

    private void Add(int[] fibres, bool isOneWay)
    {
        foreach (int fibre in fibres)
        {
            _byFibre[fibre] = (_all.Count, true);
            if (!isOneWay)
                _byFibre[_network.Fibres[fibre].Reverse] = (_all.Count, false);
        }

        int[] nodes = [_network.Fibres[fibres[0]].From, .. fibres.Select(fibre => _network.Fibres[fibre].To)];
        int[] spans = [.. fibres.Select(fibre => _network.Fibres[fibre].Link)];
        _all.Add(new MapSection(NameOf(nodes[0], nodes[^1], isOneWay), nodes, spans, isOneWay));
    }

    private string NameOf(int from, int to, bool isOneWay)
    {
        (int, int) ends = isOneWay || from < to ? (from, to) : (to, from);
        int number = _countByEnds[ends] = _countByEnds.GetValueOrDefault(ends) + 1;
        string name = $"{_network.Nodes[from].Name} {(isOneWay ? '→' : '–')} {_network.Nodes[to].Name}";
        return number == 1 ? name : Invariant($"{name}, no. {number}");
    }
}

/// <param name="Nodes">Its two ends, and the huts between them.</param>
/// <param name="Spans">The index of each link, from the first node on.</param>
internal sealed record MapSection(string Name, int[] Nodes, int[] Spans, bool IsOneWay);
