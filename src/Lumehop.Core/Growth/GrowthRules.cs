namespace Lumehop;

/// <summary>How live circuits and new traffic are combined.</summary>
/// <param name="TrafficSource">What messages call the traffic: its file, or a parameter.</param>
internal sealed record GrowthRules(string TrafficSource, GrowthWording Wording)
{
    public TrafficScope TrafficIs { get; init; }

    public bool KeepInvalid { get; init; }

    public LiveChanges Changes { get; init; } = LiveChanges.None;

    /// <summary>Whether wavelengths will be minimised first, so that live circuits are not held to the usual number.</summary>
    public bool FewestWavelengths { get; init; }
}

/// <summary>The parts of cures that depend on how growth was called.</summary>
internal sealed record GrowthWording(string LiveNetwork, string UseTotalScope, string KeepInvalid)
{
    public static GrowthWording CommandLine { get; } = new("--existing", "add --traffic-is total", "add --keep-invalid");

    public static GrowthWording Library { get; } = new("the plan", "set TrafficIs to Total", "set KeepInvalid");
}
