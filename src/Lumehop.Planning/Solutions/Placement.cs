using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The lightpaths of one job. Its buffers are reused, so that a move allocates nothing.</summary>
internal sealed class Placement
{
    private int[] _fibres = [];
    private PlacedLightpath[] _lightpaths = [];
    private int _lightpathCount;

    public bool IsEmpty => _lightpathCount == 0;

    public Span<PlacedLightpath> Lightpaths => _lightpaths.AsSpan(0, _lightpathCount);

    /// <summary>The fibres of all lightpaths together.</summary>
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

    public Segment SegmentOf(in PlacedLightpath lightpath) =>
        new(FibresOf(lightpath), lightpath.Budgets, lightpath.Width) { Halves = lightpath.Halves };

    public ref PlacedLightpath Add(in Segment segment, int slot, Outlay outlay)
    {
        if (_fibres.Length < Hops + segment.Fibres.Length)
            Array.Resize(ref _fibres, 2 * (Hops + segment.Fibres.Length));
        if (_lightpaths.Length == _lightpathCount)
            Array.Resize(ref _lightpaths, 2 * (_lightpathCount + 1));
        segment.Fibres.CopyTo(_fibres.AsSpan(Hops));
        _lightpaths[_lightpathCount] = new PlacedLightpath
        {
            Start = Hops,
            Hops = segment.Fibres.Length,
            Slot = slot,
            Width = segment.Width,
            Halves = segment.Halves,
            Budgets = segment.Budgets,
            Outlay = outlay,
        };
        Hops += segment.Fibres.Length;
        return ref _lightpaths[_lightpathCount++];
    }

    public void Clear() => (_lightpathCount, Hops) = (0, 0);

    public Placement Copy()
    {
        Placement copy = new();
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Placement other)
    {
        Clear();
        foreach (ref PlacedLightpath lightpath in other.Lightpaths)
            Add(other.SegmentOf(lightpath), lightpath.Slot, lightpath.Outlay);
    }

    public bool IsSameAs(Placement other)
    {
        bool same = _lightpathCount == other._lightpathCount && _fibres.AsSpan(0, Hops).SequenceEqual(other._fibres.AsSpan(0, other.Hops));
        for (int index = 0; same && index < _lightpathCount; index++)
            same = _lightpaths[index] with { Beam = 0, BeamBack = 0 } == other._lightpaths[index] with { Beam = 0, BeamBack = 0 };
        return same;
    }

    public ImmutableArray<RoutedLightpath> ToRoutedLightpaths(Network network, ConnectionRole role = ConnectionRole.Working)
    {
        RoutedLightpath Routed(PlacedLightpath lightpath)
        {
            Route route = new(network, FibresOf(lightpath).ToArray());
            SlotRange slots = new(lightpath.Slot + 1, lightpath.Width);
            return new RoutedLightpath(route, slots) { Format = lightpath.Outlay.Format, Regenerators = lightpath.Outlay.Regenerators };
        }

        return [.. Lightpaths.ToArray().Where(lightpath => lightpath.Outlay.Role == role).Select(Routed)];
    }
}

/// <summary>One lightpath of a <see cref="Placement"/>.</summary>
internal record struct PlacedLightpath
{
    public int Start;
    public int Hops;
    public int Slot;
    public int Width;
    public HalfSlots Halves;
    public NoiseBudgets Budgets;
    public Outlay Outlay;
    public int Beam;
    public int BeamBack;
}
