namespace Lumehop.Model;

/// <summary>A row of the traffic matrix: one or more connections between two nodes.</summary>
public sealed record Demand
{
    internal const int LastYear = 9999;

    private readonly RowDetails _details;
    private readonly Client? _client;

    public Demand(string id, string from, string to)
    {
        (Id, From, To) = (Require.Text(id), Require.Text(from), Require.Text(to));
        if (from == to)
            throw new ModelException($"Demand '{id}' starts and ends at '{from}'.");
    }

    public string Id { get; init => field = Require.Text(value, nameof(Id)); }

    public string From { get; }

    public string To { get; }

    /// <summary>How many connections are asked for.</summary>
    public int Count { get; init => field = Require.Between(value, 1, Limits.Connections); } = 1;

    /// <summary>The rate of each connection, or null where a connection is one wavelength.</summary>
    public double? Gbps { get; init => field = value is { } rate ? Require.Positive(rate) : null; }

    /// <summary>The client type, such as 10GE or OTU4. It counts only while <see cref="Gbps"/> is that type's nominal rate.</summary>
    public string? ClientType
    {
        get => _client?.Type;
        init => _client = value is null
            ? null
            : ClientTypes.Find(value) ?? throw new ModelException($"'{value}' is not a client type. Write one such as 10GE or OTU4.");
    }

    /// <summary>The name of the transceiver part to use. Null allows any.</summary>
    public string? Transceiver { get; init; }

    /// <summary>The name of the mode to use. Null allows any.</summary>
    public string? Mode { get; init; }

    /// <summary>The spectrum of each carrier. Null takes the least that the mode needs.</summary>
    public double? SpacingGhz { get; init => field = value is { } ghz ? Require.Between(ghz, 1, 100_000) : null; }

    /// <summary>The power that the transmitter sends. Null takes the equipment's.</summary>
    public double? TxPowerDbm { get; init => field = value is { } dbm ? Require.Between(dbm, -100, 100) : null; }

    /// <summary>The power that GNPy's path results quote for it. It plays no part in planning. Null quotes the design power.</summary>
    public double? ReferencePowerDbm { get; init => field = value is { } dbm ? Require.Between(dbm, -100, 100) : null; }

    /// <summary>The channel that each of its lightpaths must take.</summary>
    public FlexChannel? FixedChannel
    {
        get;
        init
        {
            if (value is { IsPlausible: false })
                throw new ModelException("A fixed channel needs an n within ±100000 and an m from 1 to 20000.");
            field = value;
        }
    }

    /// <summary>
    /// The centre of each lightpath of its working path, on the grid of 6.25 GHz steps from 193.1 THz. The width follows from the
    /// mode, and a backup may take any channel.
    /// </summary>
    public double? FrequencyThz
    {
        get => (FlexChannel.AnchorGhz + (Centre * FlexChannel.StepGhz)) / 1000;
        init => Centre = value is { } thz ? CentreOf(thz) : null;
    }

    /// <summary>Whether it may take several carriers even where one mode is fast enough.</summary>
    public bool MaySplit { get; init; }

    /// <summary>Whether it may ride on one carrier with other demands.</summary>
    public bool MayShare { get; init; } = true;

    /// <summary>What it must pass binds the working path only; what it must avoid binds the backup too.</summary>
    public RouteRules Route { get; init; } = RouteRules.None;

    /// <summary>Null takes the problem's setting.</summary>
    public Protection? Protection { get; init; }

    /// <summary>The longest one-way delay of each of its paths, as <see cref="Latency"/> counts it.</summary>
    public double? MaxLatencyMs { get; init => field = value is { } ms ? Require.Positive(ms) : null; }

    /// <summary>The higher is served first.</summary>
    public int Priority { get; init; }

    /// <summary>The year in which a roadmap plans it, from 0 to 9999. It plays no part in sharing, or in matching live circuits.</summary>
    public int? Year { get; init => field = value is { } year ? Require.Between(year, 0, LastYear) : null; }

    /// <summary>The user's other columns, such as a customer, for reports. They play no part in planning, or in equality.</summary>
    public ImmutableArray<KeyValuePair<string, string>> Details { get => _details.Cells; init => _details = new(value); }

    /// <summary>The port that each of its connections needs. Null if it has no rate.</summary>
    internal Client? Port => Gbps is { } gbps ? new Client(_client?.Gbps == gbps ? ClientType : null, gbps) : null;

    /// <summary>The <see cref="FlexChannel.N"/> of <see cref="FrequencyThz"/>.</summary>
    internal int? Centre { get; private init; }

    internal bool IsShareable => MayShare && Gbps is not null && FixedChannel is null && Centre is null;

    /// <summary>
    /// Whether the two ask for the same signal and route. To share a carrier, they also need the same ends and protection,
    /// and no disjoint group.
    /// </summary>
    public bool CanShareWith(Demand other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return IsShareable && other.IsShareable
            && (Transceiver, Mode, SpacingGhz, TxPowerDbm) == (other.Transceiver, other.Mode, other.SpacingGhz, other.TxPowerDbm)
            && (MaxLatencyMs, Priority) == (other.MaxLatencyMs, other.Priority)
            && Route == (From == other.To ? other.Route.Reversed() : other.Route);
    }

    private static int CentreOf(double thz)
    {
        double steps = ((1000 * Require.Between(thz, 150, 250, nameof(FrequencyThz))) - FlexChannel.AnchorGhz) / FlexChannel.StepGhz;
        return Math.Abs(steps - Math.Round(steps)) < 1e-6
            ? (int)Math.Round(steps)
            : throw new ModelException(FormattableString.Invariant($"{thz} THz is off the grid of 6.25 GHz steps from 193.1 THz."));
    }
}
