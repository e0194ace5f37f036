namespace Lumehop;

/// <summary>What the traffic stands for when a live network grows.</summary>
public enum TrafficScope
{
    /// <summary>Demands to add to the live ones.</summary>
    New,

    /// <summary>A forecast that includes the live ones.</summary>
    Total,
}
