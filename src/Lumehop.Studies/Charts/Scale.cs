using System.Globalization;

namespace Lumehop.Studies.Charts;

/// <summary>The range of an axis, and its ticks in rising order.</summary>
internal sealed record Scale(double Low, double High, IReadOnlyList<double> Ticks)
{
    private const int MostSteps = 6;
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <summary>Covers the values, with ticks at multiples of 1, 2 or 5 times a power of ten.</summary>
    /// <param name="isWhole">Whether the values are counts, which get no ticks between whole numbers.</param>
    public static Scale Round(IReadOnlyList<double> values, bool isWhole, int steps = MostSteps)
    {
        (double low, double high) = (values.Min(), values.Max());
        if (high - low <= Math.Abs(high) * 1e-9)
        {
            double pad = Math.Max(1, Math.Abs(high) / 20);
            (low, high) = (low >= 0 ? Math.Max(0, low - pad) : low - pad, high + pad);
        }

        double least = Math.Max((high - low) / steps, isWhole ? 1 : 0);
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * RoundSteps.FirstOrDefault(multiple => multiple * power >= least * (1 - 1e-9), RoundSteps[^1]);
        double first = Math.Floor((low / step) + 1e-9);
        int count = (int)(Math.Ceiling((high / step) - 1e-9) - first) + 1;
        double[] ticks = [.. Enumerable.Range(0, Math.Clamp(count, 2, steps + 2)).Select(index => (first + index) * step)];
        return new Scale(ticks[0], ticks[^1], ticks);
    }

    /// <summary>For a level axis, which has only as many ticks as leave their labels apart.</summary>
    public static Scale Across(IReadOnlyList<double> values, bool isWhole, double room)
    {
        Scale scale = Round(values, isWhole);
        for (int steps = MostSteps - 1; steps > 0 && !scale.Fits(room); steps--)
            scale = Round(values, isWhole, steps);
        return scale;
    }

    public static string Label(double tick) =>
        tick.ToString(Math.Abs(tick) < 1e12 ? "#,0.############" : "G4", CultureInfo.InvariantCulture);

    public double LabelWidth => Ticks.Max(tick => Lettering.Width(Label(tick)));

    /// <summary>The least distance between two ticks, as a share of the axis.</summary>
    public double LeastGap => Ticks.Zip(Ticks.Skip(1), (tick, next) => Share(next) - Share(tick)).DefaultIfEmpty(1).Min();

    public bool Fits(double room) => LeastGap * room >= LabelWidth + 10;

    /// <summary>The pixel of a value on an axis between two pixels. A value off the scale is put at its end.</summary>
    public double Place(double value, double from, double to) => from + (Share(value) * (to - from));

    private double Share(double value) => High > Low ? Math.Clamp((value - Low) / (High - Low), 0, 1) : 0.5;
}
