using System.Collections.Concurrent;
using static System.FormattableString;

namespace Lumehop.Studies;

/// <summary>Does runs in this process, <paramref name="jobs"/> at a time.</summary>
internal sealed class LocalRunner(StudyWorker worker, int jobs) : IRunner
{
    /// <summary>Does the runs of several studies from one queue, so that no core waits for a study to end.</summary>
    public void Run(IReadOnlyList<(string Directory, int Index)> runs, Action<string> progress, CancellationToken cancellation)
    {
        ConcurrentQueue<(string Directory, int Index)> queue = new(runs);
        Lock reporting = new();
        int ended = 0;

        void Work()
        {
            while (!cancellation.IsCancellationRequested && queue.TryDequeue(out (string Directory, int Index) run))
            {
                string outcome = worker.Run(run.Directory, run.Index, cancellation) is null ? "done" : "FAILED";
                string? options = StudyFolder.ReadRun(run.Directory, run.Index)?.Describe();
                lock (reporting)
                {
                    progress(Invariant($"[{++ended}/{runs.Count}] {Path.GetFileName(run.Directory)}: {options}: {outcome}"));
                }
            }
        }

        Task StartThread() => Task.Factory.StartNew(Work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task[] threads = [.. Enumerable.Range(0, Math.Min(jobs, runs.Count)).Select(_ => StartThread())];
        try
        {
            Task.WaitAll(threads, CancellationToken.None);
        }
        catch (AggregateException faults) when (faults.InnerExceptions.All(fault => fault is OperationCanceledException))
        {
            // The runs that were cut short saved nothing, and the next attempt does them.
        }
    }
}
