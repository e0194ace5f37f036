using System.Globalization;
using System.Net;
using Lumehop.Report.Tables;

namespace Lumehop.Report.Page;

/// <summary>HTML from text and tables. Every piece of a user's text passes through <see cref="Text"/>.</summary>
internal static class Markup
{
    private const int MostRows = 2000;

    public static string Text(object? value) => WebUtility.HtmlEncode(value switch
    {
        double number => number.ToString("#,0.###", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    });

    /// <summary>A whole amount has no decimals, and any other has two.</summary>
    public static string Money(double value)
    {
        double rounded = (double)Math.Round((decimal)value, 2, MidpointRounding.AwayFromZero);
        return rounded.ToString(double.IsInteger(rounded) ? "N0" : "N2", CultureInfo.InvariantCulture);
    }

    /// <summary>A whole page that has no script and loads nothing.</summary>
    /// <param name="style">What it adds to the style that all pages share.</param>
    public static string Document(string title, string style, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        <title>{Text(title)}</title>
        <style>{PageAssets.Style}{style}</style>
        </head>
        <body class="report">
        {body}
        </body>
        </html>

        """;

    public static string Hint(string text) => $"<p class=\"hint\">{Text(text)}</p>";

    public static string Table(string id, ReportTable table)
    {
        string Class(int column) => table.Rows.Take(MostRows).Any(row => row[column] is int or double) ? " class=\"number\"" : "";
        string[] classes = [.. Enumerable.Range(0, table.Headings.Length).Select(Class)];
        IEnumerable<string> headings = table.Headings.Select((text, column) => $"<th scope=\"col\"{classes[column]}>{Text(text)}</th>");
        string Cell(object? value, int column) => $"<td{classes[column]}>{Text(value)}</td>";
        IEnumerable<string> rows = table.Rows.Take(MostRows).Select(row => $"<tr>{string.Concat(row.Select(Cell))}</tr>");
        string truncation = table.Rows.Count > MostRows
            ? Hint($"The first {Text(MostRows)} of {Text(table.Rows.Count)} rows. The workbook has them all.")
            : "";
        return $"""
            <h2>{Text(table.Title)}</h2>
            <div class="frame scroll" tabindex="0"><table id="{id}">
            <thead><tr>{string.Concat(headings)}</tr></thead>
            <tbody>{string.Join('\n', rows)}</tbody></table></div>
            {truncation}
            """;
    }
}
