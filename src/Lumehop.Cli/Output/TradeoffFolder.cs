using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report.Wording;
using Lumehop.Studies.Charts;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Writes the output of 'tradeoff': its plans, their table, which is also printed, and their chart.</summary>
internal static class TradeoffFolder
{
    // Plans left by an earlier run would be mistaken for this run's.
    public static void CreateEmpty(string folder)
    {
        try
        {
            if (Directory.CreateDirectory(folder).EnumerateFileSystemInfos().Any())
                throw new InputException(folder, line: null, "The folder is not empty.", "Name a new one, or empty it.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, line: null, $"The folder cannot be made: {fault.Message}", "Name another.");
        }
    }

    public static void Write(ImmutableArray<Plan> plans, string folder, string channel, Terminal terminal)
    {
        foreach ((int index, Plan plan) in plans.Index())
            PlanFile.Write(plan, Path.Combine(folder, FileName(index)));
        PlanSummary[] summaries = [.. plans.Select(plan => plan.Summary ?? new PlanSummary())];
        WriteTable(summaries, folder, channel, terminal);
        WriteChart(summaries, folder, channel, terminal);
    }

    private static string FileName(int index) => Invariant($"plan-{index + 1}.json");

    private static void WriteTable(PlanSummary[] summaries, string folder, string channel, Terminal terminal)
    {
        static object?[] Row(PlanSummary summary, int index) =>
            [FileName(index), summary.Wavelengths, summary.Regenerators, summary.Sites, Math.Round(summary.Cost, 2), summary.Blocked];
        static string[] Texts(object?[] row) => [.. row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")];

        string[] headings = ["plan", $"{channel}s", "regenerators", "sites", "cost", "blocked"];
        object?[][] rows = [.. summaries.Select(Row)];
        AtomicFile.WriteText(Path.Combine(folder, "tradeoff.csv"), CsvText.Write(rows.Prepend([.. headings])));
        terminal.Table(headings, rows.Select(Texts));
    }

    private static void WriteChart(PlanSummary[] summaries, string folder, string channel, Terminal terminal)
    {
        static (double X, double Y, string Label) Point(PlanSummary summary) =>
            (summary.Wavelengths, summary.Regenerators, Words.Count(summary.Sites, "site"));

        string xTitle = $"{char.ToUpperInvariant(channel[0])}{channel[1..]}s";
        try
        {
            string svg = Chart.Scatter("Plans that no other beats", xTitle, "Regenerators", [.. summaries.Select(Point)]);
            AtomicFile.WriteText(Path.Combine(folder, "tradeoff.svg"), svg);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or InputException))
        {
            terminal.Tell($"warning: The chart was not drawn: {fault.GetBaseException().Message}");
        }
    }
}
