using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Maps;

/// <summary>What the user has said about reading a fibre map.</summary>
internal sealed record MapRules
{
    /// <summary>About the distance from a building to the duct in the street, and less than that between two sites.</summary>
    public const double DefaultJoinKm = 0.1;

    /// <summary>Things within a metre are taken as drawn at one place.</summary>
    public const double TouchKm = 0.001;

    public double JoinKm { get; init; } = DefaultJoinKm;

    /// <summary>Reads the sites of a second file, which stand for the map's own points. It is called only for a map.</summary>
    public Func<IEnumerable<DraftNode>>? ReadSites { get; init; }
}
