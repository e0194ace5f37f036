using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report;

/// <summary>How full one section of a checked plan is.</summary>
/// <param name="Used">The channels or slots taken on its busier fibre.</param>
/// <param name="Lit">The channels or slots of the bands that it has. Null where there is no limit.</param>
internal sealed record SectionFill(Link Section, int Used, int? Lit)
{
    public double? Share => Lit > 0 ? (double)Used / Lit : null;

    public static SectionFill[] Of(Plan plan)
    {
        Problem problem = plan.Problem;
        Network sections = problem.Network.BySections;
        int[] used = LinkLoads.Of(plan).Used;
        int UsedOn(int section) => sections.SpansOfLink(section).Max(span => used[problem.Network.FindLink(span.Id)!.Value]);

        return [.. sections.Links.Select((section, index) => new SectionFill(section, UsedOn(index), LitOn(problem, section)))];
    }

    private static int? LitOn(Problem problem, Link section)
    {
        if (problem.Grid is not FlexibleGrid { Bands.IsEmpty: false } grid || problem.OfferedSlots is not { } offered)
            return problem.OfferedSlots;
        return problem.Equipment.Coherent.BandsOn(section)
            .Select(band => grid.Band.Within(band.MinThz, band.MaxThz))
            .Sum(slots => Math.Max(0, Math.Min(slots.Last, offered) - slots.First + 1));
    }
}
