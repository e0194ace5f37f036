using Lumehop.Formats;

namespace Lumehop.Studies.Grid;

/// <summary>A study whose every run can start.</summary>
/// <param name="Inputs">The digest of each input file, by its path.</param>
internal sealed record Study(
    StudyFile File, ImmutableArray<GridRun> Runs, IReadOnlyDictionary<string, string> Inputs, ImmutableArray<InputError> Warnings);
