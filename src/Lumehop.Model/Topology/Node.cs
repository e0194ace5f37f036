namespace Lumehop.Model;

/// <summary>A site where links meet.</summary>
public sealed record Node
{
    internal const double MostHubGbps = 1e12;

    private readonly RowDetails _details;

    public Node(string name) => Name = Require.Text(name);

    public string Name { get; }

    public GeoPoint? Position { get; init; }

    public NodeType Type { get; init; }

    /// <summary>Whether a new regenerator may stand here.</summary>
    public bool CanRegenerate { get; init; } = true;

    /// <summary>Whether services may change carrier here. They never do at an amplifier hut.</summary>
    public bool CanGroom { get; init; } = true;

    /// <summary>The Gb/s that may change carrier here. Null sets no limit.</summary>
    public double? HubGbps { get; init => field = value is { } gbps ? Require.Between(gbps, 0, MostHubGbps) : null; }

    /// <summary>Opening this node for regeneration, grooming or both. Null takes <see cref="Prices.Site"/>.</summary>
    public double? SitePrice { get; init => field = value is { } price ? Require.Between(price, 0, Prices.Highest) : null; }

    /// <summary>The user's other columns, such as an address, for reports. They play no part in planning, or in equality.</summary>
    public ImmutableArray<KeyValuePair<string, string>> Details { get => _details.Cells; init => _details = new(value); }
}

public enum NodeType
{
    /// <summary>A switch, where lightpaths may start, end or be regenerated.</summary>
    Roadm,

    /// <summary>An amplifier hut, which lightpaths only pass.</summary>
    Ila,
}
