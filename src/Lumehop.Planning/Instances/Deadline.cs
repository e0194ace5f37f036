namespace Lumehop.Planning.Instances;

/// <summary>Joins a time limit to the caller's cancellation, which ends every stage at once.</summary>
internal sealed class Deadline : IDisposable
{
    // Timers take nothing much longer, and a longer limit is as good as none.
    public static readonly TimeSpan LongestLimit = TimeSpan.FromDays(49);

    private static readonly TimeSpan UsualGrace = TimeSpan.FromSeconds(2);

    // What it takes to list a connection in the plan, which no deadline can cut short.
    private static readonly TimeSpan ListingOfOne = TimeSpan.FromMicroseconds(1);

    // The rest of the grace is for placing the jobs that have a route by then.
    private const double ShareOfGraceForRoutes = 0.75;

    private readonly CancellationTokenSource _stop;
    private readonly CancellationTokenSource _hurry;
    private readonly CancellationTokenSource _abort;

    /// <param name="limit">Negative if it has passed already, so that less of the grace is left.</param>
    /// <param name="connections">How many the plan will list. The more there are, the shorter is the grace.</param>
    /// <param name="reserve">Time after the limit that is meant for later runs, and that a first plan may take.</param>
    public Deadline(TimeSpan? limit, CancellationToken cancellation, int connections = 0, TimeSpan reserve = default)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _hurry = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _abort = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (limit is not { } time || time > LongestLimit)
            return;
        TimeSpan grace = UsualGrace - (connections * ListingOfOne);
        CancelAfter(_stop, time);
        CancelAfter(_hurry, time + reserve + (ShareOfGraceForRoutes * grace));
        CancelAfter(_abort, time + reserve + grace);
    }

    /// <summary>Ends solvers and searches, which improve a plan.</summary>
    public CancellationToken Stop => _stop.Token;

    /// <summary>Ends the search for first routes, a little before <see cref="Abort"/>, so that those found can still be lit.</summary>
    public CancellationToken Hurry => _hurry.Token;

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
        _hurry.Dispose();
        _abort.Dispose();
    }

    private static void CancelAfter(CancellationTokenSource source, TimeSpan time)
    {
        if (time <= TimeSpan.Zero)
            source.Cancel();
        else if (time <= LongestLimit)
            source.CancelAfter(time);
    }
}
