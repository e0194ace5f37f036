using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>The quality of a lightpath's worse direction with the whole plan lit.</summary>
/// <param name="Quality">The default where its route cannot be followed.</param>
internal readonly record struct Verdict(TracedLightpath Traced, BeamQuality Quality)
{
    public static ImmutableArray<Verdict> OnAll(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        BeamQuality[] qualities = QualityModel.For(problem).Judge([.. lightpaths.SelectMany(traced => traced.Beams)]);
        ImmutableArray<Verdict>.Builder verdicts = ImmutableArray.CreateBuilder<Verdict>(lightpaths.Length);
        int next = 0;
        foreach (TracedLightpath traced in lightpaths)
        {
            verdicts.Add(new Verdict(traced, Worst(qualities.AsSpan(next, traced.Beams.Length))));
            next += traced.Beams.Length;
        }

        return verdicts.MoveToImmutable();
    }

    private static BeamQuality Worst(ReadOnlySpan<BeamQuality> directions)
    {
        BeamQuality worst = directions.IsEmpty ? default : directions[0];
        foreach (BeamQuality quality in directions)
        {
            if (quality.QDb < worst.QDb || (worst.IsFeasible && !quality.IsFeasible))
                worst = quality;
        }

        return worst;
    }
}
