using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Walks;

/// <summary>
/// A candidate route for a whole connection, with its regenerators left open. It may visit a node twice, on a detour to a site.
/// A position counts the fibres behind it.
/// </summary>
internal sealed class Walk
{
    private readonly Medium _medium;
    private readonly int[] _firstCut;

    // Filled in on demand by any thread. Each writes the same value, in one step.
    private long[]? _budgets;
    private Option[]?[]? _options;

    public Walk(Medium medium, Rig rig, int[] fibres)
    {
        (_medium, Rig, Fibres) = (medium, rig, fibres);
        Reach = new int[fibres.Length];
        _firstCut = new int[fibres.Length + 1];
        for (int start = 0, end = 0; start < fibres.Length; start++)
        {
            for (end = Math.Max(end, start); end < fibres.Length && IsLightpath(start, end + 1);)
                end++;
            Reach[start] = end;
            _firstCut[start + 1] = _firstCut[start] + end - start;
        }
    }

    public Rig Rig { get; }

    public int[] Fibres { get; }

    /// <summary>The furthest position that one lightpath reaches from each position, in an empty network.</summary>
    public int[] Reach { get; }

    public int Hops => Fibres.Length;

    public ulong Key => KeyOf(Fibres);

    /// <summary>A hash under which two lists of fibres are as good as never equal by chance.</summary>
    public static ulong KeyOf(ReadOnlySpan<int> fibres)
    {
        ulong key = 0;
        foreach (int fibre in fibres)
            key = Extend(key, fibre);
        return key;
    }

    public static ulong Extend(ulong key, int fibre) => SeededRandom.Mix(key + (ulong)fibre + 1);

    /// <summary>The node at a position before the end.</summary>
    public int NodeAt(int position) => _medium.From[Fibres[position]];

    public NoiseBudgets BudgetsOf(int start, int end)
    {
        if (!_medium.Interferes)
            return default;
        ref long packed = ref (_budgets ??= new long[_firstCut[^1]])[_firstCut[start] + end - start - 1];
        long known = Volatile.Read(ref packed);
        if (known == 0)
        {
            // Budgets start at −1, so adding 2 leaves 0 to mean "not known".
            NoiseBudgets budgets = _medium.BudgetsOf(Fibres.AsSpan(start..end));
            Volatile.Write(ref packed, known = ((long)(budgets.Back + 2) << 32) + budgets.Forward + 2);
        }

        return new NoiseBudgets((int)known - 2, (int)(known >> 32) - 2);
    }

    public Option[] OptionsOf(int start, int end) =>
        Rig.ConstantOptions ?? ((_options ??= new Option[_firstCut[^1]][])[_firstCut[start] + end - start - 1] ??= Rig.OptionsOn(Fibres.AsSpan(start..end)));

    /// <summary>The price of the cheapest chain along the walk, with regenerators at the given sites, which must suffice.</summary>
    public long LeastPrice(bool[] sites, Tariff tariff)
    {
        if (Rig.ConstantOptions is [var only])
            return tariff.Of(only.Format, Hops, isFirst: true, isLast: true) + (FewestJoints(sites) * tariff.Regenerator);
        Span<long> least = Hops < 256 ? stackalloc long[Hops + 1] : new long[Hops + 1];
        least[1..].Fill(long.MaxValue / 2);
        for (int start = 0; start < Hops; start++)
        {
            for (int end = start + 1; end <= Reach[start] && least[start] < long.MaxValue / 2; end++)
            {
                foreach (Option option in end == Hops || sites[NodeAt(end)] ? OptionsOf(start, end) : [])
                    least[end] = Math.Min(least[end], least[start] + tariff.Of(option.Format, end - start, start == 0, end == Hops));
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
            if (_medium.From[fibre] == _medium.To[fibres[^1]])
                return false;
        }

        return Rig.OptionsOn(fibres).Length > 0;
    }
}
