using System.Runtime.CompilerServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The second level of pricing: the cheapest chain of lightpaths between two nodes, by A* over the regenerator sites. A lightpath is
/// routed round the barred fibres only once it looks the best. It is not thread-safe.
/// </summary>
internal sealed class ChainPricer(PhysicalLayer physical)
{
    private readonly PriorityQueue<Arc, double> _queue = new();
    private readonly Arc[] _arrivedBy = new Arc[physical.NodeCount];
    private readonly double[] _spent = new double[physical.NodeCount];
    private (LightpathTables Tables, CarrierTable Table, int From, int To) _task;

    public LightpathSearch Lightpaths { get; } = new(physical);

    /// <summary>The sites left and the lightpaths routed so far. It does not depend on what other threads have worked out.</summary>
    public long Work { get; private set; }

    public void Begin(LightpathTables tables, CarrierType type, int from, int to) =>
        _task = (tables, tables.Of(type, Lightpaths), from, to);

    /// <summary>The price with no fibre barred and all sites free.</summary>
    public double LeastPrice()
    {
        (_, CarrierTable table, int from, int to) = _task;
        (double[] first, double[] toGo) = (table.From(from, isFirst: true, isLast: false), table.ToGo(to));
        double least = table.From(from, isFirst: true, isLast: true)[to];
        for (int node = 0; node < first.Length; node++)
            least = double.MinNative(least, first[node] + toGo[node]);
        return least;
    }

    /// <summary>Null if no chain costs less than the cutoff.</summary>
    /// <param name="sitePrices">By node: what a joint there adds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Chain Chain, double Price)? Cheapest(bool[] barred, double[] sitePrices, double cutoff)
    {
        Array.Fill(_spent, double.PositiveInfinity);
        _queue.Clear();
        _spent[_task.From] = 0;
        double[] toGo = _task.Table.ToGo(_task.To);
        Leave(_task.From, sitePrices, toGo, cutoff);
        while (_queue.TryDequeue(out Arc arc, out double estimate))
        {
            if (double.IsFinite(_spent[arc.To]))
                continue;
            bool isLast = arc.To == _task.To;
            (double site, double rest) = isLast ? (0, 0) : (sitePrices[arc.To], toGo[arc.To]);
            double others = _spent[arc.From] + site + rest;
            if (arc.Tree is null)
            {
                arc = Route(arc, barred, cutoff - others);
                if (arc.Tree is null)
                    continue;
                if (_queue.TryPeek(out _, out estimate) && others + arc.Price > estimate)
                {
                    _queue.Enqueue(arc, others + arc.Price);
                    continue;
                }
            }

            (_spent[arc.To], _arrivedBy[arc.To]) = (_spent[arc.From] + arc.Price + site, arc);
            if (isLast)
                return (Trace(), _spent[arc.To]);
            Leave(arc.To, sitePrices, toGo, cutoff);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int node, double[] sitePrices, double[] toGo, double cutoff)
    {
        Work++;
        (_, CarrierTable table, int from, int to) = _task;
        double[] toJoint = table.From(node, isFirst: node == from, isLast: false);
        for (int next = 0; next < toJoint.Length; next++)
        {
            double onward = next == to ? table.From(node, node == from, isLast: true)[to] : toJoint[next] + sitePrices[next] + toGo[next];
            if (_spent[node] + onward < cutoff && !double.IsFinite(_spent[next]))
                _queue.Enqueue(new Arc(node, next), _spent[node] + onward);
        }
    }

    /// <summary>Gives an arc its cheapest option and route, if one costs less than the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Arc Route(Arc arc, bool[] barred, double cutoff)
    {
        Work++;
        (LightpathTables tables, CarrierTable table, int from, int to) = _task;
        for (int index = 0; index < table.Options.Length; index++)
        {
            LightpathOption option = table.Options[index];
            double ends = table.At(arc.From, index, isEnd: arc.From == from) + table.At(arc.To, index, isEnd: arc.To == to);
            double most = cutoff - ends;
            LightpathTree tree = tables.Avoiding(barred, tables.TreeFrom(arc.From, option, Lightpaths), arc.To, option, most, Lightpaths);
            if (!(tree.Prices[arc.To] < most))
                continue;
            cutoff = ends + tree.Prices[arc.To];
            arc = arc with { Option = option, Tree = tree, Price = cutoff };
        }

        return arc;
    }

    private Chain Trace()
    {
        List<Leg> legs = [];
        for (int node = _task.To; node != _task.From; node = _arrivedBy[node].From)
        {
            int[] route = _arrivedBy[node].Tree!.RouteTo(node);
            LightpathOption option = _arrivedBy[node].Option!;
            while (option.Lower is { } lower && physical.Passes(lower.Reach, route))
                option = lower;
            legs.Add(new Leg(option, route));
        }

        legs.Reverse();
        return new Chain([.. legs], physical);
    }

    private readonly record struct Arc(int From, int To, LightpathOption? Option = null, LightpathTree? Tree = null, double Price = 0);
}
