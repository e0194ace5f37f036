namespace Lumehop.Model;

/// <summary>The rules that a plan must keep, whatever made it.</summary>
public sealed record ProblemSettings
{
    /// <summary>The rules of release 0.1.0, which a plan file without a "rules" key was made under.</summary>
    internal const int FirstRules = 1;

    internal const int CurrentRules = 2;

    private static readonly ImmutableSortedDictionary<string, int> NoSpares =
        ImmutableSortedDictionary.Create<string, int>(StringComparer.Ordinal);

    public QotModel Qot { get; init; }

    /// <summary>The longest lightpath, for <see cref="QotModel.Reach"/>. Exactly this length is allowed.</summary>
    public double? ReachKm { get; init => field = value is { } km ? Require.Positive(km) : null; }

    /// <summary>Channels in each fibre. Null leaves the number to the planner, and the plan then states it.</summary>
    public int? Wavelengths { get; init => field = value is { } count ? Require.Between(count, 1, Limits.Wavelengths) : null; }

    /// <summary>Whether each connection runs both ways, on one route and channel.</summary>
    public bool Duplex { get; init; }

    /// <summary>The regenerators at each node; a node left out has none. Null allows any number at any node.</summary>
    public ImmutableSortedDictionary<string, int>? RegeneratorPools { get; init => field = value?.WithComparers(StringComparer.Ordinal); }

    /// <summary>The share of each fibre's channels or slots that may be used, from the lowest up.</summary>
    public double MaxFill { get; init => field = Require.Between(value, 0, 1); } = 1;

    /// <summary>Whether any demand may take several carriers even where one mode is fast enough.</summary>
    public bool AllowSplit { get; init; }

    /// <summary>Whether a service may ride several carriers in turn, changing at hubs.</summary>
    public bool Groom { get; init; }

    public ChannelLoad Load { get; init; }

    /// <summary>Whether a coherent lightpath's mode must also work on the worst channel of a full band, as GNPy requires.</summary>
    public bool WorstChannel { get; init; }

    /// <summary>The protection of each new demand that has no setting of its own.</summary>
    public Protection Protection { get; init; }

    public Unprotectable Unprotectable { get; init; }

    public ProtectionStyle ProtectionStyle { get; init; }

    /// <summary>The regenerators that are installed at each node and unused. They cost nothing, and their node is an open site.</summary>
    public ImmutableSortedDictionary<string, int> SpareRegenerators
    {
        get;
        init => field = value is { IsEmpty: false } ? value.WithComparers(StringComparer.Ordinal) : NoSpares;
    } = NoSpares;

    /// <summary>The parts that lie unused at each site, and so cost nothing there. Items of one part and node are added up.</summary>
    public ImmutableArray<StockItem> Stock
    {
        get;
        init => field = value.IsDefaultOrEmpty ? [] : StockItem.Sum(value.Select(item => item.Checked()));
    } = [];

    /// <summary>The nodes that were opened as sites and are paid for, though nothing live may regenerate or groom there now.</summary>
    internal ImmutableArray<string> OpenSites
    {
        get;
        init => field = value.IsDefaultOrEmpty ? [] : [.. value.Distinct().Order(StringComparer.Ordinal)];
    } = [];

    /// <summary>
    /// How many live circuits a plan may give another route, channel or mode. A circuit and its backup count as one. The next plan does
    /// not inherit it.
    /// </summary>
    public int MayMove { get; init => field = Require.Between(value, 0, Limits.Connections); }

    /// <summary>The requests that were live and are being rerouted. They are served first, and no plan may block one.</summary>
    internal ImmutableArray<string> Rerouted { get; init => field = value.IsDefaultOrEmpty ? [] : value; } = [];

    /// <summary>The edition of the rules that a plan is judged by. A stored plan keeps its own.</summary>
    internal int Rules { get; init; } = CurrentRules;

    /// <summary>With the limit on slots at the same frequency once their numbers shift, or with none if it was the whole band.</summary>
    internal ProblemSettings Renumbered(SpectrumBand before, int shift) =>
        this with { Wavelengths = Wavelengths >= before.Slots || Wavelengths + shift < 1 ? null : Wavelengths + shift };

    /// <summary>How many of a fibre's channels or slots <see cref="MaxFill"/> leaves for use.</summary>
    internal int Usable(int channels) => (int)Math.Floor((MaxFill * channels) + 1e-9);
}
