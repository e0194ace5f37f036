using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop;

/// <summary>What candidates do for the lightpaths of a plan, and to the live ones.</summary>
internal static class CandidateUse
{
    /// <summary>How many of a plan's lightpaths take a candidate that it bought, or one that is like it.</summary>
    /// <param name="before">The network without what the plan bought.</param>
    public static int Lightpaths(Plan plan, Network before, Candidate candidate)
    {
        HashSet<string> section = candidate.IsRoute ? [] : [.. CandidateRules.SpansOf(before, candidate).Select(span => span.Id)];
        bool IsPart(Link link) => candidate.Kind == CandidateKind.LBand
            ? section.Contains(link.Id)
            : before.FindLink(link.Id) is null && (link.Cable is { } cable ? section.Contains(cable) : candidate.IsRouteOf(link));
        HashSet<string> links = [.. plan.Problem.Network.Links.Where(IsPart).Select(link => link.Id)];
        OpticalBand? band = candidate.Kind == CandidateKind.LBand ? plan.Problem.Equipment.Coherent.Bands.First(LinkBands.IsL) : null;
        bool IsInBand(Lightpath lightpath) => band is null || band.Holds(lightpath.Channel!.Value.CentreGhz / 1000);
        return plan.Connections
            .SelectMany(connection => connection.Lightpaths)
            .Count(lightpath => lightpath.Links.Any(links.Contains) && IsInBand(lightpath));
    }

    /// <summary>The id of a live circuit that these candidates would break, or make worse if it is too weak already.</summary>
    /// <param name="built">The problem with them bought.</param>
    public static string? Victim(Problem built, IEnumerable<Candidate> candidates)
    {
        IEnumerable<Candidate> bands = candidates.Where(candidate => candidate.Kind == CandidateKind.LBand);
        HashSet<string> spans = [.. bands.SelectMany(band => CandidateRules.SpansOf(built.Network, band)).Select(span => span.Id)];
        if (spans.Count == 0 || built.Live.IsEmpty)
            return null;
        CheckResult result = PlanChecker.Check(built.LivePlan());
        bool Crosses(Connection circuit) => circuit.Lightpaths.Any(lightpath => lightpath.Links.Any(spans.Contains));
        return result.Violations.FirstOrDefault(violation => violation.Kind != ViolationKind.Missing)?.ConnectionId
            ?? result.Plan.Connections.FirstOrDefault(circuit => built.Waived.Contains(circuit.Id) && Crosses(circuit))?.Id;
    }
}
