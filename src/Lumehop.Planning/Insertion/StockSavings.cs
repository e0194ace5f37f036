using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// What an insertion expects the stock to take off a lightpath's price. A chain is chosen lightpath by lightpath, and a pair path by
/// path, so where two of them could want the same last part, the choice of who sees it changes from move to move.
/// </summary>
internal sealed class StockSavings(StockLedger ledger)
{
    private const int MovesPerHeldBack = 4;

    private readonly StockTable _table = ledger.Table;
    private ulong _moves;

    /// <summary>Whether some parts are kept out of sight, so that the other path of a pair gets its turn at them.</summary>
    public bool HoldsBack { get; set; }

    public void BeginMove() => _moves++;

    public bool HasAnyAt(int node) => _table.HasAnyAt(node);

    public long At(int node, ChannelFormat format, bool isJoint, bool isStart, bool isSwitched)
    {
        if (!_table.HasAnyAt(node))
            return 0;
        PartNeed need = _table.NeedOf(format, node, isJoint, isSwitched);
        if (HoldsBack && _moves % 2 == 0 && Draw(format.Card, MovesPerHeldBack) == 0)
            return 0;
        long saved = ledger.SavedOn(need);
        if (!isJoint || saved == 0)
            return saved;
        if (!_table.JointsAreCards)
            return _table.ShareAtJoint(saved, isAfter: isStart);

        // Either side of a regenerator has the first pick of a part, and the other gets what is left.
        bool picksFirst = isStart == (Draw(need.Bin, 2) == 0);
        return picksFirst ? saved : ledger.SavedOn(need with { Count = 2 * need.Count }) - saved;
    }

    private int Draw(int subject, int choices) => (int)(SeededRandom.Mix((_moves << 24) + (ulong)subject) % (ulong)choices);
}
