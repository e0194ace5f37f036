using System.Numerics;
using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>Finds the slots where a lightpath fits at the least price in evictions: the lowest free ones, if any will do.</summary>
internal sealed class ChannelChooser(PhysicalLayer physical, Occupancy occupancy, EvictionFinder evictions)
{
    /// <summary>No job weighs less, so a cutoff up to this allows no eviction.</summary>
    public const float LeastWeight = 1;

    private const int Draws = 1024;

    private readonly float[] _draws = RandomDraws(Draws + occupancy.Capacity + Vector<float>.Count);
    private readonly ulong[] _free = new ulong[(occupancy.Capacity + 63) / 64];
    private readonly float[] _estimates = new float[occupancy.Capacity + Vector<float>.Count];
    private readonly PriceEstimator _estimator = new(physical, occupancy);
    private int _firstDraw;
    private float _jitter;

    /// <summary>Where there are such prices, the free slots of the cheapest level come first.</summary>
    public SlotPrices? SlotPrices { get; set; }

    /// <summary>
    /// From now on, adds a random amount up to the given one to each price that evicts. Heavy jobs would otherwise only ever
    /// take each other's very slots, and the gaps between them could never shift.
    /// </summary>
    public void Jitter(float most, SeededRandom random) => (_jitter, _firstDraw) = (most, random.Next(Draws));

    /// <summary>The best choice with a price under the cutoff, or <see cref="Channel.None"/>.</summary>
    public Channel Choose(in Segment segment, int job, float cutoff, int slotLimit)
    {
        int starts = slotLimit - segment.Width + 1;
        if (cutoff <= 0 || starts <= 0)
            return Channel.None;
        if (segment.Halves != HalfSlots.None)
            return ChooseOnlyStart(segment, starts, job, cutoff);
        if (cutoff <= LeastWeight)
            return ChooseFree(segment, starts, job);

        // With no interference the bitsets alone tell what is free, far sooner than any price.
        if (!physical.Interferes && ChooseFree(segment, starts, job) is { Exists: true } free)
            return free;
        return ChooseWithEvictions(segment, slotLimit, job, cutoff);
    }

    /// <summary>Whether the lightpath fits from this slot with no eviction.</summary>
    public bool IsFree(in Segment segment, int slot, int job) => evictions.Price(segment, slot, job, LeastWeight) == 0;

    /// <summary>The bitsets and estimates take a half-filled slot for a full one, so such a channel is priced exactly.</summary>
    private Channel ChooseOnlyStart(in Segment segment, int starts, int job, float cutoff)
    {
        int word = segment.Starts.IndexOfAnyExcept(0UL);
        int slot = word < 0 ? starts : (64 * word) + BitOperations.TrailingZeroCount(segment.Starts[word]);
        float price = slot < starts ? evictions.Price(segment, slot, job, cutoff) : float.PositiveInfinity;
        return price < cutoff ? new Channel(slot, price) : Channel.None;
    }

    private Channel ChooseFree(in Segment segment, int starts, int job)
    {
        FindFreeStarts(segment);
        if (SlotPrices is { Levels: > 1 } prices)
            KeepCheapestLevel(prices.StartsUpTo(segment.Width));
        int estimatedUpTo = 0;
        for (int word = 0; word * 64 < starts; word++)
        {
            for (ulong bits = _free[word]; bits != 0; bits &= bits - 1)
            {
                int slot = (word * 64) + BitOperations.TrailingZeroCount(bits);
                if (slot >= starts)
                    break;
                if (physical.Interferes && slot >= estimatedUpTo)
                    estimatedUpTo = Estimate(segment, slot);
                if (!physical.Interferes || (_estimates[slot] == 0 && IsFree(segment, slot, job)))
                    return new Channel(slot, 0);
            }
        }

        return Channel.None;
    }

    /// <summary>Leaves the better slots to the lightpaths that work only there.</summary>
    private void KeepCheapestLevel(ulong[][] startsUpTo)
    {
        foreach (ulong[] starts in startsUpTo)
        {
            ulong any = 0;
            for (int word = 0; word < starts.Length; word++)
                any |= starts[word] & _free[word];
            if (any == 0)
                continue;
            SlotBits.Intersect(_free.AsSpan(0, starts.Length), starts);
            return;
        }
    }

    /// <summary>Marks the slots from which the whole width is free on every fibre, however noisy it may be.</summary>
    private void FindFreeStarts(in Segment segment)
    {
        Span<ulong> free = _free;
        free.Fill(ulong.MaxValue);
        foreach (int fibre in segment.Fibres)
        {
            SlotBits.Intersect(free, occupancy.FreeSlots(fibre));
            if (physical.Duplex)
                SlotBits.Intersect(free, occupancy.FreeSlots(physical.Reverse[fibre]));
        }

        SlotBits.KeepRuns(free, segment.Width);
        SlotBits.Intersect(free, segment.Starts);
    }

    /// <summary>Works out exact prices in the order of their estimates, which soon rules out the rest.</summary>
    private Channel ChooseWithEvictions(in Segment segment, int slotLimit, int job, float cutoff)
    {
        int starts = slotLimit - segment.Width + 1;
        for (int slot = 0; slot < slotLimit;)
            slot = Estimate(segment, slot);
        for (int run = 1, shift; run < segment.Width; run += shift)
        {
            shift = Math.Min(run, segment.Width - run);
            for (int slot = 0; slot < slotLimit - shift; slot += Vector<float>.Count)
                Vector.MaxNative(new Vector<float>(_estimates, slot), new Vector<float>(_estimates, slot + shift)).CopyTo(_estimates, slot);
        }

        for (int slot = 0; slot < starts; slot += Vector<float>.Count)
        {
            Vector<float> estimates = new(_estimates, slot);
            if (!segment.Starts.IsEmpty)
                estimates += SlotBits.Barred(segment.Starts, slot);
            Vector<float> isFree = Vector.AsVectorSingle(Vector.Equals(estimates, Vector<float>.Zero));
            (estimates + Vector.AndNot(new Vector<float>(_draws, _firstDraw + slot) * _jitter, isFree)).CopyTo(_estimates, slot);
        }

        _estimates.AsSpan(starts, Vector<float>.Count).Fill(float.PositiveInfinity);
        Channel best = Channel.None with { Price = cutoff };
        for (float least = Least(starts); least < best.Price; least = Least(starts))
        {
            int slot = MemoryMarshal.Cast<float, int>(_estimates.AsSpan()).IndexOf(BitConverter.SingleToInt32Bits(least));
            float price = evictions.Price(segment, slot, job, best.Price);
            price += price > 0 ? _draws[_firstDraw + slot] * _jitter : 0;
            if (price < best.Price)
                best = new Channel(slot, price);
            _estimates[slot] = float.PositiveInfinity;
        }

        return best.Exists ? best : Channel.None;
    }

    private static float[] RandomDraws(int count)
    {
        SeededRandom random = new(seed: 0);
        return [.. Enumerable.Range(0, count).Select(_ => (float)random.NextDouble())];
    }

    /// <summary>Estimates one vector of slots, and returns the slot after them.</summary>
    private int Estimate(in Segment segment, int slot)
    {
        _estimator.Estimate(segment, slot).CopyTo(_estimates, slot);
        return slot + Vector<float>.Count;
    }

    private float Least(int count)
    {
        Vector<float> lanes = new(_estimates, 0);
        for (int slot = Vector<float>.Count; slot < count; slot += Vector<float>.Count)
            lanes = Vector.MinNative(lanes, new Vector<float>(_estimates, slot));
        return VectorMath.Least(lanes);
    }
}

/// <summary>The first slot for a lightpath, and the summed weight of the jobs that must make way.</summary>
internal readonly record struct Channel(int Slot, float Price)
{
    public static Channel None => new(-1, float.PositiveInfinity);

    public bool Exists => Slot >= 0;
}
