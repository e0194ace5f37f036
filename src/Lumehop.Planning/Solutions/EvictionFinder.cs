using System.Runtime.CompilerServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// Works out which jobs must make way for a lightpath on given slots: those that hold the slots, those that it would
/// spoil, and enough of those that would spoil it. This is the innermost loop of every search, so it allocates nothing
/// and gives up as soon as the price passes a cutoff.
/// </summary>
internal sealed class EvictionFinder(PhysicalLayer physical, Occupancy occupancy, float[] weightOfJob)
{
    private readonly long[] _evictedIn = new long[weightOfJob.Length];
    private readonly int[] _victims = new int[weightOfJob.Length];
    private Neighbour[] _neighbourOfBeam = [];
    private int[] _neighbours = [];
    private int[] _wayBack = [];
    private long _query;
    private int _victimCount;
    private int _neighbourCount;
    private int _ownJob;
    private float _price;

    /// <summary>The jobs that the last call to <see cref="Price"/> would evict, if it stayed under its cutoff.</summary>
    public ReadOnlySpan<int> Victims => _victims.AsSpan(0, _victimCount);

    /// <summary>The summed weight of the victims. Any figure from the cutoff up means only "too much".</summary>
    public float Price(in Segment segment, int slot, int job, float cutoff)
    {
        _query++;
        (_victimCount, _neighbourCount, _price, _ownJob) = (0, 0, 0, job);
        ReadOnlySpan<int> back = physical.Duplex ? physical.WayBack(segment.Fibres, ref _wayBack) : [];
        if (occupancy.HasHalves)
        {
            EvictHoldersOfHalves(segment.Fibres, slot, segment.Width, segment.Halves);
            EvictHoldersOfHalves(back, slot, segment.Width, segment.Halves);
            return _price;
        }

        EvictHolders(segment.Fibres, slot, segment.Width);
        EvictHolders(back, slot, segment.Width);
        if (!physical.Interferes || _price >= cutoff)
            return _price;

        if (_neighbourOfBeam.Length < occupancy.Beams.Length)
            (_neighbourOfBeam, _neighbours) = (new Neighbour[occupancy.Beams.Length], new int[occupancy.Beams.Length]);
        int clashes = _victimCount;
        MeetNeighbours(segment.Fibres, slot, clashes, cutoff, back: false);
        if (physical.Duplex && _price < cutoff)
            MeetNeighbours(back, slot, clashes, cutoff, back: true);
        EvictLoudest(segment.Budgets.Forward - physical.LeakFromOwnWayBack(segment.Fibres), cutoff, back: false);
        if (physical.Duplex)
            EvictLoudest(segment.Budgets.Back - physical.LeakFromOwnWayBack(back), cutoff, back: true);
        return _price;
    }

    private void EvictHolders(ReadOnlySpan<int> fibres, int slot, int width)
    {
        foreach (int fibre in fibres)
        {
            foreach (int holder in occupancy.JobAt.AsSpan(occupancy.Cell(fibre, slot), width))
            {
                if (holder != Occupancy.NoJob && _evictedIn[holder] != _query)
                    Evict(holder);
            }
        }
    }

    /// <summary>Only the flexible grid has half slots, and there no lightpath counts its neighbours' noise.</summary>
    private void EvictHoldersOfHalves(ReadOnlySpan<int> fibres, int slot, int width, HalfSlots halves)
    {
        int first = halves.HasFlag(HalfSlots.First) ? 1 : 0;
        int end = (2 * width) - (halves.HasFlag(HalfSlots.Last) ? 1 : 0);
        foreach (int fibre in fibres)
        {
            int lowest = 2 * occupancy.Cell(fibre, slot);
            for (int half = lowest + first; half < lowest + end; half++)
            {
                int holder = occupancy.JobAtHalf(half);
                if (holder != Occupancy.NoJob && _evictedIn[holder] != _query)
                    Evict(holder);
            }
        }
    }

    private void Evict(int job)
    {
        _evictedIn[job] = _query;
        _victims[_victimCount++] = job;
        _price += job == _ownJob ? float.PositiveInfinity : weightOfJob[job];
    }

    private void MeetNeighbours(ReadOnlySpan<int> fibres, int slot, int clashes, float cutoff, bool back)
    {
        int[] beamAt = occupancy.BeamAt;
        int source = physical.From[fibres[0]];
        foreach (int entering in physical.Entering[source])
            Meet(beamAt[occupancy.Cell(entering, slot)], physical.AtNode[source], 0, back);
        for (int hop = 0; hop < fibres.Length && _price < cutoff; hop++)
        {
            int fibre = fibres[hop];
            int cell = occupancy.Cell(fibre, slot);
            (int near, int far, int node) = (physical.OneAway[fibre], physical.TwoAway[fibre], physical.To[fibre]);

            // Where the beam replaces another, the neighbours on this fibre and at its end node notice no change.
            int added = clashes > 0 && beamAt[cell] != Occupancy.NoBeam ? 0 : 1;
            Meet(beamAt[cell - 1], near, added * near, back);
            Meet(beamAt[cell + 1], near, added * near, back);
            Meet(beamAt[cell - 2], far, added * far, back);
            Meet(beamAt[cell + 2], far, added * far, back);
            int leak = physical.AtNode[node];
            foreach (int entering in physical.Entering[node])
                Meet(beamAt[occupancy.Cell(entering, slot)], leak, added * leak, back);
            if (added == 0)
                continue;
            foreach (int leaving in physical.Leaving[node])
            {
                int other = beamAt[occupancy.Cell(leaving, slot)];
                if (occupancy.Beams[other].Source == node)
                    Meet(other, 0, leak, back);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Meet(int beam, int taken, int given, bool back)
    {
        if (beam == Occupancy.NoBeam)
            return;
        ref Neighbour neighbour = ref _neighbourOfBeam[beam];
        if (neighbour.MetIn != _query)
        {
            ref BeamState state = ref occupancy.Beams[beam];
            (neighbour.MetIn, neighbour.Job, neighbour.Slack) = (_query, state.Job, Math.Max(0, state.Slack));
            (neighbour.TakenForward, neighbour.TakenBack) = (0, 0);
            _neighbours[_neighbourCount++] = beam;
        }

        (back ? ref neighbour.TakenBack : ref neighbour.TakenForward) += taken;
        neighbour.Slack -= given;
        if (neighbour.Slack < 0 && _evictedIn[neighbour.Job] != _query)
            Evict(neighbour.Job);
    }

    /// <summary>Evicts the neighbours with the most noise for their weight, until the rest fit in the budget.</summary>
    private void EvictLoudest(int budget, float cutoff, bool back)
    {
        while (_price < cutoff)
        {
            long excess = -budget;
            foreach (int beam in _neighbours.AsSpan(0, _neighbourCount))
                excess += NoiseFrom(beam, back);
            if (excess <= 0)
                return;

            (int loudest, float mostRelief) = (_ownJob, 0);
            foreach (int beam in _neighbours.AsSpan(0, _neighbourCount))
            {
                int job = _neighbourOfBeam[beam].Job;
                float relief = Math.Min(NoiseFrom(beam, back), excess) / weightOfJob[job];
                if (relief > mostRelief && job != _ownJob)
                    (loudest, mostRelief) = (job, relief);
            }

            if (loudest == _ownJob)
                _price = float.PositiveInfinity;
            else
                Evict(loudest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NoiseFrom(int beam, bool back)
    {
        ref Neighbour neighbour = ref _neighbourOfBeam[beam];
        return _evictedIn[neighbour.Job] == _query ? 0 : back ? neighbour.TakenBack : neighbour.TakenForward;
    }

    private struct Neighbour
    {
        public long MetIn;
        public int Job;
        public int Slack;
        public int TakenForward;
        public int TakenBack;
    }
}
