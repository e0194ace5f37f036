using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>A vertex of GNPy's directed graph, from JSON or a workbook. The names of its types are not yet looked up.</summary>
internal abstract class GnpyElement(string uid, Place place)
{
    public string Uid => uid;

    public Place Place => place;

    public string? City { get; set; }

    public GeoPoint? Position { get; set; }

    /// <summary>For a node: the bands for which it asks its lines to be designed.</summary>
    public ImmutableArray<DesignBand> DesignBands { get; set; } = [];

    /// <summary>The same for single lines, by the uid of the next element.</summary>
    public Dictionary<string, ImmutableArray<DesignBand>> DegreeBands { get; } = [];

    public List<GnpyElement> Next { get; } = [];

    public List<GnpyElement> Previous { get; } = [];

    /// <summary>Null for (0, 0), which GNPy writes for an unknown place, and for schematic coordinates that are not degrees.</summary>
    public static GeoPoint? PositionAt(double? latitude, double? longitude)
    {
        if (latitude is not (>= -90 and <= 90) || longitude is not (>= -180 and <= 180))
            return null;
        return (latitude, longitude) is (0, 0) ? null : new GeoPoint(latitude.Value, longitude.Value);
    }

    public void ConnectTo(GnpyElement next)
    {
        if (Next.Contains(next))
            return;
        Next.Add(next);
        next.Previous.Add(this);
    }
}

internal sealed class TransceiverElement(string uid, Place place) : GnpyElement(uid, place);

internal sealed class RoadmElement(string uid, Place place) : GnpyElement(uid, place)
{
    public string? Variety { get; set; }

    /// <summary>Applies its own settings to its type.</summary>
    public Func<RoadmType, RoadmType>? Adjust { get; set; }

    /// <summary>By the uid of the next element.</summary>
    public Dictionary<string, PowerTarget> Targets { get; } = [];

    public List<(string From, string To, int Id)> Impairments { get; } = [];
}

/// <summary>A fibre, an amplifier or a passive joint.</summary>
internal sealed class InlineElement(LineElement stated, Place place) : GnpyElement(stated.Uid, place)
{
    public LineElement Stated => stated;

    public Func<FibreType, FibreType>? AdjustFibre { get; init; }

    public Func<AmplifierType, AmplifierType>? AdjustAmplifier { get; init; }

    public bool IsRamanFibre { get; init; }
}
