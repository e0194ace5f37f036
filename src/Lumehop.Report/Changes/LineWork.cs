using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>What has to be built before any circuit is touched: sections that are new, and bands that are newly lit.</summary>
internal static class LineWork
{
    public static IEnumerable<string> Of(Problem before, Problem after)
    {
        Network sections = after.Network.BySections;
        foreach ((int index, Link section) in sections.Links.Index())
        {
            Link[] spans = [.. sections.SpansOfLink(index)];
            string name = $"{section.From} > {section.To} ({section.Id})";
            if (spans.Any(span => before.Network.FindLink(span.Id) is null))
            {
                yield return $"Build the section {name}.";
                continue;
            }

            IEnumerable<string> NewOn(Link span) =>
                BandsOn(after, span).Except(BandsOn(before, before.Network.Links[before.Network.FindLink(span.Id)!.Value]));
            foreach (string band in spans.SelectMany(NewOn).Distinct())
                yield return $"Light the {band} band on {name}.";
        }
    }

    /// <summary>The sections that a lightpath takes, each by its spans.</summary>
    public static IEnumerable<string> SectionsOf(Network network, Lightpath lightpath)
    {
        int start = 0;
        foreach (int end in Enumerable.Range(1, lightpath.Links.Length).Where(at => !IsHut(network, lightpath.Nodes[at])))
        {
            yield return string.Join(" + ", lightpath.Links[start..end]);
            start = end;
        }
    }

    // A circuit of a table that is retired may pass a node which the new network no longer has.
    public static bool IsHut(Network network, string name) => network.FindNode(name) is { } node && network.IsHut(node);

    // Equipment that lists no bands has the C band alone.
    private static IEnumerable<string> BandsOn(Problem problem, Link link) =>
        problem is { Grid.IsFlexible: true, Equipment.Coherent: { Bands.IsEmpty: false } equipment }
            ? equipment.BandsOn(link).Select(band => band.Name)
            : ["C"];
}
