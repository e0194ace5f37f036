using System.Runtime.CompilerServices;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>For one carrier type and one round: the least price of a lightpath between each two nodes, its ends included.</summary>
internal sealed class CarrierTable
{
    private readonly int _nodes;

    // By whether the lightpath is the first of its chain and whether it is the last, then by source, then by target.
    private readonly double[][][] _prices = new double[4][][];
    private readonly double[]?[] _toGo;
    private readonly double[] _atEnd;
    private readonly double[][] _atJoint;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CarrierTable(CarrierType type, LightpathTables tables, LightpathSearch search)
    {
        RoundPrices prices = tables.Prices;
        _nodes = tables.PhysicalLayer.NodeCount;
        _toGo = new double[_nodes][];
        Options = [.. type.Options.Where(prices.Needs)];
        _atEnd = [.. Options.Select(option => prices.Tariff.AtEnd(option.Format, type.IsSwitched))];
        _atJoint = [.. Options.Select(option => Enumerable.Range(0, _nodes).Select(node => prices.AtJoint(option.Format, node)).ToArray())];
        for (int place = 0; place < _prices.Length; place++)
            _prices[place] = [.. Enumerable.Range(0, _nodes).Select(_ => Infinities())];
        for (int source = 0; source < _nodes; source++)
        {
            for (int option = 0; option < Options.Length; option++)
                Enter(source, option, tables.TreeFrom(source, Options[option], search).Prices);
        }
    }

    /// <summary>Those that this round's prices tell apart.</summary>
    public LightpathOption[] Options { get; }

    /// <summary>By target.</summary>
    public double[] From(int source, bool isFirst, bool isLast) => _prices[(isFirst ? 2 : 0) + (isLast ? 1 : 0)][source];

    /// <summary>The price of a lightpath's side of a node.</summary>
    public double At(int node, int option, bool isEnd) => isEnd ? _atEnd[option] : _atJoint[option][node];

    /// <summary>By node: the least price from a joint there to the target, with no fibre barred and all sites free.</summary>
    public double[] ToGo(int target) => _toGo[target] ??= FindToGo(target);

    private double[] Infinities()
    {
        double[] row = new double[_nodes];
        Array.Fill(row, double.PositiveInfinity);
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(int source, int option, double[] routes)
    {
        (double[] middle, double[] last) = (From(source, isFirst: false, isLast: false), From(source, isFirst: false, isLast: true));
        (double[] first, double[] whole) = (From(source, isFirst: true, isLast: false), From(source, isFirst: true, isLast: true));
        (double atEnd, double[] atJoint) = (_atEnd[option], _atJoint[option]);
        for (int target = 0; target < _nodes; target++)
        {
            (double fromEnd, double fromJoint) = (atEnd + routes[target], atJoint[source] + routes[target]);
            middle[target] = double.MinNative(middle[target], fromJoint + atJoint[target]);
            last[target] = double.MinNative(last[target], fromJoint + atEnd);
            first[target] = double.MinNative(first[target], fromEnd + atJoint[target]);
            whole[target] = double.MinNative(whole[target], fromEnd + atEnd);
        }
    }

    /// <summary>Dijkstra's algorithm, backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] FindToGo(int target)
    {
        double[] toGo = new double[_nodes];
        Span<bool> isDone = stackalloc bool[_nodes];
        for (int node = 0; node < _nodes; node++)
            toGo[node] = From(node, isFirst: false, isLast: true)[target];
        while (true)
        {
            (int nearest, double least) = (-1, double.PositiveInfinity);
            for (int node = 0; node < _nodes; node++)
            {
                if (toGo[node] < least && !isDone[node])
                    (nearest, least) = (node, toGo[node]);
            }

            if (nearest < 0)
                return toGo;
            isDone[nearest] = true;
            for (int node = 0; node < _nodes; node++)
                toGo[node] = double.MinNative(toGo[node], From(node, isFirst: false, isLast: false)[nearest] + least);
        }
    }
}
