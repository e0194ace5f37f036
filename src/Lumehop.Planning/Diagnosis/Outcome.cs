using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>What came of the search for a cure.</summary>
/// <param name="Remedy">Unless it served any, only what the empty network shows.</param>
/// <param name="Served">How many requests it served.</param>
/// <param name="IsTried">Whether the trials ran to their end.</param>
internal sealed record Outcome(Remedy Remedy, int Served, bool IsTried)
{
    public static Outcome NotTried(Remedy found) => new(found, Served: 0, IsTried: false);
}
