using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The work that the trials of cures may still do. It is counted, so a run that is not cut short gives the same cures.</summary>
/// <param name="searchMoves">What the search was allowed, or 0 for the least budget.</param>
internal sealed class TrialBudget(long searchMoves, CancellationToken cancellation)
{
    private long _movesLeft = Math.Max(FewestTrialMoves, searchMoves / SearchMovesPerTrialMove);

    public CancellationToken Cancellation => cancellation;

    public bool IsSpent => _movesLeft <= 0 || cancellation.IsCancellationRequested;

    public bool Affords(long moves) => !IsSpent && moves <= _movesLeft;

    public void SpendAll() => _movesLeft = 0;

    public void SpendMoves(long moves) => _movesLeft -= moves;

    public void SpendFibres(long fibres) => _movesLeft -= 1 + (fibres / FibresPerTrialMove);
}
