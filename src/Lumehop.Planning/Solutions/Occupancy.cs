using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// Which beam holds each slot of each fibre, and how much more noise each beam can bear. Slots count from 0 here.
/// Lighting or darkening a beam touches only its neighbours, and allocates nothing once the arrays have grown.
/// Two beams may each hold half of a slot. It then counts as taken, and shows the heavier of them.
/// </summary>
internal sealed class Occupancy
{
    public const int NoBeam = 0;
    public const int NoJob = -1;

    // Empty cells on both sides of a row let a neighbour be read, or a whole vector loaded, with no test for the edge.
    private const int Padding = 2;

    private readonly PhysicalLayer _physical;
    private readonly Stack<int> _spareBeams = new();
    private readonly ulong[] _free;
    private readonly int _words;
    private readonly int _stride;
    private BeamState[] _beams = new BeamState[64];
    private int _beamCount = 1;

    // Two for each cell, the lower half first. Both have no beam unless a beam holds only half of the cell. Empty until one does.
    private Holder[] _halves = [];

    public Occupancy(PhysicalLayer physical, int slots)
    {
        _physical = physical;
        Capacity = slots;
        _words = (slots + 63) / 64;
        _stride = slots + (2 * Padding);
        int cells = checked((physical.FibreCount * _stride) + Vector<float>.Count);
        BeamAt = new int[cells];
        JobAt = new int[cells];
        WeightAt = new float[cells];
        SlackAt = new int[physical.Interferes ? cells : 0];
        _free = new ulong[physical.FibreCount * _words];
        Array.Fill(JobAt, NoJob);
        Array.Fill(_free, ulong.MaxValue);
    }

    public int Capacity { get; }

    public int[] BeamAt { get; }

    public int[] JobAt { get; }

    /// <summary>What it costs to evict the holder of each cell; 0 where the cell is free.</summary>
    public float[] WeightAt { get; }

    /// <summary>The slack of each cell's holder, exact only where it is under <see cref="PhysicalLayer.LargestCoupling"/>.</summary>
    public int[] SlackAt { get; }

    public BeamState[] Beams => _beams;

    /// <summary>Whether any beam has ever held half a slot. Until then, <see cref="JobAt"/> shows every holder.</summary>
    public bool HasHalves => _halves.Length > 0;

    public int Cell(int fibre, int slot) => (fibre * _stride) + Padding + slot;

    /// <summary>A bit for each slot of a fibre, set where it is free. Bits from <see cref="Capacity"/> on mean nothing.</summary>
    public ReadOnlySpan<ulong> FreeSlots(int fibre) => _free.AsSpan(fibre * _words, _words);

    /// <param name="half">Twice a cell for its lower half, and one more for its upper. Only if <see cref="HasHalves"/>.</param>
    public int JobAtHalf(int half) => IsHalved(half >> 1) ? _halves[half].Job : JobAt[half >> 1];

    public int Light(ReadOnlySpan<int> fibres, int slot, int width, HalfSlots halves, int budget, int job, float weight)
    {
        int beam = _spareBeams.Count > 0 ? _spareBeams.Pop() : _beamCount++;
        if (beam == _beams.Length)
            Array.Resize(ref _beams, 2 * beam);
        if (_physical.Interferes)
            TrackNoise(ref _beams[beam], fibres, slot, budget, job);
        if (halves == HalfSlots.None)
            Fill(fibres, slot, width, beam, job, weight);
        else
            FillWithHalves(fibres, slot, width, halves, new Holder(beam, job, weight));
        return beam;
    }

    public void Darken(int beam, ReadOnlySpan<int> fibres, int slot, int width, HalfSlots halves)
    {
        if (halves == HalfSlots.None)
            Fill(fibres, slot, width, NoBeam, NoJob, 0);
        else
            FillWithHalves(fibres, slot, width, halves, Holder.Nobody);
        if (_physical.Interferes)
            DisturbNeighbours(fibres, slot, -1);
        _spareBeams.Push(beam);
    }

    /// <summary>Gives the free cells of a range to a job for good, with no light in them. Slots count from 1 here.</summary>
    public void Bar(int fibre, SlotRange slots, int job)
    {
        for (int slot = Math.Max(0, slots.First - 1); slot < Math.Min(slots.Last, Capacity); slot++)
        {
            int cell = Cell(fibre, slot);
            for (int half = 2 * cell; HasHalves && IsHalved(cell) && half < 2 * (cell + 1); half++)
            {
                if (_halves[half].Job == NoJob)
                    _halves[half] = new Holder(NoBeam, job, float.PositiveInfinity);
            }

            if (JobAt[cell] != NoJob)
                continue;
            (JobAt[cell], WeightAt[cell]) = (job, float.PositiveInfinity);
            _free[(fibre * _words) + (slot >> 6)] &= ~(1UL << slot);
        }
    }

    /// <summary>Brings <see cref="WeightAt"/> into line with new weights for the jobs.</summary>
    public void Reweigh(float[] weightOfJob)
    {
        for (int cell = 0; cell < JobAt.Length; cell++)
        {
            if (JobAt[cell] != NoJob)
                WeightAt[cell] = weightOfJob[JobAt[cell]];
        }

        foreach (ref Holder holder in _halves.AsSpan())
        {
            if (holder.Job != NoJob)
                holder = holder with { Weight = weightOfJob[holder.Job] };
        }
    }

    private bool IsHalved(int cell) => _halves[2 * cell].Beam != NoBeam || _halves[(2 * cell) + 1].Beam != NoBeam;

    private void FillWithHalves(ReadOnlySpan<int> fibres, int first, int width, HalfSlots halves, Holder holder)
    {
        if (!HasHalves)
        {
            _halves = new Holder[2 * JobAt.Length];
            Array.Fill(_halves, Holder.Nobody);
        }

        int end = first + width;
        if (halves.HasFlag(HalfSlots.First))
            FillHalf(fibres, first++, isUpper: true, holder);
        if (halves.HasFlag(HalfSlots.Last))
            FillHalf(fibres, --end, isUpper: false, holder);
        Fill(fibres, first, end - first, holder.Beam, holder.Job, holder.Weight);
    }

    private void FillHalf(ReadOnlySpan<int> fibres, int slot, bool isUpper, Holder holder)
    {
        foreach (int fibre in fibres)
        {
            int half = (2 * Cell(fibre, slot)) + (isUpper ? 1 : 0);
            _halves[half] = holder;
            Holder other = _halves[half ^ 1];
            Holder shown = holder.Job == NoJob || other.Weight > holder.Weight ? other : holder;
            Fill([fibre], slot, width: 1, shown.Beam, shown.Job, shown.Weight);
        }
    }

    private void Fill(ReadOnlySpan<int> fibres, int first, int width, int beam, int job, float weight)
    {
        foreach (int fibre in fibres)
        {
            for (int slot = first; slot < first + width; slot++)
            {
                int cell = Cell(fibre, slot);
                (BeamAt[cell], JobAt[cell], WeightAt[cell]) = (beam, job, weight);
                ref ulong word = ref _free[(fibre * _words) + (slot >> 6)];
                word = beam == NoBeam ? word | (1UL << slot) : word & ~(1UL << slot);
            }
        }
    }

    private void TrackNoise(ref BeamState state, ReadOnlySpan<int> fibres, int slot, int budget, int job)
    {
        (state.Job, state.Source, state.Hops) = (job, _physical.From[fibres[0]], fibres.Length);
        state.Slack = budget - DisturbNeighbours(fibres, slot, 1);
        if (state.Cells is null || state.Cells.Length < fibres.Length)
            state.Cells = new int[2 * fibres.Length];
        for (int hop = 0; hop < fibres.Length; hop++)
            SlackAt[state.Cells[hop] = Cell(fibres[hop], slot)] = state.Slack;
    }

    /// <summary>
    /// Charges a beam's noise to its neighbours, or with a sign of −1 refunds it, and returns the noise that it takes from them.
    /// </summary>
    private int DisturbNeighbours(ReadOnlySpan<int> fibres, int slot, int sign)
    {
        int source = _physical.From[fibres[0]];
        int taken = 0;
        foreach (int entering in _physical.Entering[source])
            taken += Disturb(BeamAt[Cell(entering, slot)], _physical.AtNode[source], 0);
        foreach (int fibre in fibres)
        {
            (int cell, int near, int far) = (Cell(fibre, slot), _physical.OneAway[fibre], _physical.TwoAway[fibre]);
            taken += Disturb(BeamAt[cell - 1], near, sign) + Disturb(BeamAt[cell + 1], near, sign);
            taken += Disturb(BeamAt[cell - 2], far, sign) + Disturb(BeamAt[cell + 2], far, sign);
            int node = _physical.To[fibre];
            foreach (int entering in _physical.Entering[node])
                taken += Disturb(BeamAt[Cell(entering, slot)], _physical.AtNode[node], sign);

            // A beam that starts at the node suffers from this arrival, but leaks nothing back.
            foreach (int leaving in _physical.Leaving[node])
            {
                int other = BeamAt[Cell(leaving, slot)];
                if (_beams[other].Source == node)
                    Disturb(other, _physical.AtNode[node], sign);
            }
        }

        return taken;
    }

    private int Disturb(int beam, int noise, int sign)
    {
        if (beam == NoBeam)
            return 0;
        ref BeamState state = ref _beams[beam];
        state.Slack -= sign * noise;
        if (state.Slack - noise < _physical.LargestCoupling)
        {
            foreach (int cell in state.Cells.AsSpan(0, state.Hops))
                SlackAt[cell] = state.Slack;
        }

        return noise;
    }

    private readonly record struct Holder(int Beam, int Job, float Weight)
    {
        public static Holder Nobody => new(NoBeam, NoJob, 0);
    }
}

internal struct BeamState
{
    public int Job;
    public int Source;
    public int Hops;
    public int[]? Cells;

    /// <summary>The noise that the beam can still take.</summary>
    public int Slack;
}
