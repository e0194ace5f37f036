using System.Collections.Frozen;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>The named values of one node or edge of a general graph format, and what they mean to a network.</summary>
internal sealed class GraphAttributes(DraftBuilder builder)
{
    // In each list an earlier name wins over a later one.
    private static readonly string[] Labels = ["label", "name"];
    private static readonly string[] Latitudes = ["latitude", "lat"];
    private static readonly string[] Longitudes = ["longitude", "lon", "lng", "long"];
    private static readonly string[] Lengths = ["km", "length_km", "distance_km", "length", "dist", "distance"];

    private static readonly string[] OtherNames =
    [
        "type", "regenerate", "site_price", "groom", "hub_gbps",
        "link_id", "pair", "srlg", "loss_db", "loss_db_az", "loss_db_za", "spans", "amplifier", "fibre", "barred", "bands",
    ];

    private static readonly FrozenSet<string> Meaningful =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, [.. Labels, .. Latitudes, .. Longitudes, .. Lengths, .. OtherNames]);

    private readonly Dictionary<string, Value> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Values for the names that an item leaves out.</summary>
    public GraphAttributes? Defaults { get; init; }

    public static bool IsMeaningful(string name) => Meaningful.Contains(name);

    /// <summary>Starts the next item.</summary>
    public void Clear() => _values.Clear();

    public void Add(string name, string text, int line)
    {
        if (!IsMeaningful(name))
            return;
        Value value = new(name, text.Trim(), line);
        if (!_values.TryAdd(name, value) && _values[name].Text != value.Text)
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

        // Other tools put anything in 'type', so only the one word that changes a plan counts.
        NodeType type = string.Equals(Find("type")?.Text, "ila", StringComparison.OrdinalIgnoreCase) ? NodeType.Ila : NodeType.Roadm;
        DraftNode node = new(key, line)
        {
            Name = Find(Labels)?.Text,
            Type = type,
            CanRegenerate = IsAllowed("regenerate"),
            SitePrice = NumberUpTo(Prices.Highest, "site_price"),
            CanGroom = IsAllowed("groom"),
            HubGbps = NumberUpTo(Node.MostHubGbps, "hub_gbps"),
        };
        builder.AddNode(node, x, y);
    }

    public void AddLink(string from, string to, int line, bool oneWay) => builder.AddLink(new DraftLink(from, to, line)
    {
        Id = Find("link_id")?.Text,
        Km = Find(Lengths) is { } km ? builder.Km(km.Text, km.Name, km.Line) : null,
        OneWay = oneWay,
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
    });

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

    private Value? Find(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if (_values.TryGetValue(name, out Value value) && value.Text.Length > 0)
                return value;
        }

        return Defaults?.Find(names);
    }

    private readonly record struct Value(string Name, string Text, int Line);
}
