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

    /// <summary>The ids of the requests that the bounds do not count. Lumehop lists those that no plan can serve.</summary>
    public ImmutableArray<string> LeftOut { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The proof of <see cref="Wavelengths"/>, or null if there is none.</summary>
    public WavelengthCertificate? Certificate { get; init; }
}
