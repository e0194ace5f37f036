using System.Globalization;

namespace Lumehop.Benchmarks;

/// <summary>Prints each row as it comes, so that a long run shows its progress.</summary>
internal sealed class MarkdownTable
{
    private readonly TextWriter _output;

    public MarkdownTable(TextWriter output, params string[] headings)
    {
        _output = output;
        Row(headings);
        _output.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    public static string Number(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    public void Row(params IEnumerable<object> cells) => _output.WriteLine($"| {string.Join(" | ", cells.Select(Escaped))} |");

    private static string? Escaped(object cell) =>
        Convert.ToString(cell, CultureInfo.InvariantCulture)?.Replace("|", "\\|", StringComparison.Ordinal);
}
