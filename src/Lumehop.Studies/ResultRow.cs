namespace Lumehop.Studies;

/// <summary>The outcome of one run.</summary>
/// <param name="Options">The varied options, by name.</param>
/// <param name="Figures">
/// The summary's fields by their names in a plan file, and bounds such as "bound.wavelengths". Empty after an error.
/// </param>
internal sealed record ResultRow(IReadOnlyDictionary<string, string> Options, IReadOnlyDictionary<string, double> Figures, string? Error);
