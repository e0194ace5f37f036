using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report.Wording;
using Lumehop.Studies.Charts;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>What 'tradeoff' leaves: its plans, their table, which is also printed, and their chart.</summary>
internal static class TradeoffFolder
{
    // Plans of an earlier run would pass for this one's.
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
        (string File, PlanSummary Summary)[] saved = [.. plans.Select((plan, index) => (Invariant($"plan-{index + 1}.json"), plan.Summary ?? new PlanSummary()))];
        foreach ((Plan plan, (string file, _)) in plans.Zip(saved))
            PlanFile.Write(plan, Path.Combine(folder, file));
        string[] headings = ["plan", $"{channel}s", "regenerators", "sites", "cost", "blocked"];
        object?[][] rows = [.. saved.Select(object?[] (one) => [one.File, one.Summary.Wavelengths, one.Summary.Regenerators, one.Summary.Sites, Math.Round(one.Summary.Cost, 2), one.Summary.Blocked])];
        AtomicFile.WriteText(Path.Combine(folder, "tradeoff.csv"), CsvText.Write(rows.Prepend([.. headings])));
        terminal.Table(headings, rows.Select(row => row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "").ToArray()));
        (double, double, string)[] points = [.. saved.Select(one => ((double)one.Summary.Wavelengths, (double)one.Summary.Regenerators, Words.Count(one.Summary.Sites, "site")))];
        try
        {
            AtomicFile.WriteText(Path.Combine(folder, "tradeoff.svg"), Chart.Scatter("Plans that no other beats", $"{char.ToUpperInvariant(channel[0])}{channel[1..]}s", "Regenerators", points));
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or InputException))
        {
            terminal.Tell($"warning: The chart was not drawn: {fault.GetBaseException().Message}");
        }
    }
}
