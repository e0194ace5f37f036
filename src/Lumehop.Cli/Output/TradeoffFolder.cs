using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report.Wording;
using Lumehop.Studies.Charts;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Writes the output of 'tradeoff': its plans, two tables, which are also printed, and two charts.</summary>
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
        object?[] Row(Plan plan)
        {
            PlanSummary summary = Summary(plan);
            string plain = ReferenceEquals(plan, found.Plain) ? "yes" : "no";
            double cost = Math.Round(summary.Cost, 2);
            return [FileName(plan), summary.Wavelengths, summary.Regenerators, summary.Sites, cost, summary.Blocked, plain];
        }

        foreach (Plan plan in found.Plans)
            PlanFile.Write(plan, Path.Combine(folder, FileName(plan)));
        string[] headings = ["plan", $"{channel}s", "regenerators", "sites", "cost", "blocked", "plain"];
        WriteTable(Path.Combine(folder, "tradeoff.csv"), headings, [.. found.Plans.Select(Row)], terminal);
        terminal.Line();
        terminal.Line("The cheapest plan found for each number of sites, while more sites save money, and the plain plan:");
        WriteTable(Path.Combine(folder, "cost-by-sites.csv"), headings, [.. found.BySites.Select(Row)], terminal);
        WriteCharts(found, folder, channel, terminal);
    }

    private static PlanSummary Summary(Plan plan) => plan.Summary ?? new PlanSummary();

    private static void WriteTable(string path, string[] headings, object?[][] rows, Terminal terminal)
    {
        static string[] Texts(object?[] row) => [.. row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")];

        AtomicFile.WriteText(path, CsvText.Write(rows.Prepend([.. headings])));
        terminal.Table(headings, rows.Select(Texts));
    }

    private static void WriteCharts(TradeoffPlans found, string folder, string channel, Terminal terminal)
    {
        string Label(Plan plan, int count, string noun) => Words.Count(count, noun) + (ReferenceEquals(plan, found.Plain) ? ", plain" : "");
        (double X, double Y, string Label) BySpectrum(Plan plan) =>
            (Summary(plan).Wavelengths, Summary(plan).Regenerators, Label(plan, Summary(plan).Sites, "site"));
        (double X, double Y, string Label) BySites(Plan plan) =>
            (Summary(plan).Sites, Summary(plan).Cost, Label(plan, Summary(plan).Regenerators, "regenerator"));

        string spectrum = $"{char.ToUpperInvariant(channel[0])}{channel[1..]}s";
        string cost = $"Cost, in {found.Plain.Problem.Equipment.Prices.Currency}";
        try
        {
            string all = Chart.Scatter("Plans that no other beats", spectrum, "Regenerators", [.. found.Plans.Select(BySpectrum)]);
            AtomicFile.WriteText(Path.Combine(folder, "tradeoff.svg"), all);
            string bySites = Chart.Scatter("Cost against sites", "Sites", cost, [.. found.BySites.Select(BySites)]);
            AtomicFile.WriteText(Path.Combine(folder, "cost-by-sites.svg"), bySites);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or InputException))
        {
            terminal.Tell($"warning: The charts were not drawn: {fault.GetBaseException().Message}");
        }
    }
}
