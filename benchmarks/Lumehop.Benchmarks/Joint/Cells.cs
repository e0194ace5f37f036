using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

/// <summary>What the tables of the joint search share.</summary>
internal static class Cells
{
    public static string[] FigureHeadings => ["Blocked", "Wavelengths (bound)", "Regenerators (bound)", "Sites (bound)", "Seconds"];

    public static MarkdownTable Table(FormattableString title, params string[] headings)
    {
        Console.WriteLine($"\n### {Invariant(title)}\n");
        return new MarkdownTable(Console.Out, headings);
    }

    public static string Bounded(int figure, int? bound) => bound is null ? Invariant($"{figure}") : Invariant($"{figure} ({bound})");

    public static string Megabytes(Run run) => MarkdownTable.Number(run.Megabytes!.Value, "0");
}
