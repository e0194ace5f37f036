using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>
/// A network as its file states it. A reader only fills this in; <see cref="NetworkAssembler"/> then does what all formats
/// share: it finds repeated and unknown keys, makes names unique, drops loops and works out missing lengths.
/// </summary>
internal sealed class NetworkDraft(string file, NetworkFormat format)
{
    public string File => file;

    public NetworkFormat Format => format;

    public List<DraftNode> Nodes { get; } = [];

    public List<DraftLink> Links { get; } = [];

    /// <summary>The traffic inside the file, as written: neither mirrored nor merged.</summary>
    public List<DraftDemand> Demands { get; } = [];

    /// <summary>The distance within which the lines of a map were joined. Null if no link came from a drawing alone.</summary>
    public double? JoinKm { get; set; }
}

internal enum NetworkFormat
{
    Table,
    Gml,
    GraphMl,
    NodeLinkJson,
    Net2Plan,
    Sndlib,
    MinRwa,
    Gnpy,
    Map,
}

/// <param name="Key">What links and demands call the node.</param>
internal sealed record DraftNode(string Key, int? Line)
{
    /// <summary>The label, which may be repeated. Null or empty where there is none.</summary>
    public string? Name { get; init; }

    /// <summary>Null unless the file's coordinates are degrees.</summary>
    public GeoPoint? Position { get; init; }

    public NodeType Type { get; init; }

    public bool CanRegenerate { get; init; } = true;

    public double? SitePrice { get; init; }

    public bool CanGroom { get; init; } = true;

    public double? HubGbps { get; init; }

    public ImmutableArray<KeyValuePair<string, string>> Details { get; init; } = [];

    /// <summary>With all that is known of a node but its name.</summary>
    public DraftNode Like(Node node) => this with
    {
        Position = node.Position,
        Type = node.Type,
        CanRegenerate = node.CanRegenerate,
        SitePrice = node.SitePrice,
        CanGroom = node.CanGroom,
        HubGbps = node.HubGbps,
        Details = node.Details,
    };
}

/// <summary>A fibre pair between two node keys, or a single fibre if <see cref="OneWay"/>.</summary>
internal sealed record DraftLink(string From, string To, int? Line)
{
    /// <summary>Null has an id made from the names of the ends.</summary>
    public string? Id { get; init; }

    /// <summary>The stated length, if any.</summary>
    public double? Km { get; init; }

    /// <summary>A number that may be the length or may be a cost, such as a 'weight', with the name of its attribute.</summary>
    public (string Name, double Value)? Weight { get; init; }

    public bool OneWay { get; init; }

    public string? Pair { get; init; }

    public ImmutableArray<string> Srlgs { get; init; } = [];

    public ImmutableArray<SlotRange> Barred { get; init; } = [];

    public double? LossDb { get; init; }

    public double? LossDbAz { get; init; }

    public double? LossDbZa { get; init; }

    public int? Spans { get; init; }

    public string? Amplifier { get; init; }

    public ImmutableArray<string> Bands { get; init; } = [];

    public string? FibreType { get; init; }

    public ImmutableArray<KeyValuePair<string, string>> Details { get; init; } = [];
}

/// <summary>Traffic between two node keys.</summary>
/// <param name="Volume">Has no unit, except in a min-RWA file, where it is 1 lightpath.</param>
internal sealed record DraftDemand(string From, string To, double Volume, int? Line)
{
    public string? Id { get; init; }
}
