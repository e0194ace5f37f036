namespace Lumehop.Studies;

/// <summary>The outcome of one run.</summary>
/// <param name="Options">The varied options, by name.</param>
/// <param name="Figures">
/// The summary's fields by their names in a plan file, and bounds such as "bound.wavelengths". Empty after an error.
/// </param>
internal sealed record ResultRow(IReadOnlyDictionary<string, string> Options, IReadOnlyDictionary<string, double> Figures, string? Error)
{
    /// <summary>Its place in the grid.</summary>
    public int Run { get; init; }

    /// <summary>The plan's file, from the study's folder. Null after an error, as are the units.</summary>
    public string? Plan { get; init; }

    /// <summary>What the figures and the option named "wavelengths" count: "wavelength" or "slot".</summary>
    public string? Channel { get; init; }

    public string? Currency { get; init; }
}
