using Lumehop.Formats;

namespace Lumehop.Studies.Slurm;

/// <summary>A run that was handed to Slurm as task <paramref name="index"/> of an array.</summary>
internal sealed class SubmittedRun(JobArray array, int index, string jobId)
{
    // A shared file system can show a node's new file late: NFS caches a folder for up to a minute.
    private static readonly TimeSpan FileDelay = TimeSpan.FromMinutes(1);

    private TimeSpan? _goneSince;

    public (string Directory, int Index) Run => (array.Study, array.Runs[index].Index);

    /// <summary>False if the grid or an input has changed since the submission.</summary>
    public bool IsCurrent => StudyFolder.ReadRun(Run.Directory, Run.Index)?.Fingerprint == array.Runs[index].Fingerprint;

    public string JobId => jobId;

    public (string JobName, int Index) Key => (array.Name, index);

    public bool HasEnded() => StudyFolder.HasEnded(Run.Directory, Run.Index);

    /// <summary>For a run with no result: saves an error if its task failed or left the queue. False if a result may yet come.</summary>
    /// <param name="task">Null if squeue does not list it.</param>
    public bool RecordLoss(SlurmTask? task, TimeSpan now)
    {
        _goneSince = task is { IsAlive: true } ? null : _goneSince ?? now;
        string? cause = task?.Failure ?? (now - _goneSince >= FileDelay ? "The run left Slurm's queue without a result." : null);
        if (cause is null)
            return false;
        string log = array.LogOf(index);
        string logNote = File.Exists(log) ? $"has its log in {log}" : $"wrote no log to {log}";
        string error = FormattableString.Invariant($"{cause} Job {jobId}_{index} {logNote}");
        AtomicFile.WriteText(StudyFolder.ErrorOf(Run.Directory, StudyFolder.RequireRun(Run.Directory, Run.Index)), error);
        return true;
    }
}
