using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Turns the segments of a chain into lightpaths: what each costs, which channel it takes, and lighting it.</summary>
internal sealed class ChainPlacer(Instance instance, Solution solution)
{
    private readonly ulong[] _pinned = new ulong[(solution.Occupancy.Capacity + 63) / 64];
    private readonly bool _usesSwitches = instance.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
    private int _job;
    private bool _mayEvict;
    private int _slotLimit;
    private ConnectionRole _role;
    private Walk? _backup;
    private PlacedLightpath _workingFirst;
    private PlacedLightpath _workingLast;

    /// <summary>Whether the chain shares the working path's end transceivers, through an optical switch.</summary>
    private bool IsSwitched => _usesSwitches && _role == ConnectionRole.Protection;

    /// <param name="backup">The walk that is to protect this chain, if that must bind its modes.</param>
    public void Begin(int job, ConnectionRole role, in InsertionPolicy policy, Walk? backup)
    {
        (_job, _role, _backup) = (job, role, backup);
        (_mayEvict, _slotLimit) = (policy.MayEvict, policy.SlotLimit);
        if (IsSwitched)
            (_workingFirst, _workingLast) = (solution[job].Lightpaths[0], solution[job].Lightpaths[^1]);
    }

    public bool Allows(ChannelFormat format, Walk walk, int start, int end)
    {
        (bool isFirst, bool isLast) = (start == 0, end == walk.Hops);
        if (IsSwitched)
            return (!isFirst || format == _workingFirst.Outlay.Format) && (!isLast || format == _workingLast.Outlay.Format);
        if (!_usesSwitches || _backup is not { } backup || (!isFirst && !isLast))
            return true;

        // A mode at either end must also get the backup as far as the best mode would.
        int lastJoint = backup.Hops - 1;
        while (lastJoint > 0 && backup.Reach[lastJoint - 1] == backup.Hops)
            lastJoint--;
        return (!isFirst || Offers(backup.OptionsOf(0, backup.Reach[0]), format))
            && (!isLast || Offers(backup.OptionsOf(lastJoint, backup.Hops), format));
    }

    public long PriceOf(ChannelFormat format, Walk walk, int start, int end) =>
        instance.Prices.Of(format, end - start, isFirst: start == 0, isLast: end == walk.Hops, IsSwitched);

    public Channel Choose(Walk walk, in SegmentArc arc, float cutoff) =>
        solution.Channels.Choose(SegmentOf(walk, arc), _job, _mayEvict ? cutoff : ChannelChooser.LeastWeight, _slotLimit);

    /// <summary>Lights the graph's cheapest chain, and evicts what is in its way.</summary>
    public bool TryLight(SegmentGraph graph, Walk walk)
    {
        foreach (DisjointPartner partner in instance.PartnersOf[_job])
        {
            if (partner.Bars(solution.PhysicalLayer, solution[partner.Job].Fibres, walk.Fibres))
                solution.Evict(partner.Job);
        }

        ReadOnlySpan<int> chain = graph.Chain;
        for (int index = chain.Length - 1; index >= 0; index--)
        {
            SegmentArc arc = graph[chain[index]];

            // The job's earlier lightpaths may now be in the way, or may have made room.
            bool stillHolds = arc.Start == 0 || solution.Channels.IsFree(SegmentOf(walk, arc), arc.Channel.Slot, _job);
            Channel channel = stillHolds ? arc.Channel : Choose(walk, arc, float.PositiveInfinity);
            if (!channel.Exists)
                return false;
            ChannelFormat format = arc.Option.Format;
            int regenerators = arc.Start > 0 ? walk.ModeSet.Carriers : 0;
            Outlay outlay = new(format, PriceOf(format, walk, arc.Start, arc.End), regenerators, _role);
            solution.Place(_job, SegmentOf(walk, arc), channel.Slot, outlay);
        }

        return true;
    }

    private static bool Offers(FeasibleFormat[] options, ChannelFormat format)
    {
        foreach (FeasibleFormat option in options)
        {
            if (option.Format == format)
                return true;
        }

        return false;
    }

    private Segment SegmentOf(Walk walk, in SegmentArc arc)
    {
        ReadOnlySpan<ulong> starts = IsSwitched ? StartsBehindSwitch(walk, arc) : arc.Option.Starts;
        return new Segment(walk.Fibres.AsSpan(arc.Start..arc.End), walk.BudgetsOf(arc.Start, arc.End), arc.Option.Format.Width, starts)
        {
            Halves = arc.Option.Format.Halves,
        };
    }

    /// <summary>One transmitter feeds both paths, so they leave it on the same channel.</summary>
    private ulong[]? StartsBehindSwitch(Walk walk, in SegmentArc arc)
    {
        (bool atSource, bool atTarget) = (arc.Start == 0, arc.End == walk.Hops && solution.PhysicalLayer.Duplex);
        if (!atSource && !atTarget)
            return arc.Option.Starts;
        int slot = atSource ? _workingFirst.Slot : _workingLast.Slot;
        Array.Clear(_pinned);
        _pinned[slot / 64] = atTarget && slot != _workingLast.Slot ? 0 : 1UL << slot;
        SlotBits.Intersect(_pinned, arc.Option.Starts);
        return _pinned;
    }
}
