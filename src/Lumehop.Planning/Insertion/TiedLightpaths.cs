using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Lightpaths of one format that optical switches tie to one channel. The buffers are reused.</summary>
internal sealed class TiedLightpaths(Solution solution)
{
    private readonly List<(SwitchedPath Path, int Arc)> _members = [];
    private readonly ulong[] _starts = new ulong[(solution.Occupancy.Capacity + 63) / 64];
    private readonly ulong[] _oneStart = new ulong[(solution.Occupancy.Capacity + 63) / 64];
    private int[] _fibres = [];

    public TiedLightpaths Of(SwitchedPath working, int workingArc, SwitchedPath backup, int backupArc)
    {
        _members.Clear();
        return With(working, workingArc).With(backup, backupArc);
    }

    public TiedLightpaths With(SwitchedPath path, int arc)
    {
        if (!_members.Contains((path, arc)))
            _members.Add((path, arc));
        return this;
    }

    /// <summary>The channel that suits them all at the least price. They are priced as one lightpath over all their fibres.</summary>
    public Channel Choose()
    {
        Segment whole = Joined();
        if (MeetsItself(whole.Fibres))
            return Channel.None;
        ChainPlacer placer = _members[0].Path.Placer;
        while (placer.Choose(whole, float.PositiveInfinity) is { Exists: true } channel)
        {
            // Together they may bear noise that one of them cannot.
            float price = channel.Price;
            for (int index = 0; index < _members.Count && solution.PhysicalLayer.Interferes; index++)
                price = Math.Max(price, PriceAt(_members[index].Path, _members[index].Arc, channel.Slot));
            if (float.IsFinite(price))
                return channel with { Price = price };
            _starts[channel.Slot / 64] &= ~(1UL << channel.Slot);
        }

        return Channel.None;
    }

    public bool TryLight(int slot) => _members.TrueForAll(member => TryLight(member.Path, member.Arc, slot));

    /// <summary>Fails if an earlier lightpath of the job is in the way.</summary>
    public bool TryLight(SwitchedPath path, int arc, int slot)
    {
        bool fits = float.IsFinite(PriceAt(path, arc, slot));
        if (fits)
            path.Placer.Light(path.Walk, path.Arcs[arc], slot);
        return fits;
    }

    private float PriceAt(SwitchedPath path, int arc, int slot)
    {
        Array.Clear(_oneStart);
        _oneStart[slot / 64] = 1UL << slot;
        return path.Placer.Choose(ChainPlacer.SegmentOf(path.Walk, path.Arcs[arc], _oneStart), float.PositiveInfinity).Price;
    }

    private Segment Joined()
    {
        Array.Fill(_starts, ulong.MaxValue);
        (int hops, int width, long forward, long back) = (0, 0, 0, 0);
        foreach ((SwitchedPath path, int index) in _members)
        {
            (Walk walk, SegmentArc arc) = (path.Walk, path.Arcs[index]);
            Segment part = ChainPlacer.SegmentOf(walk, arc, arc.Option.Starts);
            if (_fibres.Length < hops + part.Fibres.Length)
                Array.Resize(ref _fibres, 2 * (hops + part.Fibres.Length));
            part.Fibres.CopyTo(_fibres.AsSpan(hops));
            SlotBits.Intersect(_starts, part.Starts);
            (hops, width) = (hops + part.Fibres.Length, part.Width);
            (forward, back) = (forward + part.Budgets.Forward, back + part.Budgets.Back);
        }

        NoiseBudgets budgets = new(int.CreateSaturating(forward), int.CreateSaturating(back));
        HalfSlots halves = _members[0].Path.Arcs[_members[0].Arc].Option.Format.Halves;
        return new Segment(_fibres.AsSpan(0, hops), budgets, width, _starts) { Halves = halves };
    }

    private bool MeetsItself(ReadOnlySpan<int> fibres)
    {
        PhysicalLayer physical = solution.PhysicalLayer;
        for (int hop = 1; hop < fibres.Length; hop++)
        {
            ReadOnlySpan<int> before = fibres[..hop];
            if (before.Contains(fibres[hop]) || (physical.Duplex && before.Contains(physical.Reverse[fibres[hop]])))
                return true;
        }

        return false;
    }
}
