using System.Globalization;
using Lumehop.Model;
using Lumehop.Report.Tables;
using Lumehop.Report.Wording;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report.Page;

/// <summary>A work order as one file to read or print. It has no script, loads nothing, and leaves no row out.</summary>
internal static class WorkOrderPage
{
    private const string Box = "<td class=\"box\"><span></span></td>";

    public static string Of(WorkOrder order)
    {
        ReportTable sites = WorkOrderTables.Sites(order);
        IGrouping<object?, object?[]>[] bySite = [.. sites.Rows.GroupBy(row => row[0])];
        IEnumerable<string> links = bySite.Select((site, index) => $"<a href=\"#site-{Text(index)}\">{Text(site.Key)}</a>");
        ReportTable filled = WithoutEmptyColumns(sites);
        IEnumerable<string> sheets = filled.Rows.GroupBy(row => row[0], row => row[1..]).Select((site, index) => $"""
            <section class="site" id="site-{Text(index)}"><h3>{Text(site.Key)}</h3>
            {Grid(new ReportTable(sites.Title, filled.Headings[1..], [.. site]), hasBoxes: true)}</section>
            """);
        string body = $"""
            <h1>Work order: {Text(Words.Count(order.Steps.Length, "step"))}, {Text(Words.Count(bySite.Length, "site"))}</h1>
            {Verdict(order)}
            <div class="figures">{string.Concat(WorkOrderTables.Summary(order).Rows.Select(Figure))}</div>
            {string.Concat(order.Notes.Select(Hint))}
            {Steps(order)}
            {(bySite.Length == 0 ? "" : $"<h2 class=\"sheet\">At each site</h2><nav>{string.Join(' ', links)}</nav>")}
            {string.Join('\n', sheets)}
            {Section(WorkOrderTables.Routes(order) with { Title = "Routes, from ROADM to ROADM" })}
            {Section(WorkOrderTables.Services(order))}
            {Section(WorkOrderTables.Purchases(order))}
            <footer>Made by Lumehop from two plans that passed its checker.</footer>
            """;
        return Document("Work order", PageAssets.Resource("page.order.css"), body);
    }

    private static string Verdict(WorkOrder order)
    {
        if (order.Steps.IsEmpty)
            return "<p class=\"verdict\">The two plans are the same network. There is nothing to do.</p>";
        WorkStep[] breaks = [.. order.Steps.Where(step => !step.Interrupted.IsEmpty)];
        string lost = order.Lost.IsEmpty ? "" : $" The later plan blocks {Words.Count(order.Lost.Length, "live service")}.";
        if (breaks.Length == 0)
            return $"<p class=\"verdict{(lost.Length > 0 ? " blocked" : "")}\">No step interrupts a service that stays.{lost}</p>";
        string steps = $"<a href=\"#step-{breaks[0].Number}\">{Text(breaks.Length)} of {Words.Count(order.Steps.Length, "step")}</a>";
        return $"<p class=\"verdict blocked\">Traffic is interrupted in {steps}: book a maintenance window.{lost}</p>";
    }

    private static string Figure(object?[] row) => $"<div>{Text(row[0])}<b>{Text(row[1])}</b><small>{Text(row[2])}</small></div>";

    private static string Steps(WorkOrder order)
    {
        static string Row(WorkStep step)
        {
            string risk = !step.Interrupted.IsEmpty ? "interrupts" : step.Unprotected.IsEmpty ? "safe" : "exposed";
            string work = string.Concat(step.Instructions.Select(sentence => $"<li>{Text(sentence)}</li>"));
            return $"<tr id=\"step-{step.Number}\" class=\"{risk}\">{Box}<td class=\"number\">{step.Number}</td>"
                + $"<td>{Label(KebabCase.Of(step.Kind))}</td><td><ol>{work}</ol></td>"
                + $"<td class=\"effect\">{Text(step.Effect)}<small>{Text(step.Reason)}</small></td></tr>";
        }

        return order.Steps.IsEmpty ? "" : $"""
            <h2>Steps, in order</h2>
            <div class="frame"><table id="steps">
            <thead><tr><th scope="col">Done</th><th scope="col" class="number">Step</th><th scope="col">Kind</th>
            <th scope="col">Work</th><th scope="col">Traffic</th></tr></thead>
            <tbody>{string.Join('\n', order.Steps.Select(Row))}</tbody></table></div>
            """;
    }

    private static string Section(ReportTable table) =>
        table.Rows.Count == 0 ? "" : $"<h2 class=\"sheet\">{Text(table.Title)}</h2>{Grid(WithoutEmptyColumns(table), hasBoxes: false)}";

    private static ReportTable WithoutEmptyColumns(ReportTable table)
    {
        int[] filled = [.. Enumerable.Range(0, table.Headings.Length).Where(column => table.Rows.Any(row => row[column] is not null))];
        T[] Kept<T>(T[] cells) => Array.ConvertAll(filled, column => cells[column]);
        return new ReportTable(table.Title, Kept(table.Headings), [.. table.Rows.Select(Kept)]);
    }

    private static string Label(string word) => $"<span class=\"label {word.Replace(' ', '-')}\">{word}</span>";

    private static string Grid(ReportTable table, bool hasBoxes)
    {
        string Class(int column) => table.Rows.Any(row => row[column] is int or double) ? " class=\"number\"" : "";
        string[] classes = [.. Enumerable.Range(0, table.Headings.Length).Select(Class)];

        // A frequency keeps the five decimals of its grid.
        string Content(object? value, string heading) => value switch
        {
            string word when heading == "Action" => Label(word),
            double thz when heading.EndsWith("THz", StringComparison.Ordinal) => thz.ToString("0.#####", CultureInfo.InvariantCulture),
            _ => Text(value),
        };
        string Cell(object? value, int column) => $"<td{classes[column]}>{Content(value, table.Headings[column])}</td>";
        IEnumerable<string> headings = table.Headings.Select((text, column) => $"<th scope=\"col\"{classes[column]}>{Text(text)}</th>");
        IEnumerable<string> rows = table.Rows.Select(row => $"<tr>{(hasBoxes ? Box : "")}{string.Concat(row.Select(Cell))}</tr>");
        return $"""
            <div class="frame"><table><thead><tr>{(hasBoxes ? "<th scope=\"col\">Done</th>" : "")}{string.Concat(headings)}</tr></thead>
            <tbody>{string.Join('\n', rows)}</tbody></table></div>
            """;
    }
}
