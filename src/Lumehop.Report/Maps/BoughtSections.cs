using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>Finds the sections that a plan's bought fibre became, and those on which it lights the L band.</summary>
internal static class BoughtSections
{
    /// <summary>What was bought, by the index of the section.</summary>
    public static ILookup<int, Candidate> Of(Problem problem, MapSections sections) => problem.Bought
        .GroupBy(candidate => candidate.Identity)
        .SelectMany(alike => Find(problem, sections, [.. alike]))
        .ToLookup(found => found.Section, found => found.Candidate);

    private static IEnumerable<(int Section, Candidate Candidate)> Find(Problem problem, MapSections sections, Candidate[] alike)
    {
        (Network network, Candidate candidate) = (problem.Network, alike[0]);
        HashSet<int> ends = [network.NodeIndex(candidate.From), network.NodeIndex(candidate.To)];
        Link FirstSpan(int section) => network.Links[sections.All[section].Spans[0]];
        double Km(int section) => sections.All[section].Spans.Sum(span => network.Links[span].LengthKm ?? 0);
        int Direction(int section) => sections.All[section].IsOneWay ? sections.All[section].Nodes[0] : -1;

        IEnumerable<int> between = Enumerable.Range(0, sections.All.Count)
            .Where(section => ends.SetEquals([sections.All[section].Nodes[0], sections.All[section].Nodes[^1]]));
        if (candidate.Kind == CandidateKind.LBand)
        {
            return between
                .Where(section => FirstSpan(section).Cable is null && LinkBands.HasL(problem.Equipment.Coherent, FirstSpan(section)))
                .GroupBy(Direction)
                .Select(parallel => (parallel.MinBy(Km), candidate));
        }

        // Links are added in the order of purchase, so those of earlier plans come first.
        return between
            .Where(section => candidate.IsPair ? FirstSpan(section).Cable is not null : candidate.IsRouteOf(FirstSpan(section)))
            .GroupBy(Direction)
            .SelectMany(parallel => parallel.TakeLast(alike.Length).Zip(alike));
    }
}
