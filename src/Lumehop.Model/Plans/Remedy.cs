namespace Lumehop.Model;

/// <summary>
/// Changes that, all together, served one blocked request on the model, with the plan's lightpaths left as they are. If it
/// holds no change, the request fits as things stand.
/// </summary>
public sealed record Remedy
{
    private static readonly ImmutableSortedDictionary<string, int> None =
        ImmutableSortedDictionary.Create<string, int>(StringComparer.Ordinal);

    /// <summary>More channels in each fibre. On the flexible grid they are slots, added above the band's top edge.</summary>
    public int ExtraWavelengths { get; init; }

    /// <summary>The links of the route that served it which have no room for it today.</summary>
    public ImmutableArray<string> FullLinks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>What each node's pool must gain.</summary>
    public ImmutableSortedDictionary<string, int> ExtraRegenerators
    {
        get;
        init => field = value?.WithComparers(StringComparer.Ordinal) ?? None;
    } = None;

    /// <summary>The link that is furthest out of reach. Of a stretch through amplifier huts, it is the longest link.</summary>
    public string? ShortLink { get; init; }

    /// <summary>What <see cref="ShortLink"/> lacks in Q or OSNR. It was tried by lowering the threshold that much.</summary>
    public double? ShortDb { get; init; }

    /// <summary>What the reach lacks for <see cref="ShortLink"/>, under the reach model.</summary>
    public double? ShortKm { get; init; }

    /// <summary>What its two paths must share. It was tried with <see cref="Unprotectable.BestEffort"/>.</summary>
    public ImmutableArray<Risk> Risks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The latency limit that it needs.</summary>
    public double? LatencyMs { get; init; }
}
