namespace Lumehop.Model;

/// <summary>
/// Changes that, all together, served a blocked request on the model, with the plan's lightpaths left as they are. If it
/// holds no change, the request fits as things stand.
/// </summary>
public sealed record Remedy
{
    private static readonly ImmutableSortedDictionary<string, int> None =
        ImmutableSortedDictionary.Create<string, int>(StringComparer.Ordinal);

    /// <summary>More channels in each fibre. On the flexible grid they are slots, and the band's top edge rises if it must.</summary>
    public int ExtraWavelengths { get; init; }

    /// <summary>The links of the route that served it which have no room for it today.</summary>
    public ImmutableArray<string> FullLinks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The links that need a second fibre pair, like the first, because the band is full.</summary>
    public ImmutableArray<string> DoubledLinks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>What each node's pool must gain.</summary>
    public ImmutableSortedDictionary<string, int> ExtraRegenerators
    {
        get;
        init => field = value?.WithComparers(StringComparer.Ordinal) ?? None;
    } = None;

    /// <summary>The nodes that are barred from regenerating, and must be allowed to.</summary>
    public ImmutableArray<string> RegeneratingNodes { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>What <see cref="ProblemSettings.MaxFill"/> must be raised to.</summary>
    public double? MaxFill { get; init; }

    /// <summary>Whether <see cref="ProblemSettings.AllowSplit"/> must be set.</summary>
    public bool AllowSplit { get; init; }

    /// <summary>The link that is furthest out of reach on the best route. Others may fall short too, by less.</summary>
    public string? ShortLink { get; init; }

    /// <summary>
    /// What <see cref="ShortLink"/> lacks in Q or OSNR, and so how far the threshold of every lightpath must be lowered: the minimum
    /// Q, the system margin or, where that is too small, each mode's required OSNR.
    /// </summary>
    public double? ShortDb { get; init; }

    /// <summary>How much longer the reach must be for <see cref="ShortLink"/>, under the reach model.</summary>
    public double? ShortKm { get; init; }

    /// <summary>What its two paths must share. It was tried with <see cref="Unprotectable.BestEffort"/>.</summary>
    public ImmutableArray<Risk> Risks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The latency limit that it needs.</summary>
    public double? LatencyMs { get; init; }
}
