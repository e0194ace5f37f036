using System.Collections.Frozen;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>The named values of one node or edge of a general graph format, and what they mean to a network.</summary>
internal sealed class GraphAttributes(DraftBuilder builder)
{
    /// <summary>The name under which a reader adds the text that yEd draws on an item.</summary>
    public const string DrawnLabel = "drawn label";

    // In each list an earlier name wins over a later one.
    private static readonly string[] Labels = ["label", "name", DrawnLabel, "shared name", "shared_name", "node_name", "nodename"];
    private static readonly string[] Latitudes = ["latitude", "lat"];
    private static readonly string[] Longitudes = ["longitude", "lon", "lng", "long"];
    private static readonly string[] Lengths = ["km", "length_km", "distance_km", "length", "dist", "distance"];

    private static readonly string[] LengthUnits = ["length_unit", "length_units"];
    private static readonly string[] EdgeLabels = ["label", "name", DrawnLabel, "edge label"];
    private static readonly string[] Weights = ["weight", "value", "cost"];

    private static readonly string[] Plant =
    [
        "type", "regenerate", "site_price", "groom", "hub_gbps",
        "link_id", "pair", "srlg", "loss_db", "loss_db_az", "loss_db_za", "spans", "amplifier", "fibre", "barred", "bands", "one_way",
    ];

    private static readonly FrozenSet<string> Meaningful =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, ["label", "name", .. Latitudes, .. Longitudes, .. Lengths, .. Plant]);

    private static readonly FrozenSet<string> Optional =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, [.. Labels, .. LengthUnits, .. EdgeLabels, .. Weights]);

    private readonly Dictionary<string, GraphValue> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly AttributeNames _names = new();

    /// <summary>Values for the names that an item leaves out.</summary>
    public GraphAttributes? Defaults { get; init; }

    private IEnumerable<GraphValue> All => Defaults is not { _values.Count: > 0 }
        ? _values.Values
        : _values.Values.Concat(Defaults.All.Where(value => !_values.ContainsKey(value.Name)));

    /// <summary>Whether a bad value under this name is an error. Other tools put anything under the other names.</summary>
    public static bool IsMeaningful(string name) => Meaningful.Contains(name);

    public static bool IsPlant(string name) => Plant.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a value under this name is read, or reported if it is not.</summary>
    public bool Takes(string name) =>
        IsMeaningful(name) || Optional.Contains(name) || _names.Of(name) is { LooksLikeLength: true } or { LooksLikeName: true };

    /// <summary>Starts the next item.</summary>
    public void Clear() => _values.Clear();

    public void Add(string name, string text, int line)
    {
        if (!Takes(name))
            return;
        GraphValue value = new(name, text.Trim(), line);
        if (!_values.TryAdd(name, value) && _values[name].Text != value.Text && IsMeaningful(name))
        {
            string cause = $"'{name}' is given twice, as '{Excerpt.Of(_values[name].Text)}' and '{Excerpt.Of(value.Text)}'.";
            builder.Error(line, cause, "Keep one of the two.");
        }
    }

    /// <param name="position">Used unless the node has a latitude or a longitude by name.</param>
    public void AddNode(string key, int line, (double X, double Y)? position = null)
    {
        double? Coordinate(string[] names) => Find(names) is { } value ? builder.Finite(value.Text, value.Name, value.Line) : null;

        (double? x, double? y) = (Coordinate(Longitudes), Coordinate(Latitudes));
        if (x is null && y is null)
            (x, y) = (position?.X, position?.Y);

        DraftNode node = NodeOf(key, line);
        foreach (GraphValue value in node.Name is null ? All : [])
        {
            if (value.Text.Length > 0 && value.Text != key && _names.Of(value.Name).LooksLikeName)
                builder.SkipName(value.Name, value.Line);
        }

        builder.AddNode(node, x, y);
    }

    public DraftNode NodeOf(string key, int line)
    {
        // Other tools put anything in 'type', so only the one word that changes a plan counts.
        NodeType type = string.Equals(Find("type")?.Text, "ila", StringComparison.OrdinalIgnoreCase) ? NodeType.Ila : NodeType.Roadm;
        return new DraftNode(key, line)
        {
            Name = Find(Labels)?.Text,
            Type = type,
            CanRegenerate = IsAllowed("regenerate"),
            SitePrice = NumberUpTo(Prices.Highest, "site_price"),
            CanGroom = IsAllowed("groom"),
            HubGbps = NumberUpTo(Node.MostHubGbps, "hub_gbps"),
        };
    }

    public void AddLink(string from, string to, int line, bool oneWay) => builder.AddLink(LinkOf(from, to, line, oneWay));

    public DraftLink LinkOf(string from, string to, int line, bool oneWay) => new(from, to, line)
    {
        Id = Find("link_id")?.Text,
        Km = new EdgeLengths(builder, _names).Km(Find(Lengths), All, Find(LengthUnits), Find(EdgeLabels)),
        Weight = Weight(),
        OneWay = oneWay || (Find("one_way") is not null && IsAllowed("one_way")),
        Pair = Find("pair")?.Text,
        Srlgs = Srlgs(),
        LossDb = Loss("loss_db"),
        LossDbAz = Loss("loss_db_az"),
        LossDbZa = Loss("loss_db_za"),
        Spans = Spans(),
        Amplifier = Find("amplifier")?.Text,
        Bands = BandNames.Parse(Find("bands")?.Text),
        FibreType = Find("fibre")?.Text,
        Barred = Barred(),
        Details = Find(EdgeLabels) is { } label ? [new("name", label.Text)] : [],
    };

    /// <summary>Gephi adds the weight 1 to an edge whose label is its length.</summary>
    private (string Name, double Value)? Weight()
    {
        static (string Name, double Value)? Numeric(GraphValue? found) =>
            found is { } value && EdgeLengths.Number(value.Text) is { } number ? (value.Name, number) : null;

        (string Name, double Value)? weight = Numeric(Find(Weights));
        return weight is { Value: not 1 } ? weight : Numeric(Find("label", DrawnLabel, "edge label")) ?? weight;
    }

    private double? Loss(string name) => Find(name) is { } loss ? builder.NotNegative(loss.Text, loss.Name, loss.Line) : null;

    private int? Spans() => Find("spans") is { } spans ? builder.SpanCount(spans.Text, spans.Name, spans.Line) : null;

    private ImmutableArray<string> Srlgs()
    {
        if (Find("srlg") is not { } groups)
            return [];
        return [.. groups.Text.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];
    }

    private double? NumberUpTo(double most, string name)
    {
        if (Find(name) is not { } value)
            return null;
        double? number = builder.NotNegative(value.Text, value.Name, value.Line);
        if (!(number > most))
            return number;
        string cure = FormattableString.Invariant($"Give a number from 0 to {most}.");
        builder.Error(value.Line, $"'{value.Name}' is '{Excerpt.Of(value.Text)}', which is out of range.", cure);
        return null;
    }

    private bool IsAllowed(string name)
    {
        if (Find(name) is not { } value || value.Text.ToUpperInvariant() is "YES" or "TRUE" or "1")
            return true;
        if (value.Text.ToUpperInvariant() is not ("NO" or "FALSE" or "0"))
        {
            string cause = $"'{value.Name}' is '{Excerpt.Of(value.Text)}', which is neither yes nor no.";
            builder.Error(value.Line, cause, "Write 'yes' or 'no'.");
        }

        return false;
    }

    private ImmutableArray<SlotRange> Barred()
    {
        if (Find("barred") is not { } value)
            return [];
        if (ChannelRanges.Parse(value.Text) is { } ranges)
            return ranges;
        builder.Error(value.Line, $"'{value.Name}' is '{Excerpt.Of(value.Text)}', which is not a list of channels.", ChannelRanges.Cure);
        return [];
    }

    private GraphValue? Find(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if (_values.TryGetValue(name, out GraphValue value) && value.Text.Length > 0)
                return value;
        }

        return Defaults?.Find(names);
    }
}
