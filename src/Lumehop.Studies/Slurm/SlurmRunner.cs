using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Studies.Slurm;

/// <summary>Hands runs to Slurm as job arrays, and follows them to their end.</summary>
/// <param name="tell">For what the user must see even without progress.</param>
internal sealed class SlurmRunner(SlurmOptions options, Action<string> tell) : IRunner
{
    // Polling starts fast, for a small study, and slows down to limit the load on the cluster's controller.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.5), LongestPause = TimeSpan.FromSeconds(30);

    public SlurmCommand Command { get; init; } = SlurmCommands.Run;

    public Action<TimeSpan, CancellationToken> Pause { get; init; } = (time, cancellation) => cancellation.WaitHandle.WaitOne(time);

    public void Run(IReadOnlyList<(string Directory, int Index)> runs, Action<string> progress, CancellationToken cancellation)
    {
        SlurmClient slurm = new(Command, cancellation);
        List<SubmittedRun> open = [];
        Submitter submitter = new(slurm, options, open, progress, tell);
        try
        {
            open.AddRange(StillQueued(slurm, runs, cancellation));
            if (open.Count > 0)
                progress(Invariant($"Attached to {Count(open.Count)} that an earlier call submitted."));
            IEnumerable<(string Directory, int Index)> unsubmitted = runs.Except(open.Select(run => run.Run));
            (string, int)[] missing = [.. unsubmitted.Where(run => !StudyFolder.HasEnded(run.Directory, run.Index))];
            if (missing.Length > 0)
                submitter.Start(missing, slurm.LargestArray(Pause));
            Follow(slurm, submitter, open, runs.Count, progress, cancellation);
            submitter.Tidy();
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The jobs outlive this process.
        }
        finally
        {
            if (open.Count > 0)
            {
                string jobs = string.Join(' ', open.Select(run => run.JobId).Distinct());
                tell($"The submitted jobs go on. Repeat this command to attach to them, or cancel them with: scancel {jobs}");
                if (submitter.Waiting > 0)
                    tell($"Slurm does not have the other {Count(submitter.Waiting)}, which only this command submits.");
            }
        }
    }

    private static string Count(int runs) => Words.Count(runs, "run");

    private List<SubmittedRun> StillQueued(
        SlurmClient slurm, IReadOnlyList<(string Directory, int Index)> runs, CancellationToken cancellation)
    {
        Dictionary<string, JobArray> earlier = runs
            .Select(run => run.Directory)
            .Distinct()
            .SelectMany(JobArray.Earlier)
            .DistinctBy(array => array.Name)
            .ToDictionary(array => array.Name);
        if (earlier.Count == 0)
            return [];
        HashSet<(string, int)> wanted = [.. runs];
        for (int attempt = 1; ; attempt++)
        {
            if (slurm.Queue(out string? fault) is { } queue)
            {
                // A task reads its run when it starts, so one that is pending will do the run as it is now.
                return [.. queue.Values
                    .Where(task => task.IsAlive && task.Index >= 0)
                    .Where(task => earlier.TryGetValue(task.JobName, out JobArray? array) && task.Index < array.Runs.Count)
                    .Select(task => new SubmittedRun(earlier[task.JobName], task.Index, task.JobId))
                    .Where(run => wanted.Contains(run.Run) && (run.IsCurrent || queue[run.Key].IsPending))
                    .DistinctBy(run => run.Run)];
            }

            if (attempt == SlurmClient.Attempts)
            {
                string cause = $"Nothing was submitted, since earlier jobs may still be queued and squeue fails ({fault}).";
                throw SlurmClient.Refusal(cause, "Try again when squeue works.");
            }

            Pause(SlurmClient.Backoff(attempt), cancellation);
        }
    }

    private static TimeSpan NextPause(Submitter submitter, TimeSpan waited)
    {
        if (submitter.IsProbing)
            return ShortestPause;
        if (submitter.Failures > 0)
            return SlurmClient.Backoff(submitter.Failures);
        return TimeSpan.FromTicks(Math.Clamp(waited.Ticks / 10, ShortestPause.Ticks, LongestPause.Ticks));
    }

    private void Follow(
        SlurmClient slurm, Submitter submitter, List<SubmittedRun> open, int total, Action<string> progress, CancellationToken cancellation)
    {
        string? shown = null;
        TimeSpan waited = TimeSpan.Zero;
        while (open.Count + submitter.Waiting > 0)
        {
            TimeSpan pause = NextPause(submitter, waited);
            Pause(pause, cancellation);
            waited += pause;

            // The queue is read before the files, or a run that ends between the two would look lost.
            Dictionary<(string, int), SlurmTask>? queue = slurm.Queue(out string? fault);
            open.RemoveAll(run => run.HasEnded() || (queue is not null && run.RecordLoss(queue.GetValueOrDefault(run.Key), waited)));

            string state = open.Count == 0 ? "" : Describe(open, queue, fault);
            string line = Invariant($"{total - open.Count - submitter.Waiting} of {Count(total)} ended.{state}{Describe(submitter)}");
            if (line != shown)
                progress(shown = line);
            submitter.Continue(queue, fault);
        }
    }

    private static string Describe(Submitter submitter) => submitter switch
    {
        { Waiting: 0 } => "",
        { Fault: { IsQueueFull: false } fault } => $" sbatch failed and will be tried again ({fault.Text}).",
        _ => Invariant($" {submitter.Waiting} waiting for room in the queue."),
    };

    private static string Describe(List<SubmittedRun> open, Dictionary<(string, int), SlurmTask>? queue, string? fault)
    {
        if (queue is null)
            return $" squeue failed and will be asked again ({fault}).";
        SlurmTask[] alive = [.. open.Select(run => queue.GetValueOrDefault(run.Key)).OfType<SlurmTask>().Where(task => task.IsAlive)];
        SlurmTask[] pending = [.. alive.Where(task => task.IsPending)];
        IEnumerable<string> reasons = pending.Select(task => task.Reason).Where(reason => reason != "None");
        string listed = string.Join(", ", reasons.Distinct().Order(StringComparer.Ordinal));
        string why = listed.Length > 0 ? $" ({listed})" : "";
        return Invariant($" {alive.Length - pending.Length} running, {pending.Length} queued{why}.");
    }
}
