namespace Lumehop.Model;

/// <summary>A <see cref="Request"/> that the plan does not serve.</summary>
/// <param name="Cure">What stands in the way and what to change, in words.</param>
public sealed record BlockedConnection(string Id, string From, string To, BlockingCause Cause, string Cure)
{
    /// <summary>The cure as data. Null unless it was tried on the model and served the request.</summary>
    public Remedy? Remedy { get; init; }
}

public enum BlockingCause
{
    /// <summary>No chain of links joins the two ends. Network-layer blocking.</summary>
    NoRoute,

    /// <summary>No channel is free. Network-layer blocking.</summary>
    Wavelengths,

    /// <summary>The signal would be too weak, or would spoil another. Physical-layer blocking.</summary>
    Quality,

    /// <summary>The pools have no regenerator left where one is needed. Physical-layer blocking.</summary>
    Regenerators,

    /// <summary>No route keeps clear of those that it must be disjoint from. Network-layer blocking.</summary>
    NoDisjointRoute,

    /// <summary>Its fixed channel is outside the band, the amplifiers' band or the tuning range. Network-layer blocking.</summary>
    OutOfBand,
}
