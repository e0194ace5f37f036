using System.Globalization;

namespace Lumehop.Studies.Charts;

/// <summary>What one chart shows. <see cref="Xs"/> and <see cref="Series"/> are in the order of the grid, failed runs included.</summary>
internal sealed record ChartData(
    string Title, string Name, ChartSpec Spec, IReadOnlyList<string> Xs, IReadOnlyList<string> Series, IReadOnlyList<ChartPoint> Points)
{
    private const int MostSeries = 10;
    private static readonly string[] Seeds = ["seed", "traffic-seed"];
    private static readonly string[] DefaultFigures = ["blockingRatio", "wavelengths", "regenerators", "sites", "cost"];

    /// <summary>The name of the chart's file, which is also its id on the page.</summary>
    public string File { get; init; } = "";

    public bool IsNumeric { get; } = Xs.All(x => Number(x) is not null);

    public string XName => Spec.X is "wavelengths" ? FigureNames.Spectrum(FigureNames.ChannelOf(Runs)) : FigureNames.Capital(Spec.X);

    public string YName => FigureNames.WithUnit(Spec.Y, Runs);

    /// <summary>Whether some runs count wavelengths and others slots, or their prices are in different currencies.</summary>
    public bool HasMixedUnits { get; } =
        Points.SelectMany(point => point.Runs).Select(run => FigureNames.UnitOf(Spec.Y, run)).OfType<string>().Distinct().Skip(1).Any();

    private ResultRow[] Runs => [.. Points.SelectMany(point => point.Runs)];

    public static double? Number(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>The main figures against the numeric option with the most values, or else against the first option.</summary>
    public static IReadOnlyList<ChartSpec> Defaults(IReadOnlyList<ResultRow> rows)
    {
        int NumericValues(string option)
        {
            List<string> values = Values(rows, option);
            return values.Count > 1 && values.TrueForAll(value => Number(value) is not null) ? values.Count : 0;
        }

        string x = Varied(rows).Except(Seeds, StringComparer.Ordinal).OrderByDescending(NumericValues).FirstOrDefault("study");
        return [.. DefaultFigures.Where(y => rows.Any(row => Has(row, y))).Select(y => new ChartSpec(null, x, y, null))];
    }

    /// <summary>Only seeds are averaged over. Any other option makes series while they stay few, and separate charts after that.</summary>
    public static IEnumerable<ChartData> From(ChartSpec spec, IReadOnlyList<ResultRow> rows)
    {
        List<string> series = spec.Series is null ? [] : [spec.Series];
        List<string> apart = [];
        string channel = FigureNames.ChannelOf(rows);
        IEnumerable<string> others = Varied(rows).Except([.. Seeds, spec.X, .. series], StringComparer.Ordinal);
        foreach (string option in others.Where(option => Values(rows, option).Count > 1))
        {
            int seriesWithOption = rows.DistinctBy(row => Describe(row, [.. series, option], channel)).Count();
            if (seriesWithOption <= MostSeries)
                series.Add(option);
            else
                apart.Add(option);
        }

        return rows.GroupBy(row => Describe(row, apart, channel), StringComparer.Ordinal).Select(chart =>
        {
            string suffix = apart.Count == 0 ? "" : $" ({chart.Key})";
            string own = FigureNames.ChannelOf(chart);

            // A file keeps the option's own name, whatever the runs count.
            string fileSuffix = apart.Count == 0 ? "" : $" ({Describe(chart.First(), apart, channel: null)})";
            return new ChartData(
                (spec.Title ?? $"{FigureNames.Of(spec.Y, own)} by {FigureNames.Option(spec.X, own)}") + suffix,
                (spec.Title ?? spec.Y) + fileSuffix,
                spec,
                Values(chart, spec.X),
                [.. chart.Select(row => Describe(row, series, channel)).Distinct(StringComparer.Ordinal)],
                [.. chart.Where(row => Has(row, spec.Y))
                    .GroupBy(row => (Series: Describe(row, series, channel), X: Value(row, spec.X)))
                    .Select(runs => PointOf(runs, spec.Y))]);
        });
    }

    public static string Describe(ResultRow row, IEnumerable<string> options, string? channel)
    {
        string Name(string option) => option is "algorithm" ? "" : FigureNames.Option(option, channel) + " ";
        return string.Join(", ", options.Where(row.Options.ContainsKey).Select(option => Name(option) + row.Options[option]));
    }

    public string CellId(ChartPoint point) => FormattableString.Invariant($"{File}-run-{point.Runs[0].Run}");

    public string SeriesLabel(string series)
    {
        ChartPoint[] points = [.. Points.Where(point => point.Series == series)];
        string channel = FigureNames.ChannelOf(points.SelectMany(point => point.Runs));
        bool hasOwnX = Spec.X is "wavelengths" && channel != FigureNames.ChannelOf(Runs);
        string note = UnitNote(points);
        return series + (note.Length == 0 && hasOwnX ? $" ({channel}s)" : note);
    }

    public string XLabel(string x) => x + UnitNote(Points.Where(point => point.X == x));

    /// <summary>The unit of some points, where they have one and the chart has several.</summary>
    public string UnitNote(IEnumerable<ChartPoint> points) => HasMixedUnits && UnitsOf(points) is [string unit] ? $" ({unit})" : "";

    private string[] UnitsOf(IEnumerable<ChartPoint> points)
    {
        IEnumerable<ResultRow> runs = points.SelectMany(point => point.Runs);
        IEnumerable<string?> figures = runs.Select(run => FigureNames.UnitOf(Spec.Y, run));
        return [.. figures.OfType<string>().Distinct()];
    }

    private static ChartPoint PointOf(IGrouping<(string Series, string X), ResultRow> runs, string figure)
    {
        Estimate estimate = Estimate.Of([.. runs.Select(row => row.Figures[figure])]);
        return new ChartPoint(runs.Key.Series, runs.Key.X, estimate, runs.Any(run => Flattery.Lowers(figure, run)), [.. runs]);
    }

    private static bool Has(ResultRow row, string figure) =>
        row.Error is null && row.Figures.TryGetValue(figure, out double value) && double.IsFinite(value);

    private static IEnumerable<string> Varied(IEnumerable<ResultRow> rows) =>
        rows.SelectMany(row => row.Options.Keys).Distinct(StringComparer.Ordinal);

    private static string Value(ResultRow row, string option) => row.Options.GetValueOrDefault(option, "all");

    private static List<string> Values(IEnumerable<ResultRow> rows, string option) =>
        [.. rows.Select(row => Value(row, option)).Distinct(StringComparer.Ordinal)];
}
