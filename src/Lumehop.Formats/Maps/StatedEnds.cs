using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Finds the sites that the properties of cables name as their ends.</summary>
internal static class StatedEnds
{
    /// <summary>Points are often put at the centre of a town, some way from where its cables end.</summary>
    private const double HarmlessKm = 5;

    public static void Resolve(FibreMap map)
    {
        Cable[] naming = [.. map.Cables.Where(cable => cable is { Ends: null, EndNames: not null })];
        if (map.Sites.Count == 0 && naming.Length == map.Cables.Count)
            AddSitesAtTips(map, naming);
        ILookup<string, DraftNode> byName = map.Sites.ToLookup(site => NameText.Fold(site.Name ?? site.Key));
        Dictionary<string, DraftNode> byKey = map.Sites.ToDictionary(site => site.Key);
        DraftNode? Find(string name) =>
            byName[NameText.Fold(name)].Take(2).ToArray() is [var only] ? only : byKey.GetValueOrDefault(name);

        foreach (Cable cable in naming)
        {
            (string from, string to) = cable.EndNames!.Value;
            if ((Find(from), Find(to)) is ({ } start, { } end))
                cable.Ends = (start, end);
            else
                ReportUnknown(map, cable, Find(from) is null ? from : to);
        }

        foreach (Cable cable in map.Cables)
            CompareWithDrawing(map, cable);
    }

    /// <summary>How far the drawing stops short of the stated ends, in all.</summary>
    public static double GapKm(Cable cable)
    {
        if (cable.Parts.Count == 0 || cable.Ends is not var (from, to))
            return 0;
        return new[] { from.Position, to.Position }.OfType<GeoPoint>().Sum(site => cable.Tips.Min(site.GreatCircleKm));
    }

    private static void ReportUnknown(FibreMap map, Cable cable, string name)
    {
        const string Cure = "Give each the name or the id of one point.";
        if (cable.Parts.Count > 0)
            map.Notes.Add("These stated ends are not one site each, so their lines are joined as drawn", name, cable.Line, Cure);
        else
            map.Builder.Error(cable.Line, $"A link with no line ends at '{Excerpt.Of(name)}', which is not one site.", "Add the site.");
    }

    private static void CompareWithDrawing(FibreMap map, Cable cable)
    {
        double gapKm = GapKm(cable);
        if (gapKm <= Math.Max(HarmlessKm, map.Rules.JoinKm))
            return;
        const string Cause = "These lines are drawn far from the sites that they state as their ends, and are joined to them all the same";
        map.Notes.Add(Cause, Invariant($"{cable.Label}: {gapKm:0.#} km"), cable.Line, "Check their ends.");
    }

    /// <summary>For a map of lines alone. A line may be drawn either way round, so a site goes where two of its lines meet.</summary>
    private static void AddSitesAtTips(FibreMap map, Cable[] cables)
    {
        ILookup<string, (string Name, Cable Cable, bool IsStart)> uses = cables
            .SelectMany(cable => new[] { (cable.EndNames!.Value.From, cable, true), (cable.EndNames!.Value.To, cable, false) })
            .ToLookup(use => NameText.Fold(use.Item1));
        Dictionary<string, GeoPoint> meetings = [];
        foreach (var site in uses)
        {
            Cable[] drawn = [.. site.Select(use => use.Cable).Where(cable => cable.Parts.Count > 0).DistinctBy(PairOfEnds).Take(2)];
            if (drawn is [var first, var second])
                meetings[site.Key] = OuterTips(first).MinBy(tip => OuterTips(second).Min(tip.GreatCircleKm));
        }

        foreach (var site in uses)
        {
            (string name, Cable cable, bool isStart) = site.First();
            string other = NameText.Fold(isStart ? cable.EndNames!.Value.To : cable.EndNames!.Value.From);
            GeoPoint? position = meetings.TryGetValue(site.Key, out GeoPoint meeting) ? meeting
                : cable.Parts.Count == 0 ? null
                : meetings.TryGetValue(other, out GeoPoint farEnd) ? OuterTips(cable).MaxBy(farEnd.GreatCircleKm)
                : OuterTips(cable)[isStart ? 0 : 1];
            map.AddSite(new DraftNode(name, cable.Line) { Name = name, Position = position });
        }
    }

    private static GeoPoint[] OuterTips(Cable cable) => [cable.Parts[0][0], cable.Parts[^1][^1]];

    private static (string, string) PairOfEnds(Cable cable)
    {
        (string from, string to) = cable.EndNames!.Value;
        return string.CompareOrdinal(from, to) < 0 ? (from, to) : (to, from);
    }
}
