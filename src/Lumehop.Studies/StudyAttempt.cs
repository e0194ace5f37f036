using Lumehop.Formats;
using Lumehop.Studies.Grid;

namespace Lumehop.Studies;

/// <summary>One invocation of a study. It locks the study's folder until it is disposed, or the process ends.</summary>
internal sealed class StudyAttempt : IDisposable
{
    private readonly FileStream _lock;

    /// <exception cref="InputException">The folder cannot be written, or is in use.</exception>
    public StudyAttempt(Study study, string directory)
    {
        (Study, Folder) = (study, Path.GetFullPath(directory));
        try
        {
            Directory.CreateDirectory(Path.Combine(Folder, StudyFolder.Runs));
            Directory.CreateDirectory(Path.Combine(Folder, StudyFolder.Plans));
            AtomicFile.RequireWritable(LockFile);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(directory, line: null, $"The folder cannot be made. {fault.Message}", "Choose another place.");
        }

        try
        {
            _lock = new FileStream(LockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            const string Cause = "Another study is running in this folder.";
            throw new InputException(directory, line: null, Cause, "Wait for it to end, or choose another folder.");
        }
    }

    public Study Study { get; }

    public string Folder { get; }

    private string LockFile => Path.Combine(Folder, StudyFolder.Runs, "lock");

    private string InputsFile => Path.Combine(Folder, StudyFolder.Runs, "inputs.json");

    /// <summary>Writes the grid for the workers, and forgets earlier errors. Returns the runs that are left to do.</summary>
    public IReadOnlyList<int> Prepare(Action<string> tell)
    {
        Inputs? earlier = StoredJson.Read<Inputs>(InputsFile);
        string[] changes = earlier is null ? [] : [.. Changes(earlier)];
        EarlierResults.Keep(Study, Folder, isUsed: earlier is not null, haveInputsChanged: changes.Length > 0, tell);
        Array.ForEach(changes, tell);
        StoredJson.Write(InputsFile, new Inputs(Fingerprints.Version, Study.Inputs));
        foreach ((int index, GridRun run) in Study.Runs.Index())
        {
            StoredJson.Write(StudyFolder.RunOf(Folder, index), run);
            File.Delete(StudyFolder.ErrorOf(Folder, run));
        }

        (int Index, GridRun Item)[] missing = [.. Study.Runs.Index().Where(run => StudyFolder.ReadResult(Folder, run.Item) is null)];
        int finished = Study.Runs.Length - missing.Length;
        tell(FormattableString.Invariant($"{Study.File.Path}: {finished} of {Study.Runs.Length} runs are already finished."));
        return [.. missing.DistinctBy(run => run.Item.Fingerprint).Select(run => run.Index)];
    }

    public void Dispose() => _lock.Dispose();

    private IEnumerable<string> Changes(Inputs earlier)
    {
        if (earlier.Version != Fingerprints.Version)
            yield return $"The earlier results are from Lumehop {earlier.Version}, so all runs are repeated.";
        foreach ((string file, string digest) in Study.Inputs)
        {
            if (earlier.Files.GetValueOrDefault(file, digest) != digest)
                yield return $"'{file}' has changed, so the runs that read it are repeated.";
        }
    }

    private sealed record Inputs(string Version, IReadOnlyDictionary<string, string> Files);
}
