using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Checking;

/// <summary>The quality of a lightpath's worse direction with the whole plan lit.</summary>
/// <param name="Quality">The default if the lightpath cannot be lit.</param>
internal readonly record struct LightpathQuality(TracedLightpath Traced, BeamQuality Quality)
{
    public static ImmutableArray<LightpathQuality> Evaluate(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Beam[] lit = [.. lightpaths.SelectMany(traced => LitBeams(problem, traced))];
        BeamQuality[] qualities = QualityModel.For(problem).Judge(lit);
        ImmutableArray<LightpathQuality>.Builder results = ImmutableArray.CreateBuilder<LightpathQuality>(lightpaths.Length);
        int next = 0;
        foreach (TracedLightpath traced in lightpaths)
        {
            int beams = LitBeams(problem, traced).Length;
            results.Add(new LightpathQuality(traced, Worst(qualities.AsSpan(next, beams))));
            next += beams;
        }

        return results.MoveToImmutable();
    }

    /// <summary>A coherent lightpath is lit only if its signal is known and fits a channel in the band. Other rules say why not.</summary>
    private static ImmutableArray<Beam> LitBeams(Problem problem, TracedLightpath traced)
    {
        if (problem.Grid is not FlexibleGrid { Band: var band })
            return traced.Beams;
        if (traced.Signal is not { } signal || traced.Lightpath.Channel is not { } channel)
            return [];
        SlotRange slots = traced.Lightpath.Slots;
        bool fits = slots.First >= 1 && slots.Last <= band.Slots && channel.M >= signal.Slots;
        return fits ? traced.Beams : [];
    }

    private static BeamQuality Worst(ReadOnlySpan<BeamQuality> directions)
    {
        BeamQuality worst = directions.IsEmpty ? default : directions[0];
        (double? receivedDbm, Saturation saturation) = (worst.ReceivedDbm, worst.Saturation);
        foreach (BeamQuality quality in directions)
        {
            receivedDbm = quality.ReceivedDbm < receivedDbm ? quality.ReceivedDbm : receivedDbm;
            saturation = quality.Saturation.LostDb > saturation.LostDb ? quality.Saturation : saturation;
            bool isLower = quality.QDb < worst.QDb || quality.MarginDb < worst.MarginDb;
            if (quality.IsFeasible == worst.IsFeasible ? isLower : worst.IsFeasible)
                worst = quality;
        }

        return worst with { ReceivedDbm = receivedDbm, Saturation = saturation };
    }
}
