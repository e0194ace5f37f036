namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>When column generation ends.</summary>
/// <param name="Gap">It ends once the bound is within this share of the master's value.</param>
/// <param name="MostWork">It ends once the relaxation has done so much work in all.</param>
/// <param name="Proves">Whether the bound matters. If not, pairs get only a quick search.</param>
internal sealed record Effort(double Gap, long MostWork, bool Proves)
{
    /// <summary>Ends it early, where a better bound would round to the same figure.</summary>
    public Func<bool> IsSettled { get; init; } = () => false;
}
