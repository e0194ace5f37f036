using Lumehop.Formats;
using Lumehop.Studies.Grid;
using static System.FormattableString;

namespace Lumehop.Studies;

/// <summary>
/// Where a study keeps its files. Results are named by fingerprint, not by index, so they stay valid when the grid changes, and a
/// worker left over from an earlier grid cannot overwrite the result of another run.
/// </summary>
internal static class StudyFolder
{
    public const string Runs = "runs";
    public const string Plans = "plans";

    /// <summary>Whether a run has a result, or an error from this attempt.</summary>
    public static bool HasEnded(string directory, int index) =>
        ReadRun(directory, index) is { } run && (ReadResult(directory, run) is not null || File.Exists(ErrorOf(directory, run)));

    public static GridRun? ReadRun(string directory, int index) => StoredJson.Read<GridRun>(RunOf(directory, index));

    public static GridRun RequireRun(string directory, int index)
    {
        if (ReadRun(directory, index) is { } run)
            return run;
        string cause = Invariant($"The folder has no run {index}.");
        throw new InputException(directory, line: null, cause, "Start the study with 'lumehop study'.");
    }

    public static RunResult? ReadResult(string directory, GridRun run)
    {
        FileInfo plan = new(Path.Combine(directory, PlanName(run)));
        return plan is { Exists: true, Length: > 0 } ? StoredJson.Read<RunResult>(ResultOf(directory, run)) : null;
    }

    public static string? ReadError(string directory, GridRun run)
    {
        string path = ErrorOf(directory, run);
        return File.Exists(path) ? File.ReadAllText(path) : null;
    }

    public static string RunOf(string directory, int index) => Path.Combine(directory, Runs, Invariant($"{index}.run.json"));

    public static string ResultOf(string directory, GridRun run) => Path.Combine(directory, Runs, $"{run.Fingerprint}.result.json");

    public static string ErrorOf(string directory, GridRun run) => Path.Combine(directory, Runs, $"{run.Fingerprint}.error.txt");

    /// <summary>A new name each time, since a command can outlive a killed study and still write its answer.</summary>
    public static string NewScratch(string directory, GridRun run) =>
        Path.Combine(directory, Runs, $"{run.Fingerprint}-{Path.GetRandomFileName()}");

    /// <summary>From the study's folder.</summary>
    public static string PlanName(GridRun run) => $"{Plans}/{run.Fingerprint}.json";
}
