namespace Lumehop.Planning.Search.Expansion;

/// <summary>One way to serve a job, or a part of one, if some candidates are bought.</summary>
/// <param name="Price">That of its lightpaths.</param>
/// <param name="Needs">The candidates, by their place in the offer, in rising order.</param>
internal sealed record Relief(long Price, int[] Needs)
{
    public static Relief Nothing { get; } = new(0, []);

    public Relief Plus(Relief other) =>
        new(Price + other.Price, other.Needs.Length == 0 ? Needs : [.. Needs.Union(other.Needs).Order()]);

    public bool Dominates(Relief other) => Price <= other.Price && Needs.All(other.Needs.Contains);
}
