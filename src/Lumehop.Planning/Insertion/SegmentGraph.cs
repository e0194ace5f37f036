using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// The ways to cut one walk into lightpaths, as a graph over its positions. A cut's price in evictions starts as an estimate,
/// and is replaced once its channel has been chosen. The buffers are reused from move to move.
/// </summary>
internal sealed class SegmentGraph
{
    private SegmentArc[] _cuts = new SegmentArc[16];
    private float[] _cheapestTo = [];
    private int[] _cutInto = [];
    private int[] _chain = [];
    private int _cutCount;
    private int _chainLength;

    public Walk? Walk { get; private set; }

    /// <summary>The price of the cheapest chain when it was last worked out.</summary>
    public float Price { get; private set; }

    /// <summary>The cuts of the cheapest chain, from the last to the first.</summary>
    public ReadOnlySpan<int> Chain => _chain.AsSpan(0, _chainLength);

    public ref SegmentArc this[int cut] => ref _cuts[cut];

    public void Begin(Walk walk)
    {
        (Walk, _cutCount) = (walk, 0);
        if (_cheapestTo.Length <= walk.Hops)
            (_cheapestTo, _cutInto, _chain) = (new float[2 * walk.Hops], new int[2 * walk.Hops], new int[2 * walk.Hops]);
        _cheapestTo.AsSpan(1, walk.Hops).Fill(float.PositiveInfinity);
    }

    public float CheapestTo(int position) => _cheapestTo[position];

    /// <summary>Cuts must come in the order of their starts.</summary>
    public void Add(in SegmentArc cut)
    {
        if (_cutCount == _cuts.Length)
            Array.Resize(ref _cuts, 2 * _cutCount);
        _cuts[_cutCount] = cut;
        Relax(_cutCount++);
    }

    /// <summary>Takes in the channels chosen since, and finds the cheapest chain.</summary>
    public void Solve(ChannelMemo memo)
    {
        int hops = Walk?.Hops ?? 0;
        _cheapestTo.AsSpan(1, hops).Fill(float.PositiveInfinity);
        for (int index = 0; index < _cutCount; index++)
        {
            ref SegmentArc cut = ref _cuts[index];
            if (!cut.IsExact && memo.TryGet(cut.Key, out Channel channel))
                (cut.IsExact, cut.Channel) = (true, channel);
            Relax(index);
        }

        Finish();
    }

    public void Finish()
    {
        int position = Walk?.Hops ?? 0;
        (Price, _chainLength) = (_cheapestTo[position], 0);
        for (; position > 0 && float.IsFinite(Price); position = _cuts[_cutInto[position]].Start)
            _chain[_chainLength++] = _cutInto[position];
    }

    private void Relax(int index)
    {
        ref SegmentArc cut = ref _cuts[index];
        float price = _cheapestTo[cut.Start] + cut.Toll + cut.Channel.Price;
        if (price < _cheapestTo[cut.End])
            (_cheapestTo[cut.End], _cutInto[cut.End]) = (price, index);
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
