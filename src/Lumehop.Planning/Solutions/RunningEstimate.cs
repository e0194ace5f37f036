using System.Numerics;
using System.Runtime.CompilerServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Solutions.VectorMath;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// A rough price of the cheapest channel for a lightpath that grows fibre by fibre. It is coarser than
/// <see cref="PriceEstimator"/>, but each fibre's surroundings are read once a move, and each further fibre costs one pass.
/// </summary>
internal sealed class RunningEstimate
{
    private static readonly int Lanes = Vector<float>.Count;

    private readonly PhysicalLayer _physical;
    private readonly Occupancy _occupancy;
    private readonly Sums[] _sums;
    private readonly Surroundings[]?[] _around;
    private readonly long[] _readIn;
    private readonly ulong[] _free;
    private readonly ulong[] _starts;
    private readonly float[] _holders;
    private readonly List<int> _pending = [];
    private bool _isSummed;
    private long _move;
    private bool _mayEvict;
    private int _slotLimit;
    private int _blocks;

    public RunningEstimate(PhysicalLayer physical, Occupancy occupancy)
    {
        (_physical, _occupancy) = (physical, occupancy);
        _sums = new Sums[(occupancy.Capacity + Lanes - 1) / Lanes];
        _around = new Surroundings[physical.FibreCount][];
        _readIn = new long[physical.FibreCount];
        _free = new ulong[(occupancy.Capacity + 63) / 64];
        _starts = new ulong[_free.Length];
        _holders = new float[occupancy.Capacity + (2 * Lanes)];
    }

    /// <summary>Forgets what was read from the spectrum. Without evictions, an estimate is 0 or infinite.</summary>
    public void BeginMove(bool mayEvict, int slotLimit)
    {
        _move++;
        (_mayEvict, _slotLimit) = (mayEvict, slotLimit);
        _blocks = (slotLimit + Lanes - 1) / Lanes;
    }

    public void BeginLightpath()
    {
        int limit = _slotLimit;
        for (int word = 0; word < _free.Length; word++)
            _free[word] = limit >= 64 * (word + 1) ? ulong.MaxValue : limit > 64 * word ? (1UL << limit) - 1 : 0;
        _pending.Clear();
        _isSummed = false;
    }

    /// <summary>Adds a fibre, and returns the least price of one slot for the lightpath so far.</summary>
    public float Extend(int fibre, int budget)
    {
        if (_mayEvict && _physical.Interferes)
            return Sum(fibre, budget);

        // While a slot is free the sums can wait, and often they are never needed.
        _pending.Add(fibre);
        return ExtendFree(fibre) ? 0 : _mayEvict ? SumPending() : float.PositiveInfinity;
    }

    /// <summary>The least price of several slots together, out of the given first slots. It ignores interference.</summary>
    public float LeastWide(ChannelFormat format, ReadOnlySpan<ulong> allowed)
    {
        // The sums know only whole slots, and the exact price of a fixed channel is cheap.
        if (format.Halves != HalfSlots.None)
            return 0;
        int width = format.Width;
        _free.CopyTo(_starts, 0);
        SlotBits.KeepRuns(_starts, width);
        SlotBits.Intersect(_starts, allowed);
        if (_starts.AsSpan().ContainsAnyExcept(0UL))
            return 0;
        if (!_mayEvict)
            return float.PositiveInfinity;
        SumPending();
        for (int block = 0; block < _blocks; block++)
            _sums[block].Holders.CopyTo(_holders, block * Lanes);
        new Vector<float>(float.PositiveInfinity).CopyTo(_holders, _blocks * Lanes);
        Vector<float> least = new(float.PositiveInfinity);
        for (int slot = 0; slot + width <= _slotLimit; slot += Lanes)
        {
            Vector<float> middleOrLast = Vector.MaxNative(Load(_holders, slot + (width / 2)), Load(_holders, slot + width - 1));
            Vector<float> dearest = Vector.MaxNative(Load(_holders, slot), middleOrLast);
            least = Vector.MinNative(least, dearest + SlotBits.Barred(allowed, slot));
        }

        return Math.Max(Least(least), ChannelChooser.LeastWeight);
    }

    private float SumPending()
    {
        float least = 0;
        foreach (int fibre in _pending)
            least = Sum(fibre, budget: 0);
        _pending.Clear();
        return least;
    }

    private void BeginSums()
    {
        _isSummed = true;
        int limit = _slotLimit;
        Span<Sums> sums = _sums.AsSpan(0, _blocks);
        sums.Fill(new Sums { LastHolders = new Vector<int>(Occupancy.NoJob), Relief = new Vector<float>(float.MaxValue) });
        Vector<int> pastLimit = Vector.GreaterThanOrEqual(Vector<int>.Indices, new Vector<int>(limit - ((_blocks - 1) * Lanes)));
        sums[^1].Holders = Vector.AsVectorSingle(pastLimit) & new Vector<float>(float.PositiveInfinity);
    }

    private float Sum(int fibre, int budget)
    {
        if (!_isSummed)
            BeginSums();
        Span<Sums> all = _sums.AsSpan(0, _blocks);
        ReadOnlySpan<Surroundings> around = _physical.Interferes ? Read(fibre) : [];
        Vector<float> least = new Vector<float>(float.PositiveInfinity);
        Vector<float> bearable = new(budget);
        int cell = _occupancy.Cell(fibre, 0);
        for (int block = 0; block < all.Length; block++, cell += Lanes)
        {
            ref Sums sums = ref all[block];
            Vector<int> holders = Load(_occupancy.JobAt, cell);
            Vector<float> alreadyMet = Vector.AsVectorSingle(Vector.Equals(holders, sums.LastHolders));
            Vector<float> price = sums.Holders += Vector.AndNot(Load(_occupancy.WeightAt, cell), alreadyMet);
            sums.LastHolders = holders;
            if (block < around.Length)
            {
                ref readonly Surroundings near = ref around[block];
                price += sums.Spoilt = Vector.MaxNative(sums.Spoilt, near.Spoilt);
                sums.Relief = Vector.MinNative(sums.Relief, near.Relief);
                Vector<float> excess = (sums.Noise += near.Noise) - bearable;
                Vector<float> overBudget = Vector.AsVectorSingle(Vector.GreaterThan(excess, Vector<float>.Zero));
                price += Vector.MaxNative(excess * sums.Relief, Vector<float>.One) & overBudget;
            }

            least = Vector.MinNative(least, price);
        }

        return Least(least);
    }

    private bool ExtendFree(int fibre)
    {
        ReadOnlySpan<ulong> free = _occupancy.FreeSlots(fibre);
        ulong any = 0;
        for (int word = 0; word < free.Length; word++)
            any |= _free[word] &= free[word];
        return any != 0;
    }

    private ReadOnlySpan<Surroundings> Read(int fibre)
    {
        Span<Surroundings> around = (_around[fibre] ??= new Surroundings[_sums.Length]).AsSpan(0, _blocks);
        if (_readIn[fibre] == _move)
            return around;
        _readIn[fibre] = _move;
        int node = _physical.To[fibre];
        Source near = new(_physical.OneAway[fibre]);
        Source far = new(_physical.TwoAway[fibre]);
        Source leak = new(_physical.AtNode[node]);
        for (int block = 0; block < around.Length; block++)
        {
            int cell = _occupancy.Cell(fibre, block * Lanes);
            Surroundings sum = new() { Relief = new Vector<float>(float.MaxValue) };
            Meet(ref sum, cell - 1, near);
            Meet(ref sum, cell + 1, near);
            Meet(ref sum, cell - 2, far);
            Meet(ref sum, cell + 2, far);
            foreach (int entering in _physical.Entering[node])
            {
                if (entering != fibre)
                    Meet(ref sum, _occupancy.Cell(entering, block * Lanes), leak);
            }

            // Where the lightpath replaces another, its neighbours notice no change.
            sum.Spoilt &= Vector.AsVectorSingle(Vector.Equals(Load(_occupancy.WeightAt, cell), Vector<float>.Zero));
            around[block] = sum;
        }

        return around;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Meet(ref Surroundings sum, int cell, in Source source)
    {
        Vector<float> dark = Vector.AsVectorSingle(Vector.Equals(Load(_occupancy.BeamAt, cell), Vector<int>.Zero));
        Vector<float> weight = Vector.AndNot(Load(_occupancy.WeightAt, cell), dark);
        sum.Noise += Vector.AndNot(source.Noise, dark);
        sum.Spoilt += weight & Vector.AsVectorSingle(Vector.LessThan(Load(_occupancy.SlackAt, cell), source.Units));
        sum.Relief = Vector.MinNative(sum.Relief, (weight * source.PerNoise) + (dark & new Vector<float>(float.MaxValue)));
    }

    private readonly struct Source(int noise)
    {
        public readonly Vector<int> Units = new(noise);
        public readonly Vector<float> Noise = new(noise);
        public readonly Vector<float> PerNoise = new(1f / Math.Max(1, noise));
    }

    /// <summary>
    /// For each slot of a fibre: the weight of the neighbours that it would spoil, their noise, and the least weight that removes a
    /// unit of it.
    /// </summary>
    private struct Surroundings
    {
        public Vector<float> Spoilt;
        public Vector<float> Noise;
        public Vector<float> Relief;
    }

    private struct Sums
    {
        public Vector<int> LastHolders;
        public Vector<float> Holders;
        public Vector<float> Spoilt;
        public Vector<float> Noise;
        public Vector<float> Relief;
    }
}
