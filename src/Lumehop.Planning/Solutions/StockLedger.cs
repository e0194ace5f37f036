using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// Who holds the parts in stock. Each bin serves its dearest needs, as the checker's purchases do, and their price is taken off what
/// their jobs spend. A part that one job gives up goes to the next in line, so the total is exact in any order of moves.
/// Live circuits come before all new jobs: first those at home, which keep their own parts, and then those that moved.
/// </summary>
internal sealed class StockLedger(StockTable table, bool usesSwitches, CappedResource price, int nodes)
{
    // By bin: one entry for each part needed, the dearest first. The stock serves as many as it has from the front.
    private readonly List<Use>?[] _uses = new List<Use>?[table.Bins];
    private readonly int[] _atJoints = new int[nodes];

    public StockTable Table => table;

    /// <summary>The regenerators at a node that the stock serves, in whole or in part.</summary>
    public int RegeneratorsServedAt(int node) => table.JointsAreCards ? (_atJoints[node] + 1) / 2 : _atJoints[node];

    public int Free(int bin) => Math.Max(0, table[bin] - (_uses[bin]?.Count ?? 0));

    /// <summary>The jobs that hold some of a node's stock, and could give it up.</summary>
    public IEnumerable<int> HoldersAt(int node) => table.BinsAt(node)
        .SelectMany(bin => _uses[bin]?.Take(table[bin]) ?? [])
        .Where(use => use.Tenure == Tenure.New)
        .Select(use => use.Job)
        .Distinct();

    /// <summary>How much less than its price a further need would add to the total.</summary>
    public long SavedOn(in PartNeed need)
    {
        long saved = 0;
        int stock = table[need.Bin];
        for (int last = stock - 1; last >= Math.Max(0, stock - need.Count); last--)
            saved += _uses[need.Bin] is { } uses && last < uses.Count ? uses[last].SavedByTaking(need.Price) : need.Price;
        return saved;
    }

    /// <param name="enters">False takes back an earlier call with the same arguments.</param>
    public void Count(int job, int from, int to, in Outlay outlay, bool enters)
    {
        if (outlay.Format is not { } format)
            return;
        bool isSwitched = usesSwitches && outlay.Role == ConnectionRole.Protection;
        CountEnd(job, format, from, isJoint: outlay.Regenerators > 0, isSwitched, outlay.Tenure, enters);
        if (!outlay.EndsAtJoint || table.JointsAreCards)
            CountEnd(job, format, to, outlay.EndsAtJoint, isSwitched, outlay.Tenure, enters);
    }

    private void CountEnd(int job, ChannelFormat format, int node, bool isJoint, bool isSwitched, Tenure tenure, bool enters)
    {
        PartNeed need = table.NeedOf(format, node, isJoint, isSwitched);
        if (table[need.Bin] == 0)
            return;
        List<Use> uses = _uses[need.Bin] ??= [];
        Use use = new(job, need.Price, isJoint, tenure);
        for (int part = 0; part < need.Count; part++)
        {
            if (enters)
                Add(uses, table[need.Bin], use, node);
            else
                Remove(uses, table[need.Bin], use, node);
        }
    }

    private void Add(List<Use> uses, int stock, Use use, int node)
    {
        int place = uses.Count;
        while (place > 0 && use.GoesBefore(uses[place - 1]))
            place--;
        uses.Insert(place, use);
        if (place >= stock)
            return;
        Credit(use, node, sign: 1);
        if (uses.Count > stock)
            Credit(uses[stock], node, sign: -1);
    }

    private void Remove(List<Use> uses, int stock, Use use, int node)
    {
        int place = uses.LastIndexOf(use);
        uses.RemoveAt(place);
        if (place >= stock)
            return;
        Credit(use, node, sign: -1);
        if (uses.Count >= stock)
            Credit(uses[stock - 1], node, sign: 1);
    }

    private void Credit(Use use, int node, int sign)
    {
        price.Add(use.Job, -sign * use.Price);
        _atJoints[node] += use.IsJoint ? sign : 0;
    }

    private readonly record struct Use(int Job, long Price, bool IsJoint, Tenure Tenure)
    {
        /// <summary>At one price an end goes first, because a spare regenerator may still serve a joint.</summary>
        public bool GoesBefore(Use other) =>
            Tenure != other.Tenure ? Tenure > other.Tenure : Price > other.Price || (Price == other.Price && !IsJoint && other.IsJoint);

        public long SavedByTaking(long price) => Tenure == Tenure.New ? Math.Max(0, price - Price) : 0;
    }
}
