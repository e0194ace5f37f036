using Lumehop.Model;
using static System.FormattableString;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report;

/// <summary>A row for each section and a column for each year, with a bar in each cell for how full it is.</summary>
internal static class FillTable
{
    private const int MostRows = 2000;
    private const double NearlyFull = 0.8;

    public static string Of(Roadmap roadmap)
    {
        Dictionary<string, SectionFill>[] years =
            [.. roadmap.Years.Select(year => SectionFill.Of(year.Plan).ToDictionary(fill => fill.Section.Id))];
        SectionFill?[] FillsOf(Link section) => [.. years.Select(year => year.GetValueOrDefault(section.Id))];
        double Fullest(IEnumerable<Link> pairs) => pairs.SelectMany(FillsOf).Max(fill => fill?.Share) ?? 0;

        // Sections are only ever added, so the last year has them all. Those with the same ends stay together.
        Problem last = roadmap.Years[^1].Plan.Problem;
        string[] rows = [.. last.Network.BySections.Links
            .GroupBy(EndsOf)
            .OrderByDescending(Fullest)
            .SelectMany(pairs => pairs.Select((section, index) => Row(section, NameOf(pairs.First(), index), FillsOf(section))))];
        string headings = string.Concat(roadmap.Years.Select(year => $"<th scope=\"col\">{RoadmapTables.Name(year)}</th>"));
        string cut = rows.Length > MostRows ? Invariant($" These are the first {MostRows} of {rows.Length}.") : "";
        string meaning = $"The share of its {last.Grid.Unit}s in use on the busier fibre, the fullest first.";
        return $"""
            <h2>How full each section is</h2>
            {Hint(Invariant($"{meaning} Orange is {100 * NearlyFull:0}% or more.{cut}"))}
            <div class="frame scroll" tabindex="0"><table id="fill">
            <thead><tr><th scope="col">Section</th>{headings}</tr></thead>
            <tbody>{string.Join('\n', rows.Take(MostRows))}</tbody></table></div>
            """;
    }

    private static (string, string) EndsOf(Link link) =>
        link.OneWay || string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From);

    private static string NameOf(Link first, int index) =>
        $"{first.From} {(first.OneWay ? '→' : '–')} {first.To}{(index > 0 ? Invariant($" ({index + 1})") : "")}";

    private static string Row(Link section, string name, SectionFill?[] fills)
    {
        IEnumerable<string> cells = fills.Select((fill, year) => Cell(fill, before: year > 0 ? fills[year - 1] : null));
        return $"<tr><td title=\"{Text(section.Id)}\">{Text(name)}</td>{string.Concat(cells)}</tr>";
    }

    private static string Cell(SectionFill? fill, SectionFill? before)
    {
        if (fill is null)
            return "<td><small>not yet bought</small></td>";
        if (fill.Share is not { } share)
            return Invariant($"<td>{fill.Used}</td>");
        string colour = share >= NearlyFull ? "#f6c08a" : "#c5def0";
        string bar = Invariant($"background:linear-gradient(to right,{colour} {100 * share:0.#}%,#0000 0)");
        string widened = fill.Lit > before?.Lit ? ", band added" : "";
        return Invariant($"<td style=\"{bar}\">{100 * share:0}% <small>{fill.Used} of {fill.Lit}{widened}</small></td>");
    }
}
