using System.Globalization;
using Lumehop.Formats;

namespace Lumehop.Studies.Slurm;

/// <summary>
/// The folder of one submission, with its script, its logs and the run of each task. The job bears the folder's name,
/// which is fixed before sbatch starts, so a later call finds the job however early this one was killed.
/// </summary>
internal sealed record JobArray(string Study, string Name, IReadOnlyList<(int Index, string Fingerprint)> Runs)
{
    private const string RunsFile = "runs.txt";

    // Paths arrive as arguments, so the shell never reads them as code.
    private const string ScriptText = """
        #!/bin/sh
        # Arguments: a file with a line for each task that starts with its run, then the command that does a run.
        set -eu
        run=$(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" "$1")
        # A submission whose answer was lost may arrive after its repeat. The first job to start a task keeps it.
        claim=${1%/*}/$SLURM_ARRAY_TASK_ID.job job=${SLURM_ARRAY_JOB_ID:-}
        if ! (set -C; echo "$job" >"$claim") 2>/dev/null && [ -s "$claim" ] && [ "$(cat "$claim")" != "$job" ]; then
          exit 0
        fi
        shift
        exec "$@" "${run%% *}"

        """;

    public string Folder => Path.Combine(Root(Study), Name);

    public string Script => Path.Combine(Folder, "task.sh");

    public string RunList => Path.Combine(Folder, RunsFile);

    /// <summary>For sbatch's --output. A relative name would not help: Slurm reads the working directory as a pattern too.</summary>
    public string LogPattern => SharesLog
        ? LogOf(0).Replace(@"\", @"\\", StringComparison.Ordinal)
        : Path.Combine(Folder.Replace("%", "%%", StringComparison.Ordinal), "%a.log");

    // A backslash anywhere in a pattern turns off all its symbols, the task's index among them.
    private bool SharesLog => Folder.Contains('\\', StringComparison.Ordinal);

    public static JobArray Create(string directory, IReadOnlyList<int> runs)
    {
        string name = $"lumehop-{Guid.NewGuid().ToString("N")[..12]}";
        JobArray array = new(directory, name, [.. runs.Select(run => (run, StudyFolder.RequireRun(directory, run).Fingerprint))]);
        Directory.CreateDirectory(array.Folder);
        AtomicFile.WriteText(array.Script, ScriptText.ReplaceLineEndings("\n"));
        IEnumerable<string> lines = array.Runs.Select(run => FormattableString.Invariant($"{run.Index} {run.Fingerprint}\n"));
        AtomicFile.WriteText(array.RunList, string.Concat(lines));
        return array;
    }

    public static IEnumerable<JobArray> Earlier(string directory) =>
        from folder in Directory.Exists(Root(directory)) ? Directory.GetDirectories(Root(directory)) : []
        let list = Path.Combine(folder, RunsFile)
        where File.Exists(list)
        select new JobArray(directory, Path.GetFileName(folder), [.. File.ReadLines(list).Select(line => ParseRun(list, line))]);

    public string LogOf(int task) => Path.Combine(Folder, SharesLog ? "all.log" : FormattableString.Invariant($"{task}.log"));

    /// <summary>The id of the job that has started a task of this array, which Slurm may since have forgotten. Null if none has.</summary>
    public string? StartedJob() =>
        Directory.EnumerateFiles(Folder, "*.job").Select(claim => File.ReadAllText(claim).Trim()).FirstOrDefault(job => job.Length > 0);

    public void Delete() => Directory.Delete(Folder, recursive: true);

    private static string Root(string directory) => Path.Combine(directory, "slurm");

    private static (int, string) ParseRun(string file, string line)
    {
        if (line.Split(' ') is [string index, string fingerprint] && int.TryParse(index, CultureInfo.InvariantCulture, out int run))
            return (run, fingerprint);
        const string Cure = "Cancel the job that is named after its folder, and delete the folder.";
        throw new InputException(file, line: null, "This is no list of runs.", Cure);
    }
}
