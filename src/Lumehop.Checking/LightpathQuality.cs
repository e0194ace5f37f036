using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>The quality of a lightpath's worse direction with the whole plan lit.</summary>
/// <param name="Quality">The default where it is left dark.</param>
internal readonly record struct LightpathQuality(TracedLightpath Traced, BeamQuality Quality)
{
    public static ImmutableArray<LightpathQuality> Evaluate(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        BeamQuality[] qualities = QualityModel.For(problem).Judge([.. lightpaths.SelectMany(traced => Lit(problem, traced))]);
        ImmutableArray<LightpathQuality>.Builder verdicts = ImmutableArray.CreateBuilder<LightpathQuality>(lightpaths.Length);
        int next = 0;
        foreach (TracedLightpath traced in lightpaths)
        {
            int beams = Lit(problem, traced).Length;
            verdicts.Add(new LightpathQuality(traced, Worst(qualities.AsSpan(next, beams))));
            next += beams;
        }

        return verdicts.MoveToImmutable();
    }

    /// <summary>A coherent lightpath stays dark unless its signal is known and fits a channel within the band. Other rules say why.</summary>
    private static ImmutableArray<Beam> Lit(Problem problem, TracedLightpath traced) =>
        problem.Band is not { } band || (traced is { Signal: { } signal, Lightpath: { Channel: { } channel, Slots: { First: >= 1 } slots } } && slots.Last <= band.Slots && channel.M >= signal.Slots)
            ? traced.Beams
            : [];

    private static BeamQuality Worst(ReadOnlySpan<BeamQuality> directions)
    {
        BeamQuality worst = directions.IsEmpty ? default : directions[0];
        foreach (BeamQuality quality in directions)
        {
            if (quality.IsFeasible == worst.IsFeasible ? quality.QDb < worst.QDb || quality.MarginDb < worst.MarginDb : worst.IsFeasible)
                worst = quality;
        }

        return worst;
    }
}
