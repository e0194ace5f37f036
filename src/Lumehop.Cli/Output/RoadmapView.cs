using System.Globalization;
using Lumehop.Report;
using Lumehop.Report.Tables;

namespace Lumehop.Cli.Output;

internal static class RoadmapView
{
    public static void Show(Terminal terminal, Roadmap roadmap, IEnumerable<string> defaults)
    {
        terminal.Line(RoadmapWords.Verdict(roadmap));
        terminal.Line(RoadmapWords.Comparison(roadmap));
        Show(terminal, RoadmapTables.Spending(roadmap));
        Show(terminal, RoadmapTables.Candidates(roadmap));
        terminal.Line();
        terminal.Fields("Defaults", defaults);
        terminal.Fields("Notes", roadmap.Notes);
    }

    private static void Show(Terminal terminal, ReportTable table)
    {
        static string Text(object? cell) => cell is double number
            ? number.ToString("#,0.##", CultureInfo.InvariantCulture)
            : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

        if (table.Rows.Count == 0)
            return;
        terminal.Line();
        terminal.Line($"{table.Title}:");
        terminal.Table(table.Headings, table.Rows.Select(row => Array.ConvertAll(row, Text)));
    }
}
