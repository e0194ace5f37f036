using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath is good enough with the whole plan lit. A waived one that was already too weak need only get no worse.</summary>
internal static class QualityRule
{
    // The last digit that a plan file states.
    private const double ToleranceDb = 0.001;

    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<LightpathQuality> qualities, ImmutableArray<TracedConnection> live)
    {
        Dictionary<string, BeamQuality> waived = Waived(problem, live);
        foreach ((TracedLightpath traced, BeamQuality now) in qualities.Where(evaluated => !evaluated.Quality.IsFeasible))
        {
            if (!waived.TryGetValue(traced.Label, out BeamQuality before))
                yield return new Finding(traced.Violation(ViolationKind.Quality, $"{now.Shortfall}."), IsWarning: false);
            else if (new[] { before.QDb - now.QDb, before.GsnrDb - now.GsnrDb, before.MarginDb - now.MarginDb }.Max() is > ToleranceDb and var loss)
                yield return new Finding(traced.Violation(ViolationKind.Quality, $"{now.Shortfall}. It is waived, but new lightpaths make it {loss:0.000} dB worse."), IsWarning: false);
            else
                yield return new Finding(traced.Violation(ViolationKind.Quality, $"{now.Shortfall}. It is live and waived."), IsWarning: true);
        }
    }

    /// <summary>By label: the lightpaths of waived circuits that are too weak with only the live circuits lit.</summary>
    private static Dictionary<string, BeamQuality> Waived(Problem problem, ImmutableArray<TracedConnection> live)
    {
        HashSet<string> ids = [.. problem.Waived];
        return ids.Count == 0 ? [] : LightpathQuality.Evaluate(problem, [.. live.SelectMany(circuit => circuit.Lightpaths)])
            .Where(evaluated => !evaluated.Quality.IsFeasible && ids.Contains(evaluated.Traced.ConnectionId))
            .DistinctBy(evaluated => evaluated.Traced.Label).ToDictionary(evaluated => evaluated.Traced.Label, evaluated => evaluated.Quality);
    }
}
