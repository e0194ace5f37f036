using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Physics.Ook;

namespace Lumehop.Report;

/// <summary>How the quality of each lightpath falls along its route. The arrays are by lightpath, in the plan's order.</summary>
/// <param name="Figure">What is shown, with its unit.</param>
/// <param name="Values">The figure at each node after the first, were the light received there. Empty where no signal arrives.</param>
/// <param name="Limits">The threshold that the lightpath must keep, if it has one.</param>
internal sealed record QualityProfile(string Figure, double[][] Values, double?[] Limits)
{
    // The precision of the plan file.
    private const int Decimals = 3;

    /// <summary>The same for the way back, from the lightpath's last node to its first. Empty unless the plan is duplex.</summary>
    public double[][] Back { get; init; } = [];

    /// <summary>Null under the ideal model.</summary>
    public static QualityProfile? Of(Plan scoredPlan)
    {
        Problem problem = scoredPlan.Problem;
        TracedLightpath[] lightpaths = [.. PlanChecker.Trace(scoredPlan).SelectMany(connection => connection.Lightpaths)];
        Beam[] beams = [.. lightpaths.SelectMany(traced => traced.Beams)];
        return QualityModel.For(problem) switch
        {
            OokModel ook => Of("Q, dB", lightpaths, ook.QDbAtNodes(beams), _ => problem.Equipment.Ook.Signal.MinimumQDb),
            CoherentModel coherent => Of("GSNR, dB", lightpaths, coherent.GsnrAtNodes(beams), RequiredGsnrDb),
            ReachModel => Of("Reach left, km", lightpaths, beam => ReachLeft(problem, beams[beam].Route), _ => 0),
            _ => null,
        };
    }

    private static double? RequiredGsnrDb(Lightpath lightpath) => Rounded(lightpath.GsnrDb - lightpath.MarginDb);

    private static QualityProfile Of(
        string figure, TracedLightpath[] lightpaths, Func<int, double[]> ofBeam, Func<Lightpath, double?> limit)
    {
        (double[][] values, double[][] back) = (new double[lightpaths.Length][], new double[lightpaths.Length][]);
        int beam = 0;
        foreach ((int index, TracedLightpath traced) in lightpaths.Index())
        {
            values[index] = Rounded(ofBeam(beam));
            back[index] = traced.Beams.Length > 1 ? Rounded(ofBeam(beam + 1)) : [];
            beam += traced.Beams.Length;
        }

        return new QualityProfile(figure, values, [.. lightpaths.Select(traced => limit(traced.Lightpath))]) { Back = back };
    }

    private static double[] ReachLeft(Problem problem, Route route)
    {
        double left = problem.Settings.ReachKm.GetValueOrDefault();
        return [.. route.Fibres.Select(fibre => left -= problem.Network.FibreKm(fibre))];
    }

    private static double[] Rounded(double[] values) =>
        values.All(double.IsFinite) ? Array.ConvertAll(values, value => Math.Round(value, Decimals)) : [];

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, Decimals) : null;
}
