using Lumehop.Studies;
using Lumehop.Studies.Charts;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Says how a study ended.</summary>
internal static class StudyView
{
    private const int ErrorsShown = 10;

    public static void Show(Terminal terminal, StudyAttempt attempt, StudyResults results)
    {
        ImmutableArray<ResultRow> rows = results.Rows;
        int[] failed = [.. Enumerable.Range(0, rows.Length).Where(index => rows[index].Error is not (null or StudyResults.NotFinished))];
        foreach (int index in failed.Take(ErrorsShown))
            terminal.Fail(Invariant($"Run {index} ({attempt.Study.Runs[index].Describe()}): {rows[index].Error}"));
        if (failed.Length > ErrorsShown)
            terminal.Tell(Invariant($"and {failed.Length - ErrorsShown} more, which {StudyResults.FileName} lists"));

        terminal.Fields("Study", [attempt.Study.File.Title]);
        string failures = failed.Length > 0 ? Invariant($"; {failed.Length} FAILED") : "";
        terminal.Field("Runs", $"{rows.Count(row => row.Error is null)} of {rows.Length} finished{failures}");
        if (rows.Count(StudyResults.HasBlocked) is var blocked and > 0)
        {
            string figures = $"cost, regenerators, sites and {FigureNames.ChannelOf(rows.Where(StudyResults.HasBlocked))}s";
            terminal.Field("Blocking", $"in {Words.Count(blocked, "run")}, which flatters the {figures} there; the charts mark them");
        }

        terminal.Fields("Results", [Path.Combine(attempt.Folder, StudyResults.FileName)]);
        terminal.Fields("Charts", [Path.Combine(attempt.Folder, ChartPage.FileName)]);
    }
}
