using System.Text.Json;
using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Formats;
using Spectre.Console;

namespace Lumehop.Cli.Output;

/// <summary>Results go to <see cref="Out"/> and all else to <see cref="Error"/>. Text is never read as markup or escape codes.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    private const int LabelWidth = 14, PackedWidth = 106;

    // Wide enough that no cell wraps, so that a row stays one line for grep.
    private const int TableWidth = 1000;

    // The checker repeats some of what loading has warned of, for those who have only the plan file.
    private readonly HashSet<string> _warnedOf = [];

    private static JsonSerializerOptions Indented => field ??= new() { WriteIndented = true };

    /// <summary>Whether <see cref="Error"/> is a terminal, on which a line can be redrawn.</summary>
    public bool CanAnimate { get; init; }

    public void Line(string text = "") => Out.WriteLine(PlainText.Of(text));

    public void Field(string label, FormattableString value) => Fields(label, [FormattableString.Invariant(value)]);

    /// <summary>One value a line, with the label on the first.</summary>
    public void Fields(string label, IEnumerable<string> values)
    {
        foreach ((int index, string value) in values.Index())
            Line((index == 0 ? label : "").PadRight(LabelWidth) + value);
    }

    /// <summary>As many values on each line as fit. A value is never broken, so that grep finds it.</summary>
    public void PackedFields(string label, IEnumerable<string> values)
    {
        List<string> lines = [];
        foreach (string value in values)
        {
            if (lines is [.., var last] && $"{last}; {value}" is { Length: <= PackedWidth } joined)
                lines[^1] = joined;
            else
                lines.Add(value);
        }

        Fields(label, lines);
    }

    /// <summary>A table of names in the first column, and figures in the others.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        Table table = new() { Border = TableBorder.Rounded };
        foreach ((int index, string title) in header.Index())
            table.AddColumn(new TableColumn(new Text(title)) { Alignment = index == 0 ? Justify.Left : Justify.Right });
        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(PlainText.Of(cell))));
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Out),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = TableWidth;
        console.Write(table);
    }

    public void Json(JsonObject value) => Out.WriteLine(value.ToJsonString(Indented));

    public void Tell(string text)
    {
        try
        {
            Error.WriteLine(PlainText.Of(text));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and a full log must not cost the plan or its exit code.
        }
    }

    public void Fail(string text) => Tell($"error: {text}");

    public void Warn(IEnumerable<Violation> warnings)
    {
        foreach (Violation warning in warnings.Where(warning => !_warnedOf.Contains(warning.Message)))
            Tell($"warning: {warning.Message}");
    }

    public void Warn(IEnumerable<InputError> warnings)
    {
        foreach (InputError warning in warnings)
        {
            _warnedOf.Add($"{warning.Cause} {warning.Cure}");
            Tell($"warning: {warning}");
        }
    }
}
