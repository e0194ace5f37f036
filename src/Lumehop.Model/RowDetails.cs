namespace Lumehop.Model;

/// <summary>
/// Holds a user's other columns inside a record, and out of its equality. Planners group equal demands, and a customer's name must not
/// set two apart.
/// </summary>
internal readonly struct RowDetails : IEquatable<RowDetails>
{
    public RowDetails(ImmutableArray<KeyValuePair<string, string>> cells)
    {
        Cells = cells;
        HashSet<string> headings = [];
        foreach ((string heading, string text) in Cells)
        {
            if (string.IsNullOrWhiteSpace(heading) || text is null || !headings.Add(heading))
                throw new ModelException("Each detail needs a heading of its own, and a text.");
        }
    }

    public ImmutableArray<KeyValuePair<string, string>> Cells { get => field.IsDefault ? [] : field; private init; }

    public bool Equals(RowDetails other) => true;

    public override bool Equals(object? obj) => obj is RowDetails;

    public override int GetHashCode() => 0;
}
