namespace Lumehop.Formats.Tables;

/// <summary>The columns of one kind of table.</summary>
/// <param name="Subject">What the rows are, in the plural.</param>
/// <param name="UsualHeader">The header to suggest when the file's own does not fit.</param>
internal sealed record TableShape(string Subject, string UsualHeader, string[] Required, string[] Optional)
{
    public IEnumerable<string> Columns => Required.Concat(Optional);

    public string Hint => $"A table of {Subject} starts with a line such as '{UsualHeader}'.";
}
