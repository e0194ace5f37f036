using Lumehop.Formats.Networks;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Adds the links that the cables of a map make to its draft, and nodes where they end or branch at no site.</summary>
internal sealed class MapLinks
{
    private readonly FibreMap _map;
    private readonly DraftNode[] _sites;
    private readonly UniqueNames _names;
    private readonly Dictionary<Vertex, DraftNode> _madeNodes = [];
    private readonly List<(DraftLink Link, string? Name)> _links = [];

    private MapLinks(FibreMap map)
    {
        (_map, _sites) = (map, [.. map.Sites]);
        _names = new UniqueNames(_sites.SelectMany(site => new[] { site.Key, site.Name ?? "" }));
    }

    public static void Add(FibreMap map)
    {
        MapLinks links = new(map);
        foreach (Cable cable in map.Cables)
        {
            if (cable.Ends is var (from, to))
                links.AddStated(cable, from, to);
            else if (cable.Parts.Count == 0)
                map.Notes.Add("Lines that have neither a route nor two stated ends are left out", cable.Label, cable.Line);
        }

        if (map.Cables.FindAll(cable => cable is { Ends: null, Parts.Count: > 0 }) is { Count: > 0 } drawn)
            links.AddDrawn(drawn);
        links.Finish();
    }

    private static ImmutableArray<KeyValuePair<string, string>> Detail(string heading, IEnumerable<string?> texts, string separator) =>
        string.Join(separator, texts.OfType<string>().Distinct()) is { Length: > 0 } text ? [new(heading, text)] : [];

    private void AddStated(Cable cable, DraftNode from, DraftNode to)
    {
        double? km = cable.StatedKm ?? (cable.Parts.Count > 0 ? Math.Round(cable.DrawnKm + StatedEnds.GapKm(cable), 6) : null);
        _links.Add((cable.Plant with { From = from.Key, To = to.Key, Km = km }, cable.Name));
    }

    private void AddDrawn(List<Cable> cables)
    {
        Polyline[] lines = LineJoiner.Join(_map, cables);
        List<PieceChain> chains = PieceChains.Of(lines, hasSites: _sites.Length > 0, _map.Rules.JoinKm);
        HashSet<(string, string, double)> routes = [];
        foreach (PieceChain chain in chains)
        {
            (string from, string to) = (NodeAt(chain.From).Key, NodeAt(chain.To).Key);
            Cable[] own = [.. chain.Pieces.Select(piece => piece.Cable).Distinct()];
            bool isWholeCable = own.Length == 1 && chain.Pieces.Sum(piece => piece.Share) > 0.999;
            double km = Math.Round(chain.Pieces.Sum(piece => piece.Km), 6);
            IEnumerable<string?> joins = chain.Pieces.SelectMany(piece => new[] { piece.Start.Join, piece.End.Join });
            DraftLink plant = isWholeCable ? own[0].Plant : ChainPlant.Of(chain, _map.Notes);
            DraftLink link = plant with { From = from, To = to, Km = km, Details = Detail("joins", joins, " ") };
            if (!isWholeCable)
                link = link with { Details = [.. Detail("drawn as", own.Select(cable => cable.Name), " + "), .. link.Details] };
            _links.Add((link, isWholeCable ? own[0].Name : null));
            if (own.Length > 1)
                _map.Notes.Add("Lines that meet end to end at no site are one link", $"{own[0].Label} … {own[^1].Label}", own[0].Line);
            if (!routes.Add(string.CompareOrdinal(from, to) < 0 ? (from, to, Math.Round(km, 3)) : (to, from, Math.Round(km, 3))))
            {
                const string Cause = "These lines repeat the route of another, and each is a fibre pair of its own";
                _map.Notes.Add(Cause, own[0].Label, own[0].Line, "Remove any that is drawn twice, or give both one 'srlg'.");
            }
        }

        _map.Builder.Draft.JoinKm = _map.Rules.JoinKm;
        JoinReport.Warn(_map, chains, _madeNodes, _sites);
    }

    private DraftNode NodeAt(Vertex vertex)
    {
        if ((vertex.Site ?? _madeNodes.GetValueOrDefault(vertex)) is { } known)
            return known;

        // Nothing can be housed at a splice in the road.
        bool isSite = _sites.Length == 0;
        string name = _names.Numbered(isSite ? "Site " : vertex.IsLooseEnd ? "End " : "Junction ");
        DraftNode node = new(name, vertex.Contacts[0].Line.Cable.Line)
        {
            Name = name,
            Position = vertex.Position,
            CanRegenerate = isSite,
            CanGroom = isSite,
        };
        _map.Builder.AddNode(node);
        return _madeNodes[vertex] = node;
    }

    /// <summary>A cable's name is its link's id only where no other has it.</summary>
    private void Finish()
    {
        IEnumerable<string> ids = _links.Select(entry => entry.Link.Id ?? entry.Name).OfType<string>();
        Dictionary<string, int> uses = ids.CountBy(id => id).ToDictionary();
        foreach ((DraftLink link, string? name) in _links)
        {
            bool isId = link.Id is null && name is not null && uses[name] == 1;
            DraftLink named = isId ? link with { Id = name } : link with { Details = [.. Detail("drawn as", [name], ""), .. link.Details] };
            _map.Builder.AddLink(named);
        }

        HashSet<string> linked = [.. _links.SelectMany(entry => new[] { entry.Link.From, entry.Link.To })];
        string cure = _map.Builder.Draft.JoinKm is { } km ? Invariant($"If one should, raise --join-km from {km}.") : "";
        foreach (DraftNode site in _sites.Where(site => _links.Count > 0 && !linked.Contains(site.Key)))
            _map.Notes.Add("No line reaches these sites", site.Name ?? site.Key, site.Line, cure);
    }
}
