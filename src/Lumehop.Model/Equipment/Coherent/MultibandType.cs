namespace Lumehop.Model;

/// <summary>A kind of multi-band amplifier: one ordinary amplifier for each band.</summary>
public sealed record MultibandType
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    /// <summary>The names of its members' types.</summary>
    public required ImmutableArray<string> Amplifiers { get; init; }

    /// <summary>Whether auto-design may choose it where no list names it.</summary>
    public bool AllowedForDesign { get; init; } = true;
}
