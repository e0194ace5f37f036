namespace Lumehop.Model;

/// <summary>Makes the network that planners see: the ROADMs, and one link for each section that joins two of them.</summary>
internal static class SectionNetwork
{
    /// <param name="closed">Ways from ROADM to ROADM that are no section. Each gets a link that no new lightpath may take.</param>
    /// <param name="taken">Slots to bar on the section of a link of the spans, beside its own.</param>
    public static Network Of(Network spans, IEnumerable<int[]> closed, ILookup<int, SlotRange>? taken)
    {
        IEnumerable<int[]> betweenRoadms = spans.Sections.Runs.Where(run => JoinsRoadms(spans, run));
        List<int[]> runs = [.. betweenRoadms.Where(run => IsForward(spans, run)).OrderBy(run => run.Min())];
        int open = runs.Count;
        runs.AddRange(closed);
        HashSet<string> ids = [.. spans.Links.Select(link => link.Id)];
        Link[] links = [.. runs.Select(run => LinkOf(spans, run, ids, taken))];
        return new Network(spans.Nodes.Where(node => node.Type != NodeType.Ila), links) { SpanMap = new SpanMap(spans, runs, open) };
    }

    private static bool JoinsRoadms(Network spans, int[] run)
    {
        (int from, int to) = (spans.Fibres[run[0]].From, spans.Fibres[run[^1]].To);
        return from != to && !spans.IsHut(from) && !spans.IsHut(to);
    }

    // A pair has a run each way, and takes the direction of its first listed span.
    private static bool IsForward(Network spans, int[] run) =>
        run.Any(fibre => spans.Fibres[fibre].Reverse < 0) || run.Min() < spans.Fibres[run.Min()].Reverse;

    private static Link LinkOf(Network spans, int[] run, HashSet<string> ids, ILookup<int, SlotRange>? taken)
    {
        int[] indices = [.. run.Select(fibre => spans.Fibres[fibre].Link)];
        Link[] parts = [.. indices.Select(link => spans.Links[link])];
        if (parts is [var only])
            return only;

        // Cures quote the id, so it names every span.
        string id = string.Join(" + ", parts.Select(part => part.Id));
        while (!ids.Add(id))
            id += "+";
        (string from, string to) = (spans.Nodes[spans.Fibres[run[0]].From].Name, spans.Nodes[spans.Fibres[run[^1]].To].Name);
        double? km = parts.All(part => part.LengthKm is null) ? null : Math.Min(run.Sum(spans.FibreKm), Limits.LinkKm);
        return new Link(id, from, to, km)
        {
            OneWay = parts.Any(part => part.OneWay),
            Srlgs = [.. parts.SelectMany(part => part.Srlgs).Distinct()],
            Bands = parts.Select(part => part.Bands).Aggregate(BandNames.Common),
            Barred = [.. parts.SelectMany(part => part.Barred).Union(indices.SelectMany(link => taken?[link] ?? []))],
        };
    }
}
