namespace Lumehop.Checking.Proofs;

/// <summary>Counts the fibres that proofs look at, so that a check stays quick and gives the same verdict on every machine.</summary>
internal sealed class ProofBudget
{
    private long _left = 20_000_000;

    /// <summary>No further search is started, and what needs one stays unproved.</summary>
    public bool IsSpent => _left <= 0;

    public void Spend(int steps) => _left -= steps;
}
