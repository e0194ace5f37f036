using Lumehop.Formats.Networks;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Tells the user what was joined and what was left loose, since either may not be what is in the ground.</summary>
internal static class JoinReport
{
    /// <summary>More would hide the other warnings. Every join is also kept with its link.</summary>
    public const int MostListed = 50;

    public static void Warn(FibreMap map, List<PieceChain> chains, Dictionary<Vertex, DraftNode> madeNodes, DraftNode[] sites)
    {
        Contact[] contacts = [.. chains.SelectMany(chain => chain.Pieces).SelectMany(piece => new[] { piece.Start, piece.End }).Distinct()];
        WarnOfJoins(map, Array.FindAll(contacts, contact => contact.Join is not null));
        NoteSitesOnTheWay(map, contacts);
        if (sites.Length == 0)
        {
            const string Cause = "The map has no points, so a site is made wherever lines end or branch";
            foreach (DraftNode node in madeNodes.Values)
                map.Notes.Add(Cause, node.Key, line: null, "To name the sites, add points, or give them as --nodes.");
            return;
        }

        DraftNode[] placed = Array.FindAll(sites, site => site.Position is not null);
        string loose = Invariant($"These lines end over {map.Rules.JoinKm} km from any site or other line, and each end is made a node");
        int ends = 0;
        foreach ((Vertex vertex, DraftNode node) in madeNodes)
        {
            if (vertex.IsLooseEnd)
            {
                string nearest = ends++ < MostListed ? NearestSite(vertex.Position, placed) : "";
                string item = $"{node.Key}: {vertex.Contacts[0].Line.Cable.Label}{nearest}";
                map.Notes.Add(loose, item, node.Line, "Raise --join-km, or add the sites.");
                continue;
            }

            const string Cause = "Lines branch at no site, and each such place is planned as a ROADM that cannot regenerate";
            map.Notes.Add(Cause, node.Key, node.Line, "If it is only a splice, draw each fibre route from site to site.");
        }
    }

    /// <summary>Survey maps mark every manhole and pole with a point.</summary>
    private static void NoteSitesOnTheWay(FibreMap map, Contact[] contacts)
    {
        const string Cause = "Lines run through these points, and each is planned as a ROADM";
        const string Cure = "Give a hut the type 'ila'. To leave out manholes and the like, list the real sites in --nodes.";
        foreach (Contact cut in contacts.Where(contact => contact != contact.Line.Contacts[0] && contact != contact.Line.Contacts[^1]))
        {
            if (cut.Vertex.Site is { Type: NodeType.Roadm, Line: not null } site)
                map.Notes.Add(Cause, site.Name ?? site.Key, site.Line, Cure);
        }
    }

    private static void WarnOfJoins(FibreMap map, Contact[] joins)
    {
        if (joins.Length == 0)
            return;
        string count = Invariant($"{joins.Length} {(joins.Length == 1 ? "join is" : "joins are")} made within {map.Rules.JoinKm} km");
        string rest = Invariant($"The {MostListed} widest follow. 'lumehop convert' to CSV lists all, in the column 'joins'.");
        map.Builder.Warn(line: null, $"{count} (--join-km).", joins.Length > MostListed ? rest : "");
        foreach (Contact join in joins.OrderByDescending(join => join.GapKm).Take(MostListed))
            map.Builder.Warn(join.Line.Cable.Line, join.Join!, "");
    }

    private static string NearestSite(GeoPoint end, DraftNode[] sites)
    {
        double KmTo(DraftNode site) => end.GreatCircleKm(site.Position!.Value);

        return sites.MinBy(KmTo) is { } site ? Invariant($", {KmTo(site):0.###} km from {Excerpt.Of(site.Name ?? site.Key)}") : "";
    }
}
