namespace Lumehop.Formats.Gnpy;

internal enum SiteKind
{
    Roadm,
    Ila,
    Fused,
}

/// <summary>A row of the Nodes sheet, and what the other sheets say of it.</summary>
internal sealed class WorkbookSite(string city, GnpyRow row)
{
    public string City => city;

    public GnpyRow Row => row;

    public SiteKind Kind { get; set; }

    public List<WorkbookDegree> Degrees { get; } = [];

    /// <summary>Its rows of the Eqpt sheet, by neighbour.</summary>
    public Dictionary<string, GnpyRow> Amplifiers { get; } = [];

    public RoadmElement? Roadm { get; set; }
}

/// <summary>The fibres to and from a neighbour.</summary>
internal sealed record WorkbookDegree(string Neighbour, InlineElement Out, InlineElement In);
