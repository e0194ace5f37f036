using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Studies.Charts;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Writes the output of 'tradeoff': its plans, two tables, which are also printed, two charts and a page.</summary>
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

    public static void Write(TradeoffPlans found, string folder, string channel, Terminal terminal)
    {
        string FileName(Plan plan) => Invariant($"plan-{found.Plans.IndexOf(plan, 0, ReferenceEqualityComparer.Instance) + 1}.json");
        TradeoffPage.Entry EntryOf(Plan plan) => new(FileName(plan), plan.Summary ?? new PlanSummary(), ReferenceEquals(plan, found.Plain));

        foreach (Plan plan in found.Plans)
            PlanFile.Write(plan, Path.Combine(folder, FileName(plan)));
        TradeoffPage.Entry[] all = [.. found.Plans.Select(EntryOf)];
        TradeoffPage.Entry[] bySites = [.. found.BySites.Select(EntryOf)];
        string[] headings = ["plan", $"{channel}s", "regenerators", "sites", "cost", "blocked", "plain"];
        WriteTable(Path.Combine(folder, "tradeoff.csv"), headings, all, terminal);
        terminal.Line();
        terminal.Line("The cheapest plan found for each number of sites, while more sites save money, and the plain plan:");
        WriteTable(Path.Combine(folder, "cost-by-sites.csv"), headings, bySites, terminal);
        if (all.Any(plan => plan.IsFlattered))
            terminal.Line($"{Flattery.Mark} {Flattery.OfPlan}");
        new TradeoffPage(channel, found.Plain.Problem.Equipment.Prices.Currency).Write(folder, all, bySites);
    }

    /// <summary>Only the terminal gets the marks, so that the file's figures stay numbers.</summary>
    private static void WriteTable(string path, string[] headings, TradeoffPage.Entry[] plans, Terminal terminal)
    {
        static object?[] Row(TradeoffPage.Entry plan, Func<double, object> shown)
        {
            PlanSummary summary = plan.Summary;
            double[] figures = [summary.Wavelengths, summary.Regenerators, summary.Sites, Math.Round(summary.Cost, 2)];
            return [plan.File, .. figures.Select(shown), summary.Blocked, plan.IsPlain ? "yes" : "no"];
        }

        static string[] Texts(object?[] row) => [.. row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")];

        AtomicFile.WriteText(path, CsvText.Write([[.. headings], .. plans.Select(plan => Row(plan, figure => figure))]));
        terminal.Table(headings, plans.Select(plan => Texts(Row(plan, figure => Invariant($"{figure}{plan.Mark}")))));
    }
}
