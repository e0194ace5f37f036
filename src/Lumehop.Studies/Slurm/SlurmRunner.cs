using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Studies.Slurm;

/// <summary>Hands runs to Slurm as job arrays, and follows them to their end.</summary>
/// <param name="tell">For what the user must see even without progress.</param>
internal sealed class SlurmRunner(SlurmOptions options, Action<string> tell) : IRunner
{
    private const int AttemptsBeforeSubmitting = 5;

    // Polling starts fast, for a small study, and slows down to limit the load on the cluster's controller.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.5), LongestPause = TimeSpan.FromSeconds(30);

    public SlurmCommand Command { get; init; } = SlurmCommands.Run;

    public Action<TimeSpan, CancellationToken> Pause { get; init; } = (time, cancellation) => cancellation.WaitHandle.WaitOne(time);

    public void Run(IReadOnlyList<(string Directory, int Index)> runs, Action<string> progress, CancellationToken cancellation)
    {
        SlurmClient slurm = new(Command, cancellation);
        List<SubmittedRun> open = [];
        try
        {
            open.AddRange(StillQueued(slurm, runs, cancellation));
            if (open.Count > 0)
                progress(Invariant($"Attached to {Count(open.Count)} that an earlier call submitted."));
            IEnumerable<(string Directory, int Index)> unsubmitted = runs.Except(open.Select(run => run.Run));
            Submit(slurm, [.. unsubmitted.Where(run => !StudyFolder.HasEnded(run.Directory, run.Index))], open, progress);
            Follow(slurm, open, runs.Count, progress, cancellation);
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
                    .Where(task => task.IsAlive && earlier.TryGetValue(task.JobName, out JobArray? array) && task.Index < array.Runs.Count)
                    .Select(task => new SubmittedRun(earlier[task.JobName], task.Index, task.JobId))
                    .Where(run => wanted.Contains(run.Run) && (run.IsCurrent || queue[run.Key].IsPending))
                    .DistinctBy(run => run.Run)];
            }

            if (attempt == AttemptsBeforeSubmitting)
            {
                string cause = $"Nothing was submitted, since earlier jobs may still be queued and squeue fails ({fault}).";
                throw SlurmClient.Refusal(cause, "Try again when squeue works.");
            }

            Pause(TimeSpan.FromSeconds(attempt), cancellation);
        }
    }

    private void Submit(SlurmClient slurm, (string Directory, int Index)[] runs, List<SubmittedRun> open, Action<string> progress)
    {
        if (runs.Length == 0)
            return;
        int largest = slurm.LargestArray();
        foreach ((string Directory, int Index)[] part in runs.GroupBy(run => run.Directory).SelectMany(study => study.Chunk(largest)))
        {
            JobArray array = JobArray.Create(part[0].Directory, [.. part.Select(run => run.Index)]);
            string job = slurm.Submit(array, options, [.. ToolCommand.Arguments, "study-run", array.Study]);
            open.AddRange(part.Select((_, index) => new SubmittedRun(array, index, job)));
            progress($"Submitted {Count(part.Length)} as job {job}.");
        }
    }

    private void Follow(SlurmClient slurm, List<SubmittedRun> open, int total, Action<string> progress, CancellationToken cancellation)
    {
        string? shown = null;
        TimeSpan waited = TimeSpan.Zero;
        while (open.Count > 0)
        {
            TimeSpan pause = TimeSpan.FromTicks(Math.Clamp(waited.Ticks / 10, ShortestPause.Ticks, LongestPause.Ticks));
            Pause(pause, cancellation);
            waited += pause;

            // The queue is read before the files, or a run that ends between the two would look lost.
            Dictionary<(string, int), SlurmTask>? queue = slurm.Queue(out string? fault);
            open.RemoveAll(run => run.HasEnded() || (queue is not null && run.RecordLoss(queue.GetValueOrDefault(run.Key), waited)));

            string state = open.Count == 0 ? "" : Describe(open, queue, fault);
            string line = Invariant($"{total - open.Count} of {Count(total)} ended.{state}");
            if (line != shown)
                progress(shown = line);
        }
    }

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
