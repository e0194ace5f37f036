using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// The shorter path of a new pair works, unless waypoints, a frequency or a disjoint group fix the roles. A breach gets a warning.
/// </summary>
internal static class RoleRule
{
    private const double ToleranceKm = 1e-3;

    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<ProtectedPair> pairs) =>
        problem.Settings.Rules == ProblemSettings.FirstRules ? [] : Reversed(problem, pairs).Select(Warning);

    /// <summary>The pairs whose paths should change roles, and are free to.</summary>
    public static IEnumerable<ProtectedPair> Reversed(Problem problem, ImmutableArray<ProtectedPair> pairs)
    {
        HashSet<string> grouped = [.. problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        bool FixesRoles(Demand demand) => !demand.Route.Via.IsEmpty || demand.Centre is not null || grouped.Contains(demand.Id);
        return pairs
            .Where(pair => !pair.Working.IsLive && !pair.Backup.IsLive && !pair.Working.Demands.Any(FixesRoles))
            .Where(pair => KmOf(pair.Working) > KmOf(pair.Backup) + ToleranceKm);
    }

    private static Finding Warning(ProtectedPair pair)
    {
        FormattableString fault = $"works over {KmOf(pair.Working):0.###} km, and its backup is shorter, at {KmOf(pair.Backup):0.###} km.";
        return Finding.Warning(Violation.Of(ViolationKind.Protection, pair.Working.Id, fault));
    }

    // A route that cannot be followed has no length to compare.
    private static double KmOf(TracedConnection traced) => traced.Lightpaths
        .Select(lightpath => lightpath.Beams is [var beam, ..] ? beam.Route.LengthKm : double.NaN)
        .DefaultIfEmpty(double.NaN)
        .Sum();
}
