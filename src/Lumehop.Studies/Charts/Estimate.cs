namespace Lumehop.Studies.Charts;

/// <summary>A mean, and half the width of its 95% confidence interval by Student's t. One run has no interval.</summary>
internal sealed record Estimate(double Mean, double? Margin, int Runs)
{
    private const double Confidence = 0.95;

    public static Estimate Of(IReadOnlyList<double> values)
    {
        double mean = values.Average();
        if (values.Count < 2)
            return new Estimate(mean, Margin: null, values.Count);

        // The mean of equal values can be off by a rounding error, and they must still show no spread.
        double[] offsets = [.. values.Select(value => value - values[0])];
        double meanOffset = offsets.Average();
        int degrees = values.Count - 1;
        double variance = offsets.Sum(offset => (offset - meanOffset) * (offset - meanOffset)) / degrees;
        return new Estimate(mean, StudentT.TwoSidedQuantile(Confidence, degrees) * Math.Sqrt(variance / values.Count), values.Count);
    }
}
