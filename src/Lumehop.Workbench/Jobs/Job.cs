using System.ComponentModel;
using System.Diagnostics;
using Lumehop.Planning;

namespace Lumehop.Workbench.Jobs;

internal enum JobKind
{
    Plan,
    Roadmap,
}

internal enum JobStatus
{
    Queued,
    Running,
    Done,
    Stopped,
    Cancelled,
    Failed,
}

internal sealed record JobView(
    string Id,
    string Scenario,
    JobKind Kind,
    [property: Description("'stopped' has saved the best result so far. 'cancelled' and 'failed' have saved nothing.")] JobStatus Status,
    string Activity,
    double Seconds,
    [property: Description("What the search makes small first.")] Objective? Objective,
    [property: Description("The best plan over time. These are the search's own figures, which the checker has not seen.")]
    IReadOnlyList<ProgressPoint> Progress,
    IReadOnlyList<InputError> Errors);

internal sealed record ProgressPoint(double Seconds, int Blocked, double Best, double? Bound);

/// <summary>Long work on a scenario, and how far it has come.</summary>
internal sealed class Job(string id, string scenario, JobKind kind) : IProgress<PlanProgress>, IDisposable
{
    private const int MostPoints = 400;

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Stopwatch _clock = new();
    private readonly Lock _lock = new();
    private JobView _view = new(id, scenario, kind, JobStatus.Queued, "Waiting", Seconds: 0, Objective: null, Progress: [], Errors: []);
    private bool _isCancelled;

    public string Id => id;

    public string Scenario => scenario;

    public CancellationToken Token => _stop.Token;

    public Task Ended => _ended.Task;

    public JobView View => _view with { Seconds = Math.Round(_clock.Elapsed.TotalSeconds, 2) };

    /// <param name="keepsBest">Whether the best result so far is to be saved.</param>
    public void Stop(bool keepsBest)
    {
        lock (_lock)
            _isCancelled |= !keepsBest;
        _stop.Cancel();
    }

    public void Report(PlanProgress value)
    {
        lock (_lock)
        {
            _view = _view with { Activity = value.Activity, Objective = value.FirstObjective ?? _view.Objective };
            if (value.Best is not { } best || _view.Objective is not { } objective)
                return;
            double? bound = value.Bounds?.Of(objective) ?? (_view.Progress is [.., var last] ? last.Bound : null);
            ProgressPoint point = new(View.Seconds, best.Blocked, FigureOf(best, objective), bound);
            IEnumerable<ProgressPoint> kept = _view.Progress.Where((_, index) => _view.Progress.Count < MostPoints || index % 2 == 0);
            _view = _view with { Progress = [.. kept, point] };
        }
    }

    /// <param name="turn">Held while it works.</param>
    /// <param name="solve">Does the work, and returns what saves it.</param>
    public void Run(SemaphoreSlim turn, Func<Job, Action> solve)
    {
        try
        {
            Action save = InTurn(turn, solve);
            lock (_lock)
            {
                if (!_isCancelled)
                    save();
                End(_isCancelled ? JobStatus.Cancelled : Token.IsCancellationRequested ? JobStatus.Stopped : JobStatus.Done, []);
            }
        }
        catch (Exception fault) when (Token.IsCancellationRequested && fault is OperationCanceledException or ModelException)
        {
            End(JobStatus.Cancelled, []);
        }
        catch (Exception fault)
        {
            End(JobStatus.Failed, Refusal.Explain(fault).Errors);
        }
    }

    public void Dispose() => _stop.Dispose();

    private static double FigureOf(PlanFigures best, Objective objective) => objective switch
    {
        Objective.Wavelengths => best.Wavelengths,
        Objective.Regenerators => best.Regenerators,
        Objective.Sites => best.Sites,
        _ => best.Cost,
    };

    private Action InTurn(SemaphoreSlim turn, Func<Job, Action> solve)
    {
        turn.Wait(Token);
        try
        {
            _clock.Start();
            _view = _view with { Status = JobStatus.Running, Activity = "Reading" };
            return solve(this);
        }
        finally
        {
            turn.Release();
        }
    }

    private void End(JobStatus status, IReadOnlyList<InputError> errors)
    {
        _clock.Stop();
        _view = _view with { Status = status, Errors = errors };
        _ended.SetResult();
    }
}
