namespace Lumehop.Model;

/// <summary>
/// Figures that no plan can get under if it serves every request but those in <see cref="LeftOut"/>. Each bounds its figure
/// alone: one plan may be unable to meet them all. Null stands for no claim.
/// </summary>
public sealed record PlanBounds
{
    public int? Wavelengths { get; init; }

    public int? Regenerators { get; init; }

    public int? Sites { get; init; }

    public double? Cost { get; init; }

    /// <summary>The most requests that any plan serves, live ones included. <see cref="LeftOut"/> has no bearing on it.</summary>
    public int? Served { get; init; }

    /// <summary>Bounds that hold only while the objectives before them stay at this plan's figures.</summary>
    public GivenBounds? Given { get; init; }

    /// <summary>The ids of the requests that the bounds do not count. Lumehop lists those that no plan can serve.</summary>
    public ImmutableArray<string> LeftOut { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The proof of <see cref="Wavelengths"/>, or null if there is none.</summary>
    public WavelengthCertificate? Certificate { get; init; }

    internal double? Of(Objective objective) => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };
}
