namespace Lumehop.Model;

/// <summary>A fibre pair between two nodes, or a single fibre if <see cref="OneWay"/>. Each direction has its own spectrum.</summary>
public sealed record Link
{
    internal const int MostSpans = 1000;

    private const int HighestBarred = 1_000_000;

    private readonly RowDetails _details;

    /// <param name="lengthKm">Null where it is unknown, which only the ideal quality model allows.</param>
    public Link(string id, string from, string to, double? lengthKm)
    {
        (Id, From, To) = (Require.Text(id), Require.Text(from), Require.Text(to));
        if (from == to)
            throw new ModelException($"Link '{id}' starts and ends at '{from}'.");
        LengthKm = lengthKm;
    }

    public string Id { get; private init; }

    public string From { get; }

    public string To { get; }

    public double? LengthKm
    {
        get;

        // A good length is let through first, so that a large network builds no message for each link.
        private init => field = value is null or (>= 0 and <= Limits.LinkKm)
            ? value
            : Require.Between(value.Value, 0, Limits.LinkKm, $"The length of link '{Id}' in km");
    }

    public bool OneWay { get; init; }

    /// <summary>The name of its fibre pair. At an amplifier hut, light goes on along the link with the same name.</summary>
    public string? Pair { get; init; }

    /// <summary>The shared-risk link groups, such as ducts, that the link belongs to.</summary>
    public ImmutableArray<string> Srlgs { get; init; } = [];

    /// <summary>The measured loss from end to end.</summary>
    public double? LossDb { get; init => field = value is { } loss ? Require.NotNegative(loss) : null; }

    /// <summary>The measured loss from <see cref="From"/> to <see cref="To"/>, in place of <see cref="LossDb"/>.</summary>
    public double? LossDbAz { get; init => field = value is { } loss ? Require.NotNegative(loss) : null; }

    /// <summary>The measured loss from <see cref="To"/> to <see cref="From"/>, in place of <see cref="LossDb"/>.</summary>
    public double? LossDbZa { get; init => field = value is { } loss ? Require.NotNegative(loss) : null; }

    /// <summary>The number of equal spans. Null is one if the link ends at an amplifier hut, and else follows from its length.</summary>
    public int? Spans { get; init => field = value is { } count ? Require.Between(count, 1, MostSpans) : null; }

    /// <summary>The name of the amplifier type that ends each span, in both directions. Null leaves it to auto-design.</summary>
    public string? Amplifier { get; init; }

    /// <summary>The name of a fibre type in the equipment, or G.652, G.654 or G.655.</summary>
    public string? FibreType { get; init; }

    /// <summary>The names of the bands that are lit on it. Empty lights all those of the equipment.</summary>
    public ImmutableArray<string> Bands { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The channels, or slots on the flexible grid, that no new lightpath may take in either direction.</summary>
    public ImmutableArray<SlotRange> Barred
    {
        get;
        init => field = value.IsDefault ? []
            : value.All(range => range is { First: >= 1 and <= HighestBarred, Width: >= 1 and <= HighestBarred }) ? value
            : throw new ModelException($"The barred channels of link '{Id}' must lie between 1 and {HighestBarred}.");
    } = [];

    /// <summary>For a pair that was added to a cable: the id of the first link in it. One cut takes both.</summary>
    internal string? Cable { get; init; }

    /// <summary>The ids that stand for it in routes' rules and in failures: its own, and its cable's.</summary>
    internal IEnumerable<string> Names => Cable is null ? [Id] : [Id, Cable];

    internal bool IsMeasured => (LossDb ?? LossDbAz ?? LossDbZa) is not null;

    /// <summary>The measured loss of the direction that leaves a node. One that was not measured takes the other's.</summary>
    internal double? LossDbFrom(string node) => node == From ? LossDbAz ?? LossDb ?? LossDbZa : LossDbZa ?? LossDb ?? LossDbAz;

    /// <summary>The user's other columns, such as an owner, for reports. They play no part in planning, or in equality.</summary>
    public ImmutableArray<KeyValuePair<string, string>> Details { get => _details.Cells; init => _details = new(value); }

    internal Link Renamed(string id) => this with { Id = id };

    internal Link WithLength(double km) => this with { LengthKm = km };
}
