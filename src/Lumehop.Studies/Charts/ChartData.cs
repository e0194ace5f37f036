using System.Globalization;

namespace Lumehop.Studies.Charts;

/// <summary>The mean over the seeds at one place.</summary>
/// <param name="IsUnderstated">Whether a run blocked traffic, which needs no equipment and so lowers the figure.</param>
internal sealed record ChartPoint(string Series, string X, Estimate Estimate, bool IsUnderstated);

/// <summary>What one chart shows. <see cref="Xs"/> and <see cref="Series"/> are in the order of the grid, failed runs included.</summary>
internal sealed record ChartData(
    string Title, string Name, ChartSpec Spec, IReadOnlyList<string> Xs, IReadOnlyList<string> Series, IReadOnlyList<ChartPoint> Points)
{
    private const int MostSeries = 10;
    private static readonly string[] Seeds = ["seed", "traffic-seed"];
    private static readonly string[] DefaultFigures = ["blockingRatio", "wavelengths", "regenerators", "sites", "cost"];
    private static readonly string[] UnderstatedByBlocking = ["regenerators", "sites", "cost", "purchaseCost", "spectrumCost"];

    public bool IsNumeric => Xs.All(x => Number(x) is not null);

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
        IEnumerable<string> others = Varied(rows).Except([.. Seeds, spec.X, .. series], StringComparer.Ordinal);
        foreach (string option in others.Where(option => Values(rows, option).Count > 1))
        {
            int seriesWithOption = rows.DistinctBy(row => Describe(row, [.. series, option]), StringComparer.Ordinal).Count();
            if (seriesWithOption <= MostSeries)
                series.Add(option);
            else
                apart.Add(option);
        }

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
                    .Select(runs => PointOf(runs, spec.Y))]);
        });
    }

    public static string Describe(ResultRow row, IEnumerable<string> options)
    {
        string Label(string option) => option is "algorithm" ? row.Options[option] : $"{option} {row.Options[option]}";
        return string.Join(", ", options.Where(row.Options.ContainsKey).Select(Label));
    }

    /// <summary>Spells out a column: "blockingRatio" becomes "Blocking ratio".</summary>
    public static string FigureName(string column)
    {
        static string Spell(char letter, int at)
        {
            if (at == 0)
                return $"{char.ToUpperInvariant(letter)}";
            return char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}";
        }

        return string.Concat(column.Select(Spell));
    }

    private static ChartPoint PointOf(IGrouping<(string Series, string X), ResultRow> runs, string figure)
    {
        Estimate estimate = Estimate.Of([.. runs.Select(row => row.Figures[figure])]);
        bool isUnderstated = UnderstatedByBlocking.Contains(figure, StringComparer.Ordinal) && runs.Any(StudyResults.HasBlocked);
        return new ChartPoint(runs.Key.Series, runs.Key.X, estimate, isUnderstated);
    }

    private static bool Has(ResultRow row, string figure) =>
        row.Error is null && row.Figures.TryGetValue(figure, out double value) && double.IsFinite(value);

    private static IEnumerable<string> Varied(IEnumerable<ResultRow> rows) =>
        rows.SelectMany(row => row.Options.Keys).Distinct(StringComparer.Ordinal);

    private static string Value(ResultRow row, string option) => row.Options.GetValueOrDefault(option, "all");

    private static List<string> Values(IEnumerable<ResultRow> rows, string option) =>
        [.. rows.Select(row => Value(row, option)).Distinct(StringComparer.Ordinal)];
}
