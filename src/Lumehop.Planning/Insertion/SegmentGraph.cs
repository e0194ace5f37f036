using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// The ways to split one walk into lightpaths, as a graph over its positions. An arc's price in evictions starts as an estimate,
/// and is replaced once its channel has been chosen. The buffers are reused from move to move.
/// </summary>
internal sealed class SegmentGraph
{
    private SegmentArc[] _arcs = new SegmentArc[16];
    private float[] _cheapestTo = [];
    private int[] _arcInto = [];
    private int[] _chain = [];
    private int _arcCount;
    private int _chainLength;

    public Walk? Walk { get; private set; }

    /// <summary>The price of the cheapest chain when it was last worked out.</summary>
    public float Price { get; private set; }

    /// <summary>The arcs of the cheapest chain, from the last to the first.</summary>
    public ReadOnlySpan<int> Chain => _chain.AsSpan(0, _chainLength);

    public ReadOnlySpan<SegmentArc> Arcs => _arcs.AsSpan(0, _arcCount);

    public ref SegmentArc this[int arc] => ref _arcs[arc];

    public void Begin(Walk walk)
    {
        (Walk, _arcCount) = (walk, 0);
        if (_cheapestTo.Length <= walk.Hops)
            (_cheapestTo, _arcInto, _chain) = (new float[2 * walk.Hops], new int[2 * walk.Hops], new int[2 * walk.Hops]);
        _cheapestTo.AsSpan(1, walk.Hops).Fill(float.PositiveInfinity);
    }

    public float CheapestTo(int position) => _cheapestTo[position];

    /// <summary>Arcs must come in the order of their starts.</summary>
    public void Add(in SegmentArc arc)
    {
        if (_arcCount == _arcs.Length)
            Array.Resize(ref _arcs, 2 * _arcCount);
        _arcs[_arcCount] = arc;
        Relax(_arcCount++);
    }

    /// <summary>Takes in the channels chosen since, and finds the cheapest chain.</summary>
    public void Solve(ChannelMemo memo)
    {
        int hops = Walk?.Hops ?? 0;
        _cheapestTo.AsSpan(1, hops).Fill(float.PositiveInfinity);
        for (int index = 0; index < _arcCount; index++)
        {
            ref SegmentArc arc = ref _arcs[index];
            if (!arc.IsExact && memo.TryGet(arc.Key, out Channel channel))
                (arc.IsExact, arc.Channel) = (true, channel);
            Relax(index);
        }

        Finish();
    }

    public void Finish()
    {
        int position = Walk?.Hops ?? 0;
        (Price, _chainLength) = (_cheapestTo[position], 0);
        for (; position > 0 && float.IsFinite(Price); position = _arcs[_arcInto[position]].Start)
            _chain[_chainLength++] = _arcInto[position];
    }

    private void Relax(int index)
    {
        ref SegmentArc arc = ref _arcs[index];
        float price = _cheapestTo[arc.Start] + arc.Toll + arc.Channel.Price;
        if (price < _cheapestTo[arc.End])
            (_cheapestTo[arc.End], _arcInto[arc.End]) = (price, index);
    }
}

/// <summary>A stretch of a walk as one lightpath.</summary>
internal struct SegmentArc
{
    public ulong Key;
    public int Start;
    public int End;
    public FeasibleFormat Option;

    /// <summary>The price of its hops and of the regenerator before it.</summary>
    public float Toll;
    public Channel Channel;
    public bool IsExact;
}
