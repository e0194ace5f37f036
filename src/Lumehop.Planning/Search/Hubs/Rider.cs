using Lumehop.Model;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>One path of a service that may change carrier at hubs.</summary>
/// <param name="Partner">The rider of its other path, which it must share no risk with; or −1.</param>
internal sealed record Rider(int Request, int From, int To, double Gbps, int Partner)
{
    public Protection Protection { get; init; }

    /// <summary>The longest route that its latency allows.</summary>
    public double MostKm { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it matters which fibres its carriers take.</summary>
    public bool IsBound => Partner >= 0 || double.IsFinite(MostKm);
}
