using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Finds the nodes and links that a request names by uid or city.</summary>
/// <param name="elements">Null for a network of another format.</param>
internal sealed class GnpyRoutes(AssembledNetwork target, GnpyNetwork? elements)
{
    private IEnumerable<(InlineElement Element, MultiplexSection Section)> Inline =>
        elements?.Sections.SelectMany(section => section.Elements.Select(element => (element, section))) ?? [];

    private Dictionary<string, MultiplexSection> SectionByUid =>
        field ??= Inline.ToDictionary(pair => pair.Element.Uid, pair => pair.Section);

    private ILookup<string?, string> LinksByCity => field ??= Inline.ToLookup(pair => pair.Element.City, pair => pair.Section.Link);

    private ILookup<string, MultiplexSection> SectionsByDesignedUid => field ??= (elements?.Sections ?? [])
        .SelectMany(AutoDesignNames.Of, (section, uid) => (section, uid))
        .ToLookup(pair => pair.uid, pair => pair.section);

    public string End(string name, Place place)
    {
        if (Node(name, place) is { } node)
            return node;
        if (LinksByCity.Contains(name))
        {
            string cause = $"'{name}' is an amplifier hut or a joint inside a link, so no request can end there.";
            throw place.Error(cause, "Give it a ROADM. In a workbook, make its Type ROADM: a site with two links and no Type is a hut.");
        }

        IEnumerable<string> names = target.AmbiguousNames.Keys.Concat(target.Network.Nodes.Select(known => known.Name));
        string cure = NearestName.Suggest(name, names, "Correct the name.");
        throw place.Error($"No transceiver, ROADM or city with one is called '{name}'.", cure);
    }

    public RouteRules RulesOf(GnpyRequest request, Demand demand, GroupedWarnings warnings)
    {
        if (request.Hops.IsEmpty)
            return RouteRules.None;
        List<Waypoint> via = [], avoid = [];
        foreach (GnpyHop hop in request.Hops)
        {
            Waypoint[] points = Find(hop.Name, request.Place);
            if (points is [] && hop is { IsLoose: true, IsExcluded: false })
                warnings.Add(request.Place, "Loose hops that are not in the network are passed over", hop.Name);
            else if (points is [])
                throw UnknownHop(request, hop);
            else if (hop.IsExcluded)
                avoid.Add(points[^1]);
            else
                via.AddRange(points.Select(point => point with { Loose = hop.IsLoose }));
        }

        (Waypoint source, Waypoint destination) = (new(WaypointKind.Node, demand.From), new(WaypointKind.Node, demand.To));
        if (avoid.Find(point => point == source || point == destination || via.Contains(point)) is { } both)
            throw request.Place.Error($"Request '{request.Id}' excludes '{both.Name}', which it must pass.", "Remove the hop.");

        // Several elements of one link give the same waypoints, which are strict if any of them is.
        via = [.. via.GroupBy(point => (point.Kind, point.Name)).Select(same => same.MinBy(point => point.Loose)!)];
        if (via is [var first, ..] && first with { Loose = false } == source)
            via.RemoveAt(0);
        if (via is [.., var last] && last with { Loose = false } == destination)
            via.RemoveAt(via.Count - 1);
        return new RouteRules { Via = [.. via], Avoid = [.. avoid.Distinct()] };
    }

    private static InputException UnknownHop(GnpyRequest request, GnpyHop hop)
    {
        string cause = $"The route of request '{request.Id}' names '{hop.Name}', which is not in the network.";
        return request.Place.Error(cause, "Give the uid of an element, or a city.");
    }

    /// <summary>An element of a line has a direction, so the node that feeds it comes before its link.</summary>
    private Waypoint[] Find(string name, Place place)
    {
        if (SectionOf(name) is { } section)
            return [new(WaypointKind.Node, section.From.Uid), new(WaypointKind.Link, section.Link)];
        if (Node(name, place) is { } node)
            return [new(WaypointKind.Node, node)];
        return LinksByCity[name].Distinct().ToArray() switch
        {
            [] => target.Network.FindLink(name) is null ? [] : [new(WaypointKind.Link, name)],
            [var link] => [new(WaypointKind.Link, link)],
            _ => throw place.Error($"Several links pass '{name}'.", "Give the uid of an element."),
        };
    }

    private MultiplexSection? SectionOf(string uid) =>
        SectionByUid.GetValueOrDefault(uid)
        ?? SectionsByDesignedUid[uid].Concat(SectionsByDesignedUid[AutoDesignNames.Unsplit(uid)]).FirstOrDefault();

    private string? Node(string name, Place place)
    {
        if (target.Network.FindNode(name) is not null)
            return name;
        return target.AmbiguousNames.GetValueOrDefault(name) switch
        {
            [var only] => only,
            { } several => throw place.Error($"Several nodes are in '{name}'.", $"Use one of {Listing.Of(several)}."),
            null => elements is null ? NodeOfTable(name) : null,
        };
    }

    /// <summary>Lets requests for "trx Brest" be planned on tables that have a node "Brest".</summary>
    private string? NodeOfTable(string name) =>
        name.Split(' ', 2) is ["trx" or "roadm", var city] && target.Network.FindNode(city) is not null ? city : null;
}
