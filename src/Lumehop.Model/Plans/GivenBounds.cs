namespace Lumehop.Model;

/// <summary>
/// Bounds that belong to one plan. Each holds for the plans that serve as many requests as it does, and are no worse in any
/// objective that comes earlier in its <see cref="Provenance.Minimize"/>. Null stands for no claim.
/// </summary>
public sealed record GivenBounds
{
    public int? Wavelengths { get; init; }

    public int? Regenerators { get; init; }

    public int? Sites { get; init; }

    public double? Cost { get; init; }

    internal double? Of(Objective objective) => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };
}
