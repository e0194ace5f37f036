using static System.Net.WebUtility;

namespace Lumehop.Studies.Charts;

/// <summary>The HTML that the pages of a study and a trade-off share.</summary>
internal static class ChartPage
{
    public const string FileName = "index.html";

    private const string Style = """
        body { font: 14px/1.45 system-ui, sans-serif; max-width: 1400px; margin: 0 auto; padding: 16px 20px 40px; }
        body { color: #1f2933; background: #fff; overflow-wrap: break-word; }
        h1 { font-size: 22px; margin: 0 0 10px; }
        h2 { width: 100%; font-size: 16px; margin: 0; }
        p { max-width: 52em; }
        a { color: #0065a0; }
        section { display: flex; flex-wrap: wrap; gap: 12px 36px; align-items: flex-start; break-inside: avoid; }
        section { margin-top: 24px; padding-top: 16px; border-top: 1px solid #d9dee3; }
        section > div { max-width: 100%; }
        svg { display: block; max-width: 100%; height: auto; }
        .narrow { display: none; }
        .means { overflow-x: auto; }
        table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
        th, td { padding: 5px 9px; border-bottom: 1px solid #e4e7eb; text-align: right; vertical-align: top; }
        td, tbody th { white-space: nowrap; }
        thead th { border-color: #7b8794; vertical-align: bottom; }
        th:first-child { text-align: left; }
        td:target { background: #e8f2f9; outline: 2px solid #0072b2; outline-offset: -2px; scroll-margin: 40vh; }
        td small { display: block; max-width: 14em; margin-left: auto; white-space: normal; }
        small, .note { color: #52606d; font-size: 12px; }
        .note { max-width: 32em; margin: 8px 0 0; }
        @media screen and (max-width: 600px) {
          .wide { display: none; }
          .narrow { display: block; }
          table { font-size: 11px; }
          th, td { padding: 5px 3px; white-space: normal; }
          td small { font-size: 11px; }
        }
        @media print { .means { overflow: visible; } td { white-space: normal; } a { color: inherit; text-decoration: none; } }
        """;

    public static string Of(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{HtmlEncode(title)}</title><style>{Style}</style></head><body><h1>{HtmlEncode(title)}</h1>
        {body}
        </body></html>

        """;

    public static string SectionTag(string chartFile) => $"<section id=\"{chartFile}\">";

    public static string Section(string chartFile, string title, string content) =>
        $"\n{SectionTag(chartFile)}<h2>{HtmlEncode(title)}</h2>{content}</section>";

    public static string Drawings(Func<ChartLayout, string> draw) =>
        $"<div class=\"wide\">{draw(ChartLayout.Wide)}</div><div class=\"narrow\">{draw(ChartLayout.Narrow)}</div>";

    /// <param name="rows">The HTML inside each row's heading, and that of its cells.</param>
    public static string Table(IEnumerable<string> headings, IEnumerable<(string Heading, IEnumerable<string> Cells)> rows, string notes)
    {
        string head = string.Concat(headings.Select(heading => $"<th scope=\"col\">{HtmlEncode(heading)}</th>"));
        string body = string.Concat(rows.Select(row => $"\n<tr><th scope=\"row\">{row.Heading}</th>{string.Concat(row.Cells)}</tr>"));
        return $"<div><div class=\"means\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>{notes}</div>";
    }

    public static string Note(string text) => $"<p class=\"note\">{HtmlEncode(text)}</p>";

    public static string Link(string? address, string text, IEnumerable<string> tooltip) =>
        $"<a href=\"{HtmlEncode(address)}\" title=\"{HtmlEncode(string.Join('\n', tooltip))}\">{HtmlEncode(text)}</a>";
}
