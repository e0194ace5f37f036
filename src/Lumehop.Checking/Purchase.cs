namespace Lumehop.Checking;

/// <summary>So many of one part, to be bought for one node.</summary>
/// <param name="Part">The name of a coherent transceiver; otherwise the kind in words.</param>
/// <param name="Mode">The mode that a coherent transceiver is bought for.</param>
internal sealed record Purchase(string Node, PurchaseKind Kind, string Part, string? Mode, long Quantity, double UnitPrice)
{
    public double Total => Quantity * UnitPrice;
}

internal enum PurchaseKind
{
    Transceiver,
    Regenerator,
    OpticalSwitch,

    /// <summary>The switching of one service from carrier to carrier.</summary>
    HubSwitching,

    /// <summary>One of the catalogue's common parts, by its name.</summary>
    Common,
    Site,

    /// <summary>A fibre pair, a new route or the L band. It stands at the first of its two nodes.</summary>
    Candidate,

    /// <summary>Half a spare regenerator that stands in for a dearer transceiver. Its price is negative: what it saves.</summary>
    SpareCredit,

    /// <summary>The difference in price for a live transceiver that is raised to a dearer mode.</summary>
    ModeUpgrade,
}
