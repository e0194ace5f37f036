namespace Lumehop.Planning.Search;

/// <summary>The moves that a search has left. Counting moves and not seconds makes a run repeatable.</summary>
internal sealed class MoveBudget(long moves, CancellationToken cancellation)
{
    public long Left { get; private set; } = moves;

    public CancellationToken Cancellation => cancellation;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public bool IsSpent => Left <= 0 || IsCancelled;

    public void Spend(long moves = 1) => Left -= moves;
}
