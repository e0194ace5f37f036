using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath of a working path has the centre that its demand fixes.</summary>
internal static class FrequencyRule
{
    /// <param name="paths">From end to end, since in a groomed plan a carrier has no role.</param>
    public static IEnumerable<Violation> Check(ImmutableArray<TracedConnection> paths) =>
        from path in paths
        where !path.IsBackup
        from demand in path.Demands.Where(demand => demand.Centre is not null).Take(1)
        from traced in path.Lightpaths
        where traced.Lightpath.Channel is { } channel && channel.N != demand.Centre
        select Fault(traced, demand);

    private static Violation Fault(TracedLightpath traced, Demand demand)
    {
        double? thz = traced.Lightpath.Channel?.CentreGhz / 1000;
        return traced.Violation(ViolationKind.FixedChannel, $"its centre is {thz} THz, but '{demand.Id}' fixes {demand.FrequencyThz} THz.");
    }
}
