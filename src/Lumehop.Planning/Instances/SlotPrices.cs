using System.Collections.Concurrent;

namespace Lumehop.Planning.Instances;

/// <summary>
/// What the path LP would pay for one more slot on a fibre, in regenerators. The better slots of the band have higher levels,
/// and cost more where lightpaths that work only there compete for them.
/// </summary>
internal sealed class SlotPrices
{
    private readonly LevelPrices[] _prices;
    private readonly int[] _levelOfSlot;
    private readonly int _blockWidth;

    // By width and level: the first slots from which a channel has at most that level.
    private readonly ConcurrentDictionary<int, ulong[][]> _starts = new();

    /// <param name="prices">By level. In a band, none is lower than the one before it.</param>
    /// <param name="blockWidth">The width that takes the most spectrum.</param>
    public SlotPrices(LevelPrices[] prices, int[] levelOfSlot, int blockWidth)
    {
        // Levels that cost the same on every fibre are one.
        _prices = [.. prices.Distinct<LevelPrices>(ReferenceEqualityComparer.Instance)];
        _levelOfSlot = Array.ConvertAll(levelOfSlot, level => Array.FindIndex(_prices, kept => ReferenceEquals(kept, prices[level])));
        _blockWidth = _prices.Any(level => level.OfFibre.Any(price => price > 0)) ? blockWidth : 1;
    }

    public int Levels => _prices.Length;

    /// <summary>What the objective counts for a unit of the <see cref="PriceTable"/>, on the same scale.</summary>
    public required float PerPriceUnit { get; init; }

    /// <summary>What it counts for a regenerator, beside its price.</summary>
    public required float PerRegenerator { get; init; }

    /// <summary>The objective, in regenerators.</summary>
    public double ValueOf(long price, long regenerators) => ((double)PerPriceUnit * price) + (PerRegenerator * regenerators);

    /// <summary>
    /// The same option on the slots that keep a scarce band in blocks of one width, so that one lightpath can take another's place.
    /// Channels of other widths lie at a block's edge, or next to one that does.
    /// </summary>
    public FeasibleFormat Aligned(FeasibleFormat option)
    {
        if (_blockWidth == 1 || option.Starts is null || option.Format.FixedChannel is not null)
            return option;
        if (option.Aligned is { } known && (known.BlockWidth, known.Slots) == (_blockWidth, _levelOfSlot.Length))
            return known.Option;
        return (option.Aligned = Align(option)).Option;
    }

    /// <summary>The mean over a fibre's slots.</summary>
    public double[] MeanByFibre()
    {
        KeyValuePair<int, int>[] counts = [.. _levelOfSlot.CountBy(level => level)];
        double MeanOn(int fibre) => counts.Sum(level => level.Value * _prices[level.Key].OfFibre[fibre]) / _levelOfSlot.Length;
        return [.. Enumerable.Range(0, _prices[0].OfFibre.Length).Select(MeanOn)];
    }

    /// <summary>By level: a bit for each first slot from which a channel of this width has at most that level.</summary>
    public ulong[][] StartsUpTo(int width) => _starts.GetOrAdd(width, static (width, prices) => prices.FindStarts(width), this);

    /// <summary>The dual price of a lightpath on the cheapest slots on which it works.</summary>
    public float Of(FeasibleFormat option, ReadOnlySpan<int> fibres) => Of(LevelOf(option), option.Format.Width, fibres);

    public float Of(int level, int width, ReadOnlySpan<int> fibres) => (float)(width * _prices[level].Of(fibres));

    public int LevelAt(int slot, int width)
    {
        int level = Levels - 1;
        foreach (int own in _levelOfSlot.AsSpan(slot, width))
            level = Math.Min(level, own);
        return level;
    }

    private AlignedFormat Align(FeasibleFormat option)
    {
        int width = option.Format.Width;
        ulong[] starts = new ulong[option.Starts!.Length];
        bool IsEdge(int slot) => slot % _blockWidth == 0;
        for (int slot = 0; slot < _levelOfSlot.Length; slot++)
        {
            if (option.MayStartAt(slot) && (IsEdge(slot) || IsEdge(slot + width) || IsEdge(slot - width) || IsEdge(slot + (2 * width))))
                starts[slot / 64] |= 1UL << slot;
        }

        FeasibleFormat aligned = starts.AsSpan().ContainsAnyExcept(0UL) ? new(option.Format, starts) : option;
        return new AlignedFormat(_blockWidth, _levelOfSlot.Length, aligned);
    }

    private int LevelOf(FeasibleFormat option)
    {
        if (Levels == 1 || option.Starts is not { } starts)
            return 0;
        ulong[][] byLevel = StartsUpTo(option.Format.Width);
        for (int level = 0; level < Levels - 1; level++)
        {
            for (int word = 0; word < byLevel[level].Length; word++)
            {
                if ((byLevel[level][word] & starts[word]) != 0)
                    return level;
            }
        }

        return Levels - 1;
    }

    private ulong[][] FindStarts(int width)
    {
        ulong[][] starts = [.. _prices.Select(_ => new ulong[(_levelOfSlot.Length + 63) / 64])];
        for (int slot = 0; slot + width <= _levelOfSlot.Length; slot++)
        {
            for (int level = LevelAt(slot, width); level < Levels; level++)
                starts[level][slot / 64] |= 1UL << slot;
        }

        return starts;
    }
}
