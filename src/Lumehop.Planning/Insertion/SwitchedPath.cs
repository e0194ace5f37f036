using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// One path of a pair behind optical switches. Its first and last lightpaths are tied to the other path's, and those between them
/// are its own to choose. The buffers are reused from move to move.
/// </summary>
internal sealed class SwitchedPath(Instance instance, Solution solution, ConnectionRole role)
{
    private readonly SegmentGraph _graph = new();
    private readonly List<int> _middle = [];
    private float[] _between = [];
    private int[] _arcInto = [];
    private float[] _toEnd = [];

    public ChainPlacer Placer { get; } = new(instance, solution);

    public Walk Walk => _graph.Walk!;

    public ReadOnlySpan<SegmentArc> Arcs => _graph.Arcs;

    /// <summary>Returns false if the walk has no chain even alone.</summary>
    public bool Begin(ChainFinder chains, int job, Walk walk, in InsertionPolicy policy)
    {
        Placer.Begin(job, role, policy);
        chains.Describe(_graph, job, walk, role);
        if (_toEnd.Length <= walk.Hops)
            (_between, _arcInto, _toEnd) = (new float[2 * walk.Hops], new int[2 * walk.Hops], new float[2 * walk.Hops]);
        _toEnd.AsSpan(0, walk.Hops).Fill(float.PositiveInfinity);
        _toEnd[walk.Hops] = 0;
        for (int index = Arcs.Length - 1; index >= 0; index--)
        {
            ref readonly SegmentArc arc = ref Arcs[index];
            _toEnd[arc.Start] = Math.Min(_toEnd[arc.Start], arc.Toll + arc.Channel.Price + _toEnd[arc.End]);
        }

        return float.IsFinite(_graph.Price);
    }

    /// <summary>The estimated price of the rest of the walk after an arc, were its last lightpath not tied.</summary>
    public float After(int arc) => _toEnd[Arcs[arc].End];

    /// <summary>Whether one chain can start with the first arc and end with the last.</summary>
    public bool Follows(int first, int last) => first == last || Arcs[first].End <= Arcs[last].Start;

    public float TollOf(int first, int last) => Arcs[first].Toll + (first == last ? 0 : Arcs[last].Toll);

    /// <summary>The exact price of the cheapest lightpaths between a first arc and a last. They are one arc if it spans the walk.</summary>
    public float PriceBetween(int first, int last)
    {
        _middle.Clear();
        (int from, int to) = (Arcs[first].End, Arcs[last].Start);
        if (from >= to)
            return 0;
        while (FindMiddle(from, to) && _middle.Exists(arc => !Arcs[arc].IsExact))
            _middle.ForEach(arc => PriceAlone(arc));
        return _between[to];
    }

    /// <summary>The exact price in evictions of an arc that may take any channel.</summary>
    public float PriceAlone(int index)
    {
        ref SegmentArc arc = ref _graph[index];
        if (!arc.IsExact)
            (arc.Channel, arc.IsExact) = (Placer.Choose(Walk, arc, float.PositiveInfinity), true);
        return arc.Channel.Price;
    }

    /// <summary>Lights what the last call of <see cref="PriceBetween"/> found.</summary>
    public bool TryLightBetween() => _middle.TrueForAll(TryLightAlone);

    public bool TryLightAlone(int arc) => Placer.TryLight(Walk, Arcs[arc], isCurrent: false);

    private bool FindMiddle(int from, int to)
    {
        _middle.Clear();
        _between.AsSpan(0, Walk.Hops + 1).Fill(float.PositiveInfinity);
        _between[from] = 0;
        for (int index = 0; index < Arcs.Length && Arcs[index].Start < to; index++)
        {
            ref readonly SegmentArc arc = ref Arcs[index];
            float price = _between[arc.Start] + arc.Toll + arc.Channel.Price;
            if (price < _between[arc.End])
                (_between[arc.End], _arcInto[arc.End]) = (price, index);
        }

        if (!float.IsFinite(_between[to]))
            return false;
        for (int position = to; position != from; position = Arcs[_arcInto[position]].Start)
            _middle.Insert(0, _arcInto[position]);
        return true;
    }
}
