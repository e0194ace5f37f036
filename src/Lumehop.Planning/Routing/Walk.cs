using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>
/// A candidate route for a whole connection, with its regenerators left open. It may visit a node twice, on a detour to a site.
/// A position counts the fibres behind it.
/// </summary>
internal sealed class Walk
{
    /// <summary>The price where there is no chain. Other prices can be added to it without overflow.</summary>
    public const long NoPrice = long.MaxValue / 2;

    private readonly PhysicalLayer _physical;
    private readonly int[] _firstSegment;

    // Filled in on demand by any thread. Each writes the same value, in one step.
    private long[]? _budgets;
    private FeasibleFormat[]?[]? _options;

    public Walk(PhysicalLayer physical, ModeSet modeSet, int[] fibres)
    {
        (_physical, ModeSet, Fibres) = (physical, modeSet, fibres);
        Reach = new int[fibres.Length];
        _firstSegment = new int[fibres.Length + 1];
        for (int start = 0, end = 0; start < fibres.Length; start++)
        {
            for (end = Math.Max(end, start); end < fibres.Length && IsLightpath(start, end + 1);)
                end++;
            Reach[start] = end;
            _firstSegment[start + 1] = _firstSegment[start] + end - start;
        }
    }

    public ModeSet ModeSet { get; }

    public int[] Fibres { get; }

    /// <summary>The furthest position that one lightpath reaches from each position, in an empty network.</summary>
    public int[] Reach { get; }

    public int Hops => Fibres.Length;

    public ulong Key => RouteHash.Of(Fibres);

    /// <summary>The node at a position before the end.</summary>
    public int NodeAt(int position) => _physical.From[Fibres[position]];

    /// <summary>The node at a position after the start.</summary>
    public int NodeAfter(int position) => _physical.To[Fibres[position - 1]];

    public NoiseBudgets BudgetsOf(int start, int end)
    {
        if (!_physical.Interferes)
            return default;
        ref long packed = ref (_budgets ??= new long[_firstSegment[^1]])[_firstSegment[start] + end - start - 1];
        long known = Volatile.Read(ref packed);
        if (known == 0)
        {
            // Budgets start at −1, so adding 2 leaves 0 to mean "not known".
            NoiseBudgets budgets = _physical.BudgetsOf(Fibres.AsSpan(start..end));
            Volatile.Write(ref packed, known = ((long)(budgets.Back + 2) << 32) + budgets.Forward + 2);
        }

        return new NoiseBudgets((int)known - 2, (int)(known >> 32) - 2);
    }

    public FeasibleFormat[] OptionsOf(int start, int end)
    {
        if (ModeSet.ConstantOptions is { } constant)
            return constant;
        FeasibleFormat[]?[] bySegment = _options ??= new FeasibleFormat[_firstSegment[^1]][];
        return bySegment[_firstSegment[start] + end - start - 1] ??= ModeSet.OptionsOn(Fibres.AsSpan(start..end));
    }

    /// <summary>The price of the cheapest chain along the walk, with regenerators at the given sites, which must suffice.</summary>
    /// <param name="isSwitched">Whether it ends in optical switches.</param>
    /// <param name="stock">What it may have all to itself. Null buys every part.</param>
    public long LeastPrice(bool[] sites, PriceTable prices, bool isSwitched = false, StockTable? stock = null)
    {
        if (stock is null && ModeSet.ConstantOptions is [var only])
            return prices.Of(only.Format, Hops, isFirst: true, isLast: true, isSwitched) + (FewestJoints(sites) * prices.Regenerator);
        Span<long> least = Hops < 256 ? stackalloc long[Hops + 1] : new long[Hops + 1];
        least[1..].Fill(NoPrice);
        for (int start = 0; start < Hops; start++)
        {
            for (int end = start + 1; end <= Reach[start] && least[start] < NoPrice; end++)
            {
                foreach (FeasibleFormat option in end == Hops || sites[NodeAt(end)] ? OptionsOf(start, end) : [])
                {
                    long price = prices.Of(option.Format, end - start, start == 0, end == Hops, isSwitched);
                    price -= stock?.MostSaved(option.Format, NodeAt(start), isJoint: start > 0, isStart: true, isSwitched) ?? 0;
                    price -= stock?.MostSaved(option.Format, NodeAfter(end), isJoint: end < Hops, isStart: false, isSwitched) ?? 0;
                    least[end] = Math.Min(least[end], least[start] + price);
                }
            }
        }

        return least[Hops];
    }

    /// <summary>The least sum of the objective and the slots' dual prices, in regenerators. The sites must suffice.</summary>
    public float LeastGuidedPrice(bool[] sites, PriceTable prices, SlotPrices duals)
    {
        Span<float> least = Hops < 256 ? stackalloc float[Hops + 1] : new float[Hops + 1];
        least[1..].Fill(float.PositiveInfinity);
        for (int start = 0; start < Hops; start++)
        {
            float joint = start == 0 ? 0 : duals.PerRegenerator * ModeSet.Carriers;
            for (int end = start + 1; end <= Reach[start] && float.IsFinite(least[start]); end++)
            {
                foreach (FeasibleFormat option in end == Hops || sites[NodeAt(end)] ? OptionsOf(start, end) : [])
                {
                    float price = duals.PerPriceUnit * prices.Of(option.Format, end - start, start == 0, end == Hops);
                    least[end] = Math.Min(least[end], least[start] + joint + price + duals.Of(option, Fibres.AsSpan(start..end)));
                }
            }
        }

        return least[Hops];
    }

    /// <summary>The fewest places at which the walk must be regenerated, out of the given sites; −1 if they do not suffice.</summary>
    public int FewestJoints(bool[] sites)
    {
        int count = 0;
        for (int start = 0; Reach[start] < Hops; count++)
        {
            int end = Reach[start];
            while (end > start && (!sites[NodeAt(end)] || OptionsOf(start, end).Length == 0))
                end--;
            if (end == start)
                return -1;
            start = end;
        }

        return count;
    }

    /// <summary>Whether a lightpath that is known to work up to the position before the end works up to the end.</summary>
    private bool IsLightpath(int start, int end)
    {
        ReadOnlySpan<int> fibres = Fibres.AsSpan(start..end);
        foreach (int fibre in fibres)
        {
            if (_physical.From[fibre] == _physical.To[fibres[^1]])
                return false;
        }

        return ModeSet.OptionsOn(fibres).Length > 0;
    }
}
