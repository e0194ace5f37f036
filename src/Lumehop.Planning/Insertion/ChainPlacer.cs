using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Turns the cuts of a chain into lightpaths: what each costs, which channel it takes, and lighting it.</summary>
internal sealed class ChainPlacer(Instance instance, Solution solution)
{
    private readonly ulong[] _pinned = new ulong[(solution.Occupancy.Capacity + 63) / 64];
    private readonly bool _usesSwitches = instance.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
    private int _job;
    private bool _mayEvict;
    private ConnectionRole _role;
    private PlacedLightpath _workingFirst;
    private PlacedLightpath _workingLast;

    /// <summary>The walk that is meant to protect the working chain, if that is to bind its modes.</summary>
    public Walk? Backup { get; set; }

    /// <summary>Whether the chain shares the working path's end transceivers, through an optical switch.</summary>
    private bool IsSwitched => _usesSwitches && _role == ConnectionRole.Protection;

    public void Begin(int job, ConnectionRole role, bool mayEvict)
    {
        (_job, _role, _mayEvict) = (job, role, mayEvict);
        if (IsSwitched)
            (_workingFirst, _workingLast) = (solution[job].Lightpaths[0], solution[job].Lightpaths[^1]);
    }

    public bool Allows(ChannelFormat format, Walk walk, int start, int end)
    {
        if (IsSwitched)
            return (start > 0 || format == _workingFirst.Outlay.Format) && (end < walk.Hops || format == _workingLast.Outlay.Format);
        if (!_usesSwitches || Backup is not { } backup || (start > 0 && end < walk.Hops))
            return true;

        // A mode at either end must also get the backup as far as the best mode would.
        int turn = backup.Hops - 1;
        while (turn > 0 && backup.Reach[turn - 1] == backup.Hops)
            turn--;
        return (start > 0 || Offers(backup.OptionsOf(0, backup.Reach[0]), format)) && (end < walk.Hops || Offers(backup.OptionsOf(turn, backup.Hops), format));
    }

    public long PriceOf(ChannelFormat format, Walk walk, int start, int end) => instance.Prices.Of(format, end - start, start == 0, end == walk.Hops, IsSwitched);

    public Channel Choose(Walk walk, in SegmentArc cut, float cutoff) => solution.Channels.Choose(SegmentOf(walk, cut), _job, _mayEvict ? cutoff : ChannelChooser.LeastWeight);

    /// <summary>Lights the graph's cheapest chain, and evicts what is in its way.</summary>
    public bool TryLight(SegmentGraph graph, Walk walk)
    {
        foreach (DisjointPartner partner in instance.PartnersOf[_job])
        {
            if (partner.Bars(solution.PhysicalLayer, solution[partner.Job].Fibres, walk.Fibres))
                solution.Evict(partner.Job);
        }

        ReadOnlySpan<int> chain = graph.Chain;
        for (int link = chain.Length - 1; link >= 0; link--)
        {
            SegmentArc cut = graph[chain[link]];

            // The job's earlier lightpaths may now be in the way, or may have made room.
            Channel channel = link == chain.Length - 1 || solution.Channels.IsFree(SegmentOf(walk, cut), cut.Channel.Slot, _job) ? cut.Channel : Choose(walk, cut, float.PositiveInfinity);
            if (!channel.Exists)
                return false;
            ChannelFormat format = cut.Option.Format;
            solution.Place(_job, SegmentOf(walk, cut), channel.Slot, new Outlay(format, PriceOf(format, walk, cut.Start, cut.End), cut.Start > 0 ? walk.ModeSet.Carriers : 0, _role));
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

    private Segment SegmentOf(Walk walk, in SegmentArc cut) =>
        new(walk.Fibres.AsSpan(cut.Start..cut.End), walk.BudgetsOf(cut.Start, cut.End), cut.Option.Format.Width, IsSwitched ? StartsBehindSwitch(walk, cut) : cut.Option.Starts);

    /// <summary>One transmitter feeds both paths, so they leave it on the same channel.</summary>
    private ReadOnlySpan<ulong> StartsBehindSwitch(Walk walk, in SegmentArc cut)
    {
        (bool atSource, bool atTarget) = (cut.Start == 0, cut.End == walk.Hops && solution.PhysicalLayer.Duplex);
        if (!atSource && !atTarget)
            return cut.Option.Starts;
        int slot = atSource ? _workingFirst.Slot : _workingLast.Slot;
        Array.Clear(_pinned);
        _pinned[slot / 64] = atTarget && slot != _workingLast.Slot ? 0 : 1UL << slot;
        SlotBits.Intersect(_pinned, cut.Option.Starts);
        return _pinned;
    }
}
