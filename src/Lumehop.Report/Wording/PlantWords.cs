using Lumehop.Model;
using Lumehop.Physics;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>What a plan takes for granted about the fibre plant. Each result is one line, or none where there is nothing to say.</summary>
internal static class PlantWords
{
    /// <summary>As many links as a line of the terminal names.</summary>
    public const int MostLinksInALine = 20;

    /// <summary>How many amplifier sites are assumed, and on which links.</summary>
    /// <param name="route">If given, only its links count.</param>
    public static string[] AssumedSites(Problem problem, int mostLinks = int.MaxValue, Route? route = null)
    {
        Network network = problem.Network;
        bool Counts(Link link) => route?.Fibres.Any(fibre => network.Links[network.Fibres[fibre].Link].Id == link.Id) ?? true;
        AssumedAmplifiers[] links = [.. AssumedAmplifiers.In(problem).Where(assumed => Counts(assumed.Link))];
        if (links.Length == 0)
            return [];
        string sites = Words.Count(links.Sum(assumed => assumed.Sites), "amplifier site");
        string named = string.Join(", ", links.Take(mostLinks).Select(assumed => Invariant($"{assumed.Link.Id} ({assumed.Sites})")));
        string rest = links.Length > mostLinks ? Invariant($" and {links.Length - mostLinks} more, which a report lists") : "";
        return [$"{sites} assumed, on {Words.Count(links.Length, "link")}: {named}{rest}"];
    }

    /// <summary>What is added to measured losses.</summary>
    public static string[] MeasuredLoss(Problem problem)
    {
        int measured = problem.Network.Links.Count(link => link.IsMeasured);
        if (measured == 0 || problem.Settings.Qot != QotModel.Coherent)
            return [];
        string repairs = problem.Equipment.Coherent.Spans.RepairMarginDb is { } db
            ? Invariant($"a repair margin of {db} dB a span")
            : "no repair margin";
        return [$"measured on {Words.Count(measured, "link")}, with {repairs}; ageing and connectors have no effect there"];
    }
}
