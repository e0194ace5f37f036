using System.Globalization;

namespace Lumehop.Studies.Charts;

/// <summary>The mean over the seeds at one place. It is flattered where a run saved equipment by blocking traffic.</summary>
internal sealed record ChartPoint(string Series, string X, Estimate Estimate, bool Flattered);

/// <summary>What one chart shows. <see cref="Xs"/> and <see cref="Series"/> are in the order of the grid, failed runs included.</summary>
internal sealed record ChartData(string Title, string Name, ChartSpec Spec, IReadOnlyList<string> Xs, IReadOnlyList<string> Series, IReadOnlyList<ChartPoint> Points)
{
    private const int MostSeries = 10;
    private static readonly string[] Seeds = ["seed", "traffic-seed"];
    private static readonly string[] DefaultFigures = ["blockingRatio", "wavelengths", "regenerators", "sites", "cost"];
    private static readonly string[] FlatteredByBlocking = ["regenerators", "sites", "cost", "purchaseCost", "spectrumCost"];

    public bool IsNumeric => Xs.All(x => Number(x) is not null);

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    /// <summary>The main figures against the numeric option with the most values, or else against the first option.</summary>
    public static IReadOnlyList<ChartSpec> Defaults(IReadOnlyList<ResultRow> rows)
    {
        string x = Varied(rows).Except(Seeds, StringComparer.Ordinal)
            .OrderByDescending(option => Values(rows, option) is { Count: > 1 } values && values.All(value => Number(value) is not null) ? values.Count : 0)
            .FirstOrDefault("study");
        return [.. DefaultFigures.Where(y => rows.Any(row => Has(row, y))).Select(y => new ChartSpec(null, x, y, null))];
    }

    /// <summary>Only seeds are averaged over. Any other option makes series while they stay few, and separate charts after that.</summary>
    public static IEnumerable<ChartData> From(ChartSpec spec, IReadOnlyList<ResultRow> rows)
    {
        List<string> series = spec.Series is null ? [] : [spec.Series];
        List<string> apart = [];
        foreach (string option in Varied(rows).Except([.. Seeds, spec.X, .. series], StringComparer.Ordinal).Where(option => Values(rows, option).Count > 1))
            (rows.DistinctBy(row => Describe(row, [.. series, option]), StringComparer.Ordinal).Count() <= MostSeries ? series : apart).Add(option);

        return rows.GroupBy(row => Describe(row, apart), StringComparer.Ordinal).Select(chart =>
        {
            string suffix = apart.Count == 0 ? "" : $" ({chart.Key})";
            return new ChartData(
                (spec.Title ?? $"{FigureName(spec.Y)} by {spec.X}") + suffix,
                (spec.Title ?? spec.Y) + suffix,
                spec,
                Values(chart, spec.X),
                [.. chart.Select(row => Describe(row, series)).Distinct(StringComparer.Ordinal)],
                [.. chart.Where(row => Has(row, spec.Y))
                    .GroupBy(row => (Series: Describe(row, series), X: Value(row, spec.X)))
                    .Select(runs => new ChartPoint(
                        runs.Key.Series,
                        runs.Key.X,
                        Estimate.Of([.. runs.Select(row => row.Figures[spec.Y])]),
                        FlatteredByBlocking.Contains(spec.Y, StringComparer.Ordinal) && runs.Any(row => row.Figures.GetValueOrDefault("blocked") > 0)))]);
        });
    }

    public static string Describe(ResultRow row, IEnumerable<string> options) =>
        string.Join(", ", options.Where(row.Options.ContainsKey).Select(option => option is "algorithm" ? row.Options[option] : $"{option} {row.Options[option]}"));

    /// <summary>Spells out a column: "blockingRatio" becomes "Blocking ratio".</summary>
    public static string FigureName(string column) =>
        string.Concat(column.Select((letter, at) => at == 0 ? $"{char.ToUpperInvariant(letter)}" : char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

    private static bool Has(ResultRow row, string figure) => row.Error is null && row.Figures.TryGetValue(figure, out double value) && double.IsFinite(value);

    private static IEnumerable<string> Varied(IEnumerable<ResultRow> rows) => rows.SelectMany(row => row.Options.Keys).Distinct(StringComparer.Ordinal);

    private static string Value(ResultRow row, string option) => row.Options.GetValueOrDefault(option, "all");

    private static List<string> Values(IEnumerable<ResultRow> rows, string option) => [.. rows.Select(row => Value(row, option)).Distinct(StringComparer.Ordinal)];
}
