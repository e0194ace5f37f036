using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>Turns the cuts of a chain into lightpaths: what each costs, which channel it takes, and lighting it.</summary>
internal sealed class ChainLighter(Workload workload, Layout layout)
{
    private readonly ulong[] _pinned = new ulong[(layout.Occupancy.Capacity + 63) / 64];
    private readonly bool _usesSwitches = workload.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
    private int _job;
    private bool _mayEvict;
    private ConnectionRole _role;
    private Piece _workingFirst;
    private Piece _workingLast;

    /// <summary>The walk that is meant to protect the working chain, if that is to bind its modes.</summary>
    public Walk? Backup { get; set; }

    /// <summary>Whether the chain shares the working path's end transceivers, through an optical switch.</summary>
    private bool IsSwitched => _usesSwitches && _role == ConnectionRole.Protection;

    public void Begin(int job, ConnectionRole role, bool mayEvict)
    {
        (_job, _role, _mayEvict) = (job, role, mayEvict);
        if (IsSwitched)
            (_workingFirst, _workingLast) = (layout[job].Pieces[0], layout[job].Pieces[^1]);
    }

    public bool Allows(Format format, Walk walk, int start, int end)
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

    public long PriceOf(Format format, Walk walk, int start, int end) => workload.Tariff.Of(format, end - start, start == 0, end == walk.Hops, IsSwitched);

    public Channel Choose(Walk walk, in Cut cut, float cutoff) => layout.Channels.Choose(SegmentOf(walk, cut), _job, _mayEvict ? cutoff : ChannelChooser.LeastWeight);

    /// <summary>Lights the graph's cheapest chain, and evicts what is in its way.</summary>
    public bool TryLight(ChainGraph graph, Walk walk)
    {
        foreach (Rival rival in workload.RivalsOf[_job])
        {
            if (rival.Bars(layout.Medium, layout[rival.Job].Fibres, walk.Fibres))
                layout.Evict(rival.Job);
        }

        ReadOnlySpan<int> chain = graph.Chain;
        for (int link = chain.Length - 1; link >= 0; link--)
        {
            Cut cut = graph[chain[link]];

            // The job's earlier lightpaths may now be in the way, or may have made room.
            Channel channel = link == chain.Length - 1 || layout.Channels.IsFree(SegmentOf(walk, cut), cut.Channel.Slot, _job) ? cut.Channel : Choose(walk, cut, float.PositiveInfinity);
            if (!channel.Exists)
                return false;
            Format format = cut.Option.Format;
            layout.Place(_job, SegmentOf(walk, cut), channel.Slot, new Outlay(format, PriceOf(format, walk, cut.Start, cut.End), cut.Start > 0 ? walk.Rig.Carriers : 0, _role));
        }

        return true;
    }

    private static bool Offers(Option[] options, Format format)
    {
        foreach (Option option in options)
        {
            if (option.Format == format)
                return true;
        }

        return false;
    }

    private Segment SegmentOf(Walk walk, in Cut cut) =>
        new(walk.Fibres.AsSpan(cut.Start..cut.End), walk.BudgetsOf(cut.Start, cut.End), cut.Option.Format.Width, IsSwitched ? StartsBehindSwitch(walk, cut) : cut.Option.Starts);

    /// <summary>One transmitter feeds both paths, so they leave it on the same channel.</summary>
    private ReadOnlySpan<ulong> StartsBehindSwitch(Walk walk, in Cut cut)
    {
        (bool atSource, bool atTarget) = (cut.Start == 0, cut.End == walk.Hops && layout.Medium.Duplex);
        if (!atSource && !atTarget)
            return cut.Option.Starts;
        int slot = atSource ? _workingFirst.Slot : _workingLast.Slot;
        Array.Clear(_pinned);
        _pinned[slot / 64] = atTarget && slot != _workingLast.Slot ? 0 : 1UL << slot;
        SlotBits.Intersect(_pinned, cut.Option.Starts);
        return _pinned;
    }
}
