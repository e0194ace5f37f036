using System.Diagnostics;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Search;

/// <summary>What a search or one of its stages may still use: a number of moves or, if it is open-ended, a span of time.</summary>
internal sealed class StageBudget : IDisposable
{
    private const long Endless = long.MaxValue / 2;

    private readonly StageBudget? _whole;
    private readonly CancellationTokenSource _source;
    private readonly long _moves;
    private readonly TimeSpan? _time;
    private readonly long _start = Stopwatch.GetTimestamp();

    private StageBudget(StageBudget? whole, long moves, TimeSpan? time, CancellationToken cancellation)
    {
        (_whole, _moves, MovesLeft, _time) = (whole, moves, moves, time);
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (time is { } span && span < Deadline.LongestLimit)
            _source.CancelAfter(span > TimeSpan.Zero ? span : TimeSpan.Zero);
    }

    public long MovesLeft { get; private set; }

    /// <summary>From 0 to 1.</summary>
    public double SpentShare => Math.Min(1, _time is { } time ? Stopwatch.GetElapsedTime(_start) / time : 1 - ((double)MovesLeft / _moves));

    public bool IsOpenEnded => _time is not null;

    public CancellationToken Cancellation => _source.Token;

    public bool IsSpent => MovesLeft <= 0 || _source.IsCancellationRequested;

    public static StageBudget OfMoves(long moves, CancellationToken cancellation) =>
        new(whole: null, Math.Min(moves, Endless), time: null, cancellation);

    public static StageBudget OfTime(TimeSpan time, CancellationToken cancellation) => new(whole: null, Endless, time, cancellation);

    /// <summary>A share of what is left. What it does not use stays with the whole.</summary>
    public StageBudget Share(double share) => _time is { } time
        ? new StageBudget(this, Endless, (time - Stopwatch.GetElapsedTime(_start)) * share, Cancellation)
        : new StageBudget(this, (long)Math.Ceiling(MovesLeft * share), time: null, Cancellation);

    /// <summary>At most so many of the moves that are left.</summary>
    public StageBudget AtMost(long moves) => new(this, Math.Min(moves, MovesLeft), time: null, Cancellation);

    /// <summary>At most a share of all that another budget began with.</summary>
    public StageBudget AtMost(double share, StageBudget of) => of._time is { } time
        ? new StageBudget(this, Endless, time * share, Cancellation)
        : AtMost((long)Math.Ceiling(of._moves * share));

    public void Spend(long moves)
    {
        MovesLeft -= moves;
        _whole?.Spend(moves);
    }

    public void Dispose() => _source.Dispose();
}
