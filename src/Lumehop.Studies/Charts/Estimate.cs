using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Lumehop.Studies.Charts;

/// <summary>A mean, and half the width of its 95% confidence interval by Student's t. One run has no interval.</summary>
internal sealed record Estimate(double Mean, double? Margin, int Runs)
{
    public static Estimate Of(IReadOnlyList<double> values) => new(
        values.Average(),
        values.Count < 2 ? null : StudentT.InvCDF(0, 1, values.Count - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Count),
        values.Count);
}
