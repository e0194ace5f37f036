using Lumehop.Studies.External;

namespace Lumehop.Studies.Grid;

/// <summary>One point of the grid, with all that a worker needs to do it.</summary>
/// <param name="Varied">The values of the varied options, as the user wrote them.</param>
/// <param name="Options">The options of 'plan'. A flag has a null value.</param>
/// <param name="Command">Set where the algorithm is the user's own.</param>
internal sealed record GridRun(
    IReadOnlyDictionary<string, string> Varied, IReadOnlyDictionary<string, string?> Options, ExternalCommand? Command)
{
    public const string AlgorithmOption = "algorithm";

    /// <summary>Names the run's files. Runs with equal fingerprints are done once.</summary>
    public string Fingerprint { get; init; } = "";

    public string Describe() =>
        Varied.Count == 0 ? "the only run" : string.Join(", ", Varied.Select(option => $"{option.Key} {option.Value}"));
}
