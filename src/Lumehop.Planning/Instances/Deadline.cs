namespace Lumehop.Planning.Instances;

/// <summary>Joins a time limit to the caller's cancellation.</summary>
internal sealed class Deadline : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    // Timers take nothing much longer, and a longer limit is as good as none.
    public static readonly TimeSpan LongestLimit = TimeSpan.FromDays(49);

    private readonly CancellationTokenSource _stop;
    private readonly CancellationTokenSource _abort;

    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _abort = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (limit is not { } time || time > LongestLimit)
            return;
        if (time == TimeSpan.Zero)
            _stop.Cancel();
        _stop.CancelAfter(time);
        _abort.CancelAfter(time + Grace);
    }

    /// <summary>Ends solvers and searches, which improve a plan.</summary>
    public CancellationToken Stop => _stop.Token;

    /// <summary>
    /// Ends the steps that build a first plan. It comes a little after a time limit, so that a short limit still gives a useful plan.
    /// </summary>
    public CancellationToken Abort => _abort.Token;

    /// <summary>What to tell the reader of a plan whose search was cut short.</summary>
    public static string Note(bool interrupted) =>
        $"Planning was {(interrupted ? "interrupted" : "stopped by the time limit")}, so this is the best plan found until then.";

    public void Dispose()
    {
        _stop.Dispose();
        _abort.Dispose();
    }
}
