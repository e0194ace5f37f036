using Lumehop.Formats.Networks;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Works out from the drawing where lines meet sites and each other. Lines that only cross are not joined.</summary>
internal sealed class LineJoiner
{
    /// <summary>Within this many join distances along a line, coming near a place again is the same visit.</summary>
    public const double VisitLength = 4;

    private readonly string _file;
    private readonly double _joinKm;
    private readonly Polyline[] _lines;
    private readonly Vertex[] _sites;
    private readonly List<(Polyline Line, double StartKm)> _segments = [];
    private readonly SegmentIndex _index;

    private LineJoiner(FibreMap map, IEnumerable<Cable> cables)
    {
        (_file, _joinKm) = (map.File, map.Rules.JoinKm);
        _lines = [.. cables.SelectMany(cable => cable.Parts, (cable, part) => new Polyline(cable, part))];
        _sites = [.. map.Sites.Where(site => site.Position is not null).Select(site => new Vertex(site.Position!.Value, site))];
        _index = new SegmentIndex(_file, _lines.SelectMany(Measure));
    }

    private double TouchKm => Math.Min(_joinKm, MapRules.TouchKm);

    public static Polyline[] Join(FibreMap map, IEnumerable<Cable> cables)
    {
        LineJoiner joiner = new(map, cables);
        List<Vertex> ends = joiner.GatherEnds();
        joiner.JoinEndsToSites(ends);
        Array.ForEach(joiner._sites, joiner.CutLinesThatPass);
        ends.RemoveAll(end => end.Contacts.Count == 0);
        ends.FindAll(end => !end.IsLooseEnd).ForEach(joiner.CutLinesUnder);

        // The narrowest gaps are closed first, so that a short piece is joined to its neighbours and not across them.
        foreach (Vertex end in ends.FindAll(end => end.IsLooseEnd).OrderBy(end => joiner.NearestLine(end)?.GapKm))
            joiner.JoinToLine(end);
        return joiner._lines;
    }

    private static string Metres(double km) => Invariant($"{km * 1000:0} m");

    private static string Where(Vertex vertex) => vertex.Site is { } site
        ? $"'{Excerpt.Of(site.Name ?? site.Key)}'"
        : Invariant($"latitude {vertex.Position.Latitude:0.#####}, longitude {vertex.Position.Longitude:0.#####}");

    private static void Move(Contact end, Vertex target)
    {
        end.GapKm = end.Vertex.Position.GreatCircleKm(target.Position);
        end.Vertex = target;
        target.Contacts.Add(end);
    }

    /// <summary>Gives the segments of a line, notes how far along it each starts, and gives the line its two ends.</summary>
    private IEnumerable<Segment> Measure(Polyline line)
    {
        double alongKm = 0;
        foreach ((GeoPoint from, GeoPoint to) in line.Points.Zip(line.Points.Skip(1)))
        {
            _segments.Add((line, alongKm));
            alongKm += from.GreatCircleKm(to);
            yield return new Segment(SpherePoint.Of(from), SpherePoint.Of(to));
        }

        line.Contacts.Add(new Contact(line, 0, new Vertex(line.Points[0])));
        line.Contacts.Add(new Contact(line, alongKm, new Vertex(line.Points[^1])));
    }

    /// <summary>Makes one vertex of ends that touch.</summary>
    private List<Vertex> GatherEnds()
    {
        Contact[] ends = [.. _lines.SelectMany(line => line.Contacts)];
        SegmentIndex index = new(_file, ends.Select(end => Segment.At(end.Vertex.Position)));
        List<Vertex> vertices = [];
        foreach (Vertex vertex in ends.Select(end => end.Vertex).Where(vertex => vertex.Contacts.Count == 0))
        {
            Contact[] touching = [.. index.Within(vertex.Position, TouchKm).Select(hit => ends[hit.Index])];
            foreach (Contact end in Array.FindAll(touching, end => end.Vertex.Contacts.Count == 0))
                Move(end, vertex);
            vertices.Add(vertex);
        }

        return vertices;
    }

    private void JoinEndsToSites(List<Vertex> ends)
    {
        SegmentIndex index = new(_file, _sites.Select(site => Segment.At(site.Position)));
        foreach (Vertex vertex in ends)
        {
            if (index.Within(vertex.Position, _joinKm) is not { Count: > 0 } hits)
                continue;
            Vertex site = _sites[hits.MinBy(hit => hit.GapKm).Index];
            foreach (Contact end in vertex.Contacts)
            {
                Move(end, site);
                if (end.GapKm > MapRules.TouchKm)
                    end.Join = $"Line '{end.Line.Cable.Label}' ends {Metres(end.GapKm)} from {Where(site)}, and is joined to it.";
            }

            vertex.Contacts.Clear();
        }
    }

    private void CutLinesThatPass(Vertex site)
    {
        foreach (Approach pass in Visits(site.Position, _joinKm))
        {
            Contact[] ends = [pass.Line.Contacts[0], pass.Line.Contacts[^1]];
            double Reach(Contact end) => end.Vertex == site ? VisitLength * _joinKm : TouchKm;

            if (Array.Exists(ends, end => Math.Abs(end.AlongKm - pass.AlongKm) <= Reach(end) + 1e-6))
                continue;
            Contact cut = pass.Line.Cut(pass.AlongKm, site);
            cut.GapKm = pass.GapKm;
            cut.Join = $"Line '{pass.Line.Cable.Label}' passes {Metres(pass.GapKm)} from {Where(site)}, and is cut and joined to it.";
        }
    }

    /// <summary>Where two cables end together right on a third, all three meet.</summary>
    private void CutLinesUnder(Vertex vertex)
    {
        if (vertex.Contacts.TrueForAll(end => end.Line.Cable == vertex.Contacts[0].Line.Cable))
            return;
        foreach (Approach under in Visits(vertex.Position, TouchKm))
        {
            if (Math.Abs(under.Line.ContactNearest(under.AlongKm).AlongKm - under.AlongKm) <= 2 * MapRules.TouchKm)
                continue;
            string join = $"Lines end on line '{under.Line.Cable.Label}' at {Where(vertex)}, and it is cut and joined to them.";
            under.Line.Cut(under.AlongKm, vertex).Join = join;
        }
    }

    private void JoinToLine(Vertex vertex)
    {
        if (!vertex.IsLooseEnd || NearestLine(vertex) is not { } nearest)
            return;
        Contact end = vertex.Contacts[0];
        Contact neighbour = nearest.Line.ContactNearest(nearest.AlongKm);
        if (Math.Abs(neighbour.AlongKm - nearest.AlongKm) <= _joinKm)
        {
            vertex.Contacts.Clear();
            Move(end, neighbour.Vertex);
        }
        else
        {
            nearest.Line.Cut(nearest.AlongKm, vertex);
            end.GapKm = nearest.GapKm;
        }

        string gap = $"{Metres(nearest.GapKm)} from line '{nearest.Line.Cable.Label}'";
        end.Join = $"Line '{end.Line.Cable.Label}' ends {gap}, and is joined to it at {Where(end.Vertex)}.";
    }

    private Approach? NearestLine(Vertex end)
    {
        List<Approach> near = Visits(end.Position, _joinKm);
        HashSet<Polyline> behind = LinesBehind(end);
        return near.Where(approach => !behind.Contains(approach.Line)).MinBy(approach => approach.GapKm);
    }

    /// <summary>The lines that a short walk back from a loose end comes to. They are near because it is joined to them already.</summary>
    private HashSet<Polyline> LinesBehind(Vertex end)
    {
        HashSet<Polyline> lines = [];
        Queue<(Vertex Vertex, double WalkedKm)> queue = new([(end, 0)]);
        while (queue.TryDequeue(out (Vertex Vertex, double WalkedKm) at))
        {
            foreach (Contact contact in at.Vertex.Contacts.Where(contact => lines.Add(contact.Line)))
            {
                foreach (Contact tip in (ReadOnlySpan<Contact>)[contact.Line.Contacts[0], contact.Line.Contacts[^1]])
                {
                    double walkedKm = at.WalkedKm + Math.Abs(tip.AlongKm - contact.AlongKm);
                    if (tip != contact && walkedKm <= 2 * _joinKm)
                        queue.Enqueue((tip.Vertex, walkedKm));
                }
            }
        }

        return lines;
    }

    /// <summary>The nearest point of a line, for each time that it comes within the distance of a place.</summary>
    private List<Approach> Visits(GeoPoint place, double km)
    {
        List<Approach> visits = [];
        Approach? previous = null;
        foreach (SegmentIndex.Hit hit in _index.Within(place, km))
        {
            (Polyline line, double startKm) = _segments[hit.Index];
            Approach approach = new(line, startKm + hit.AlongKm, hit.GapKm);
            if (previous?.Line != line || approach.AlongKm - previous.AlongKm > (VisitLength * km) + MapRules.TouchKm)
                visits.Add(approach);
            else if (approach.GapKm < visits[^1].GapKm)
                visits[^1] = approach;
            previous = approach;
        }

        return visits;
    }

    private sealed record Approach(Polyline Line, double AlongKm, double GapKm);
}
