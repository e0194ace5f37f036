using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Turns the segments of a chain into lightpaths: what each costs, which channel it takes, and lighting it.</summary>
internal sealed class ChainPlacer(Instance instance, Solution solution)
{
    private int _job;
    private bool _mayEvict;
    private int _slotLimit;
    private ConnectionRole _role;

    /// <summary>Whether the chain shares the working path's end transceivers, through an optical switch.</summary>
    private bool IsSwitched => instance.Prices.UsesSwitches && _role == ConnectionRole.Protection;

    public static Segment SegmentOf(Walk walk, in SegmentArc arc, ReadOnlySpan<ulong> starts) =>
        new(walk.Fibres.AsSpan(arc.Start..arc.End), walk.BudgetsOf(arc.Start, arc.End), arc.Option.Format.Width, starts)
        {
            Halves = arc.Option.Format.Halves,
        };

    public void Begin(int job, ConnectionRole role, in InsertionPolicy policy)
    {
        (_job, _role, _mayEvict, _slotLimit) = (job, role, policy.MayEvict, policy.SlotLimit);
        solution.Channels.SlotPrices = policy.Costs.PerSlotPrice > 0 ? policy.Pool.Duals.Slots : null;
    }

    public bool Allows(ChannelFormat format, Walk walk) => walk.ModeSet.Allows(format, _role, IsSwitched);

    public long PriceOf(ChannelFormat format, Walk walk, int start, int end) =>
        instance.Prices.Of(format, end - start, isFirst: start == 0, isLast: end == walk.Hops, IsSwitched);

    /// <summary>The same, less what the stock is expected to save.</summary>
    public long NetPriceOf(ChannelFormat format, Walk walk, int start, int end, StockSavings stock)
    {
        long atStart = stock.At(walk.NodeAt(start), format, isJoint: start > 0, isStart: true, IsSwitched);
        long atEnd = stock.At(walk.NodeAfter(end), format, isJoint: end < walk.Hops, isStart: false, IsSwitched);
        return PriceOf(format, walk, start, end) - atStart - atEnd;
    }

    public Channel Choose(Walk walk, in SegmentArc arc, float cutoff) => Choose(SegmentOf(walk, arc, arc.Option.Starts), cutoff);

    public Channel Choose(in Segment segment, float cutoff) =>
        solution.Channels.Choose(segment, _job, _mayEvict ? cutoff : ChannelChooser.LeastWeight, _slotLimit);

    /// <summary>Lights the graph's cheapest chain, and evicts what is in its way.</summary>
    public bool TryLight(SegmentGraph graph, Walk walk)
    {
        EvictPartners(walk);
        ReadOnlySpan<int> chain = graph.Chain;
        for (int index = chain.Length - 1; index >= 0; index--)
        {
            if (!TryLight(walk, graph[chain[index]], isCurrent: index == chain.Length - 1))
                return false;
        }

        return true;
    }

    /// <summary>Lights an arc whose channel was chosen, on another if that one is no longer free.</summary>
    /// <param name="isCurrent">Whether nothing was lit since. An earlier lightpath may be in the way, or may have made room.</param>
    public bool TryLight(Walk walk, in SegmentArc arc, bool isCurrent)
    {
        bool stillHolds = isCurrent || solution.Channels.IsFree(SegmentOf(walk, arc, arc.Option.Starts), arc.Channel.Slot, _job);
        Channel channel = stillHolds ? arc.Channel : Choose(walk, arc, float.PositiveInfinity);
        if (channel.Exists)
            Light(walk, arc, channel.Slot);
        return channel.Exists;
    }

    public void Light(Walk walk, in SegmentArc arc, int slot)
    {
        ChannelFormat format = arc.Option.Format;
        int regenerators = arc.Start > 0 ? walk.ModeSet.Carriers : 0;
        Outlay outlay = new(format, PriceOf(format, walk, arc.Start, arc.End), regenerators, _role) { EndsAtJoint = arc.End < walk.Hops };
        solution.Place(_job, SegmentOf(walk, arc, arc.Option.Starts), slot, outlay);
    }

    public void EvictPartners(Walk walk)
    {
        foreach (DisjointPartner partner in instance.PartnersOf[_job])
        {
            if (partner.Bars(solution.PhysicalLayer, solution[partner.Job].Fibres, walk.Fibres))
                solution.Evict(partner.Job);
        }
    }
}
