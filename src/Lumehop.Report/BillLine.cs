using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>One part to buy for one site.</summary>
public sealed record BillLine
{
    /// <summary>The name of the node.</summary>
    public required string Site { get; init; }

    public required string Part { get; init; }

    /// <summary>The mode that a coherent transceiver is bought for.</summary>
    public string? Mode { get; init; }

    public required long Quantity { get; init; }

    /// <summary>Negative for the credit that a spare earns against a dearer transceiver.</summary>
    public required double UnitPrice { get; init; }

    /// <summary>Whether the price equals the built-in one for this part, which is an example and not a vendor's quote.</summary>
    public bool IsIllustrative { get; init; }

    public double Total => SummaryFigures.RoundCost(Quantity * UnitPrice);
}
