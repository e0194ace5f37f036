using System.Numerics;

namespace Lumehop.Planning.Spectrum;

/// <summary>Finds the slots where a lightpath fits at the least price in evictions: the lowest free ones, if any will do.</summary>
internal sealed class ChannelChooser(Medium medium, Occupancy occupancy, EvictionFinder evictions)
{
    /// <summary>No job weighs less, so a cutoff up to this allows no eviction.</summary>
    public const float LeastWeight = 1;

    private readonly ulong[] _free = new ulong[(occupancy.Capacity + 63) / 64];
    private readonly float[] _clashWeight = new float[occupancy.Capacity + Vector<float>.Count];

    /// <summary>The best choice with a price under the cutoff, or <see cref="Channel.None"/>.</summary>
    public Channel Choose(in Segment segment, int job, float cutoff)
    {
        Channel best = Channel.None with { Price = cutoff };
        int starts = occupancy.Limit - segment.Width + 1;
        FindFreeStarts(segment);
        for (int word = 0; word * 64 < starts; word++)
        {
            for (ulong bits = _free[word]; bits != 0 && best.Price > 0; bits &= bits - 1)
            {
                int slot = (word * 64) + BitOperations.TrailingZeroCount(bits);
                if (slot < starts)
                    Try(segment, slot, job, ref best);
            }
        }

        if (best.Price > LeastWeight && starts > 0)
            TryHeldSlots(segment, starts, job, ref best);
        return best.Exists ? best : Channel.None;
    }

    /// <summary>Marks the slots from which the whole width is free on every fibre, however noisy it may be.</summary>
    private void FindFreeStarts(in Segment segment)
    {
        Span<ulong> free = _free;
        free.Fill(ulong.MaxValue);
        foreach (int fibre in segment.Fibres)
        {
            Intersect(free, occupancy.FreeSlots(fibre));
            if (medium.Duplex)
                Intersect(free, occupancy.FreeSlots(medium.Reverse[fibre]));
        }

        // Each pass keeps the bits whose upper neighbour is set too, and so lengthens the free run that a bit stands for.
        for (int run = 1; run < segment.Width; run++)
        {
            for (int word = 0; word < free.Length; word++)
                free[word] &= (free[word] >> 1) | (word + 1 < free.Length ? free[word + 1] << 63 : 0);
        }
    }

    private static void Intersect(Span<ulong> common, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < common.Length; word++)
            common[word] &= other[word];
    }

    private void TryHeldSlots(in Segment segment, int starts, int job, ref Channel best)
    {
        SumClashWeights(segment.Fibres);
        Span<float> weights = _clashWeight.AsSpan(0, starts);
        (int lightest, float least) = (-1, best.Price);
        for (int slot = 0; slot < starts; slot++)
        {
            for (int next = 1; next < segment.Width; next++)
                weights[slot] = Math.Max(weights[slot], _clashWeight[slot + next]);
            if (weights[slot] < least && weights[slot] > 0)
                (lightest, least) = (slot, weights[slot]);
        }

        if (lightest < 0)
            return;

        // The lightest clash goes first, since its price rules out most of the others.
        Try(segment, lightest, job, ref best);
        for (int slot = 0; slot < starts && best.Price > least; slot++)
        {
            if (weights[slot] < best.Price && weights[slot] > 0 && slot != lightest)
                Try(segment, slot, job, ref best);
        }
    }

    /// <summary>The weight of each slot's holders, with one that holds several fibres in a row counted once.</summary>
    private void SumClashWeights(ReadOnlySpan<int> fibres)
    {
        for (int slot = 0; slot < occupancy.Limit; slot += Vector<float>.Count)
        {
            Vector<float> sum = Vector<float>.Zero;
            Vector<int> previous = new(Occupancy.NoJob);
            foreach (int fibre in fibres)
            {
                int cell = occupancy.Cell(fibre, slot);
                Vector<int> holders = new(occupancy.JobAt, cell);
                sum += Vector.AndNot(new Vector<float>(occupancy.WeightAt, cell), Vector.AsVectorSingle(Vector.Equals(holders, previous)));
                previous = holders;
            }

            sum.CopyTo(_clashWeight, slot);
        }
    }

    private void Try(in Segment segment, int slot, int job, ref Channel best)
    {
        float price = evictions.Price(segment, slot, job, best.Price);
        if (price < best.Price)
            best = new Channel(slot, price);
    }
}

/// <summary>The first slot for a lightpath, and the summed weight of the jobs that must make way.</summary>
internal readonly record struct Channel(int Slot, float Price)
{
    public static Channel None => new(-1, float.PositiveInfinity);

    public bool Exists => Slot >= 0;
}
