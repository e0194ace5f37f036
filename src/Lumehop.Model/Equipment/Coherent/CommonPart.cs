namespace Lumehop.Model;

/// <summary>A part that is bought beside the transceivers. How many are needed follows from the plan.</summary>
public sealed record CommonPart
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    public required CommonPartKind Kind { get; init; }

    /// <summary>The client type or rate of an optic. The type of an amplifier, where null stands for every other type.</summary>
    public string? For { get; init; }

    /// <summary>The ports of an add/drop unit, or the slots of a shelf.</summary>
    public int? Capacity { get; init => field = value is { } capacity ? Require.Between(capacity, 1, 1000) : null; }

    public required double Price { get; init => field = Require.Between(value, 0, Prices.Highest); }

    /// <summary>The vendor's number, for the order list.</summary>
    public string? PartNumber { get; init; }

    /// <summary>The slots that one takes in a shelf.</summary>
    public int? ShelfSlots { get; init => field = value is { } slots ? Require.Between(slots, 0, 1000) : null; }

    /// <summary>The power that one draws.</summary>
    public double? PowerW { get; init => field = value is { } watts ? Require.Between(watts, 0, 1e6) : null; }
}

/// <summary>What a <see cref="CommonPart"/> is, which decides how it is counted.</summary>
public enum CommonPartKind
{
    /// <summary>One for each client port in use at the ends of a service.</summary>
    ClientOptic,

    /// <summary>One for each amplifier of a fibre that is lit.</summary>
    Amplifier,

    /// <summary>One for each lit link at a ROADM.</summary>
    RoadmDegree,

    /// <summary>Enough for a port for each carrier that starts or ends at a node.</summary>
    AddDrop,

    /// <summary>Enough to hold the other parts of a site.</summary>
    Shelf,
}
