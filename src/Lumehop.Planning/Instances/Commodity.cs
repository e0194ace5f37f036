using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>All that decides which routes a job can take. Jobs of one commodity share their candidate walks.</summary>
/// <param name="DisjointJob">A job that must be disjoint from others is a commodity of its own.</param>
internal sealed record Commodity(int From, int To, ModeSet[] ModeSets, RouteRules Rules, int? DisjointJob)
{
    public Protection Protection { get; init; }

    /// <summary>The longest route that its latency allows.</summary>
    public double? MaxKm { get; init; }

    /// <summary>Whether any route will do.</summary>
    public bool IsFree => Rules.IsEmpty && DisjointJob is null && MaxKm is null;

    public bool IsProtected => Protection != Protection.None;

    public bool HasModes => ModeSets.Length > 0;
}
