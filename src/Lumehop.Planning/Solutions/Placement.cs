using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The lightpaths of one job. Its buffers are reused, so that a move allocates nothing.</summary>
internal sealed class Placement
{
    private int[] _fibres = [];
    private PlacedLightpath[] _pieces = [];
    private int _pieceCount;

    public bool IsEmpty => _pieceCount == 0;

    public Span<PlacedLightpath> Lightpaths => _pieces.AsSpan(0, _pieceCount);

    /// <summary>The fibres of all pieces together.</summary>
    public int Hops { get; private set; }

    /// <summary>One past the highest slot in use.</summary>
    public int TopSlot
    {
        get
        {
            int top = 0;
            foreach (ref PlacedLightpath lightpath in Lightpaths)
                top = Math.Max(top, lightpath.Slot + lightpath.Width);
            return top;
        }
    }

    public ReadOnlySpan<int> Fibres => _fibres.AsSpan(0, Hops);

    public ReadOnlySpan<int> FibresOf(in PlacedLightpath lightpath) => _fibres.AsSpan(lightpath.Start, lightpath.Hops);

    public Segment SegmentOf(in PlacedLightpath lightpath) => new(FibresOf(lightpath), lightpath.Budgets, lightpath.Width);

    public ref PlacedLightpath Add(in Segment segment, int slot, Outlay outlay)
    {
        if (_fibres.Length < Hops + segment.Fibres.Length)
            Array.Resize(ref _fibres, 2 * (Hops + segment.Fibres.Length));
        if (_pieces.Length == _pieceCount)
            Array.Resize(ref _pieces, 2 * (_pieceCount + 1));
        segment.Fibres.CopyTo(_fibres.AsSpan(Hops));
        _pieces[_pieceCount] = new PlacedLightpath { Start = Hops, Hops = segment.Fibres.Length, Slot = slot, Width = segment.Width, Budgets = segment.Budgets, Outlay = outlay };
        Hops += segment.Fibres.Length;
        return ref _pieces[_pieceCount++];
    }

    public void Clear() => (_pieceCount, Hops) = (0, 0);

    public void CopyFrom(Placement other)
    {
        Clear();
        foreach (ref PlacedLightpath lightpath in other.Lightpaths)
            Add(other.SegmentOf(lightpath), lightpath.Slot, lightpath.Outlay);
    }

    public bool IsSameAs(Placement other)
    {
        bool same = _pieceCount == other._pieceCount && _fibres.AsSpan(0, Hops).SequenceEqual(other._fibres.AsSpan(0, other.Hops));
        for (int index = 0; same && index < _pieceCount; index++)
            same = _pieces[index] with { Beam = 0, BeamBack = 0 } == other._pieces[index] with { Beam = 0, BeamBack = 0 };
        return same;
    }

    public ImmutableArray<RoutedLightpath> ToRoutedLightpaths(Network network, ConnectionRole role = ConnectionRole.Working) =>
    [
        .. Lightpaths.ToArray().Where(lightpath => lightpath.Outlay.Role == role).Select(lightpath =>
            new RoutedLightpath(new Route(network, FibresOf(lightpath).ToArray()), new SlotRange(lightpath.Slot + 1, lightpath.Width)) { Format = lightpath.Outlay.Format, Regenerators = lightpath.Outlay.Regenerators }),
    ];
}

/// <summary>One lightpath of a <see cref="Placement"/>.</summary>
internal record struct PlacedLightpath
{
    public int Start;
    public int Hops;
    public int Slot;
    public int Width;
    public NoiseBudgets Budgets;
    public Outlay Outlay;
    public int Beam;
    public int BeamBack;
}
