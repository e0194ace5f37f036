namespace Lumehop.Formats.Tables;

/// <summary>The ids in a table's <c>id</c> column, and made-up ones for the other rows that clash with none of them.</summary>
internal sealed class RowIds(Table table)
{
    private readonly UniqueKeys _stated = new("The id");
    private readonly HashSet<string> _taken = [.. table.Rows.Select(row => row.OptionalText("id")).OfType<string>()];
    private readonly Dictionary<string, int> _lastNumberByStem = [];

    public string? Stated(TableRow row) => row.OptionalText("id") is { } id ? _stated.Claim(id, row) : null;

    /// <summary>The stem itself while it is free, and then "stem#2", "stem#3" and so on.</summary>
    public string Like(string stem) => _taken.Add(stem) ? stem : Numbered($"{stem}#", first: 2);

    public string Numbered(string stem, int first = 1)
    {
        for (int number = _lastNumberByStem.GetValueOrDefault(stem, first - 1) + 1; ; number++)
        {
            string id = FormattableString.Invariant($"{stem}{number}");
            if (_taken.Add(id))
            {
                _lastNumberByStem[stem] = number;
                return id;
            }
        }
    }
}
