using System.Runtime.InteropServices;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Makes one fibre pair of A→B and B→A, for files that list each direction.</summary>
internal static class OppositeLinks
{
    private const int Unpaired = -1;

    /// <summary>Lengths closer than this differ only by rounding.</summary>
    private const double SameKm = 0.001;

    /// <summary>An arc with an id of its own was meant as a single fibre, and is left as it is.</summary>
    public static void PairArcs(DraftBuilder builder)
    {
        static bool IsArc(DraftLink link) => link is { OneWay: true, Id: null } && link.From != link.To;

        List<DraftLink> links = builder.Draft.Links;
        if (!links.Exists(IsArc))
            return;
        int[] partners = FindPartners(links, IsArc);
        Warn(
            builder,
            [.. links.Where((link, index) => partners[index] > index && Math.Abs((link.Km - links[partners[index]].Km) ?? 0) > SameKm)],
            "The two directions differ in length, and the longer is used for both",
            "Give both directions one length.");
        Merge(links, partners);
        List<DraftLink> unpaired = links.FindAll(IsArc);
        Warn(builder, unpaired, "Arcs with no reverse are kept as one-way fibres", "Add the reverse of each that is a fibre pair.");
    }

    /// <summary>For links with no direction. Only if every one has an opposite is the file taken to list them twice.</summary>
    public static void MergeIfListedBothWays(DraftBuilder builder)
    {
        List<DraftLink> links = builder.Draft.Links;
        if (!HasOpposites(links))
            return;
        int[] partners = FindPartners(links, link => link.From != link.To);
        List<DraftLink> paired = [.. links.Where((_, index) => partners[index] > index)];
        if (2 * paired.Count < links.Count(link => link.From != link.To))
        {
            const string KeptCause = "Some links are listed both ways, and each entry is kept as a fibre pair of its own";
            Warn(builder, paired, KeptCause, "Remove the second entry of any that is a single pair.");
            return;
        }

        const string MergedCause = "Every link is listed both ways, and the two entries are read as one fibre pair";
        Warn(builder, paired, MergedCause, "To state parallel pairs, list both the same way round.");
        Merge(links, partners);
    }

    private static bool HasOpposites(List<DraftLink> links)
    {
        HashSet<(string, string)> ends = new(links.Count);
        return links.Exists(link => ends.Add((link.From, link.To)) && ends.Contains((link.To, link.From)));
    }

    /// <summary>Equal lengths are matched first, so that parallel pairs of different lengths are not crossed.</summary>
    private static int[] FindPartners(List<DraftLink> links, Func<DraftLink, bool> mayPair)
    {
        int[] partners = [.. Enumerable.Repeat(Unpaired, links.Count)];
        ReadOnlySpan<bool> passes = links.Exists(link => link.Km is not null) ? [true, false] : [false];
        foreach (bool byLength in passes)
        {
            Dictionary<(string From, string To, double? Km), Queue<int>> waiting = [];
            foreach ((int index, DraftLink link) in links.Index())
            {
                if (partners[index] != Unpaired || !mayPair(link))
                    continue;
                double? km = byLength ? link.Km : null;
                if (waiting.TryGetValue((link.To, link.From, km), out Queue<int>? opposites) && opposites.TryDequeue(out int opposite))
                {
                    (partners[index], partners[opposite]) = (opposite, index);
                    if (opposites.Count == 0)
                        waiting.Remove((link.To, link.From, km));
                }
                else
                {
                    ref Queue<int>? queue = ref CollectionsMarshal.GetValueRefOrAddDefault(waiting, (link.From, link.To, km), out _);
                    queue ??= new Queue<int>(1);
                    queue.Enqueue(index);
                }
            }
        }

        return partners;
    }

    private static void Merge(List<DraftLink> links, int[] partners)
    {
        int kept = 0;
        for (int index = 0; index < links.Count; index++)
        {
            if (partners[index] == Unpaired)
                links[kept++] = links[index];
            else if (partners[index] > index)
                links[kept++] = Pair(links[index], links[partners[index]]);
        }

        links.RemoveRange(kept, links.Count - kept);
    }

    // The worse of the two directions keeps a plan on the safe side.
    private static DraftLink Pair(DraftLink there, DraftLink back) => there with
    {
        OneWay = false,
        Km = Larger(there.Km, back.Km),
        Weight = there.Weight is null || back.Weight?.Value > there.Weight?.Value ? back.Weight : there.Weight,
        LossDb = Larger(there.LossDb, back.LossDb),
        Pair = there.Pair ?? back.Pair,
        Srlgs = back.Srlgs.IsEmpty ? there.Srlgs : [.. there.Srlgs.Union(back.Srlgs)],
        Barred = back.Barred.IsEmpty ? there.Barred : [.. there.Barred.Union(back.Barred)],
        LossDbAz = there.LossDbAz ?? back.LossDbZa,
        LossDbZa = back.LossDbAz ?? there.LossDbZa,
        Spans = there.Spans is null || back.Spans < there.Spans ? back.Spans : there.Spans,
        Amplifier = there.Amplifier ?? back.Amplifier,
        Bands = BandNames.Common(there.Bands, back.Bands),
        FibreType = there.FibreType ?? back.FibreType,
    };

    private static double? Larger(double? a, double? b) => a is null || b > a ? b : a;

    private static void Warn(DraftBuilder builder, List<DraftLink> links, string what, string cure)
    {
        if (links.Count == 0)
            return;
        Dictionary<string, string?> names = builder.Draft.Nodes
            .DistinctBy(node => node.Key)
            .ToDictionary(node => node.Key, node => node.Name);
        string NameOf(string key) => names.GetValueOrDefault(key) is { Length: > 0 } name ? name : key;

        builder.Warn(links[0].Line, $"{what}: {Listing.Of(links.Select(link => $"{NameOf(link.From)}-{NameOf(link.To)}"))}.", cure);
    }
}
