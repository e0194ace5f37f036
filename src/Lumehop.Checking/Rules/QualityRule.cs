using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath is good enough with the whole plan lit. A waived one that was too weak need only get no worse.</summary>
internal static class QualityRule
{
    // The last digit that a plan file states.
    private const double ToleranceDb = 0.001;

    public static IEnumerable<Finding> Check(
        Problem problem, ImmutableArray<LightpathQuality> qualities, ImmutableArray<TracedConnection> live)
    {
        Dictionary<string, BeamQuality> waived = Waived(problem, live);
        foreach ((TracedLightpath traced, BeamQuality now) in qualities.Where(evaluated => !evaluated.Quality.IsFeasible))
        {
            Violation Fault(FormattableString remark) => traced.Violation(ViolationKind.Quality, $"{now.Shortfall}.{remark}");
            if (!waived.TryGetValue(traced.Label, out BeamQuality before))
                yield return Finding.Error(Fault($""));
            else if (LossDb(before, now) is > ToleranceDb and var loss)
                yield return Finding.Error(Fault($" It is waived, but new lightpaths make it {loss:0.000} dB worse."));
            else
                yield return Finding.Warning(Fault($" It is live and waived."));
        }
    }

    /// <summary>The greatest drop in any figure that both have.</summary>
    private static double? LossDb(BeamQuality before, BeamQuality now) =>
        new[] { before.QDb - now.QDb, before.GsnrDb - now.GsnrDb, before.MarginDb - now.MarginDb }.Max();

    /// <summary>By label: the lightpaths of waived circuits that are too weak with only the live circuits lit.</summary>
    private static Dictionary<string, BeamQuality> Waived(Problem problem, ImmutableArray<TracedConnection> live)
    {
        HashSet<string> ids = [.. problem.Waived];
        if (ids.Count == 0)
            return [];
        return LightpathQuality.Evaluate(problem, [.. live.SelectMany(circuit => circuit.Lightpaths)])
            .Where(evaluated => !evaluated.Quality.IsFeasible && ids.Contains(evaluated.Traced.ConnectionId))
            .DistinctBy(evaluated => evaluated.Traced.Label)
            .ToDictionary(evaluated => evaluated.Traced.Label, evaluated => evaluated.Quality);
    }
}
