using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>The user's choices that decide what the numbers in some traffic mean.</summary>
internal sealed record TrafficRules
{
    public bool Duplex { get; init; }

    /// <summary>Multiplies all traffic. Null where the user gave none.</summary>
    public double? Scale { get; init; }

    /// <summary>Whether volumes with no unit are Gb/s, and not connections. Null where the user did not say.</summary>
    public bool? VolumesAreGbps { get; init; }

    /// <summary>The plan-wide protection, whose kind a cell such as "1+1" takes.</summary>
    public Protection Protection { get; init; }

    /// <summary>Whether the user chose a model that knows no rates, so that going without them is no fallback.</summary>
    public bool PlansWavelengths { get; init; }

    /// <summary>Ids that belong to earlier circuits, and so are not made up for rows that have none.</summary>
    public IReadOnlySet<string> TakenIds { get; init; } = ImmutableHashSet<string>.Empty;

    /// <summary>Each label that several nodes shared, and the unique names made for them.</summary>
    public IReadOnlyDictionary<string, string[]> AmbiguousNames { get; init; } = ImmutableDictionary<string, string[]>.Empty;
}
