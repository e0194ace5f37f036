using static System.FormattableString;

namespace Lumehop.Studies.Charts;

/// <summary>The lines that tell of a point of a study's chart.</summary>
internal static class Tooltips
{
    public static IEnumerable<string> OfRun(ChartData chart, ResultRow run)
    {
        yield return Invariant($"Run {run.Run}: {ChartData.Describe(run, run.Options.Keys, run.Channel)}").TrimEnd(':', ' ');
        foreach (string figure in Flattery.MainFigures.Prepend(chart.Spec.Y).Append("blocked").Distinct().Where(run.Figures.ContainsKey))
        {
            string mark = Flattery.Lowers(figure, run) ? Flattery.Mark : "";
            yield return $"{FigureNames.WithUnit(figure, [run])}: {Lettering.Number(run.Figures[figure])}{mark}";
        }

        if (StudyResults.HasBlocked(run))
            yield return $"{Flattery.Mark} {Flattery.OfPlan}";
        yield return $"Opens {run.Plan}";
    }

    public static IEnumerable<string> OfMean(ChartData chart, ChartPoint point)
    {
        string place = $"{FigureNames.Option(chart.Spec.X, FigureNames.ChannelOf(point.Runs))} {point.X}";
        yield return point.Series.Length > 0 ? $"{point.Series}, {place}" : place;
        yield return Invariant($"{FigureNames.WithUnit(chart.Spec.Y, point.Runs)}: {point.Text}, the mean of {point.Runs.Count} runs");
        if (point.IsUnderstated)
            yield return Invariant($"{Flattery.Mark} Too low: {point.Runs.Count(StudyResults.HasBlocked)} of them blocked traffic.");
        yield return "Opens the list of their plans";
    }
}
