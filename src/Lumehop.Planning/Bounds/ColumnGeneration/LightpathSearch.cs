using System.Runtime.CompilerServices;
using Lumehop.Physics;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>What a lightpath of one option pays along its route.</summary>
/// <param name="OfFibre">Infinite for a fibre that may not be used.</param>
/// <param name="OfTurn">As in <see cref="LevelPrices"/>, for each of its slots.</param>
internal sealed record RoutePrices(double[] OfFibre, double[]?[] OfTurn, int Slots)
{
    /// <summary>By the fibre that a lightpath arrives on: the most that its next turn can cost.</summary>
    public double[] DearestTurn { get; } = Array.ConvertAll(OfTurn, prices => Slots * (prices?.Max() ?? 0));
}

/// <summary>Grows a <see cref="LightpathTree"/> by label setting. It is exact or optimistic, and never misses a route.</summary>
internal sealed class LightpathSearch(PhysicalLayer physical)
{
    // Past this many at a node, a label sheds its impairments. It then dominates all later ones, and the result is still a bound.
    private const int MostLabels = 24;
    private const int None = LightpathTree.None;

    private readonly PriorityQueue<int, double> _queue = new();
    private readonly int[] _lastSettled = new int[physical.NodeCount];
    private readonly int[] _settledCount = new int[physical.NodeCount];
    private readonly List<LightpathTree.Step> _steps = [];
    private Label[] _labels = new Label[256];
    private int _labelCount;

    /// <summary>The labels made so far.</summary>
    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LightpathTree Grow(int source, QualityModel reach, RoutePrices tolls, int[] leftOut)
    {
        (double[] prices, int[] lastSteps) = (new double[physical.NodeCount], new int[physical.NodeCount]);
        Array.Fill(prices, double.PositiveInfinity);
        Array.Fill(_lastSettled, None);
        Array.Clear(_settledCount);
        _steps.Clear();
        _queue.Clear();
        _labelCount = 0;
        Push(new Label { Node = source, Step = new(None, None) });
        for (int unreached = physical.NodeCount; unreached > 0 && _queue.TryDequeue(out int index, out double price);)
        {
            ref Label label = ref _labels[index];
            int node = label.Node;
            if (IsDominated(label))
                continue;
            (label.SettledBefore, _lastSettled[node]) = (_lastSettled[node], index);
            if (_settledCount[node]++ == 0)
                (prices[node], lastSteps[node], unreached) = (price, _steps.Count, unreached - 1);
            if (_settledCount[node] >= MostLabels)
                (label.Forward, label.Back, label.Dominates, label.IsRelaxed) = (default, default, price, true);
            _steps.Add(label.Step);
            Expand(label, reach, tolls, leftOut);
        }

        prices[source] = double.PositiveInfinity;
        Work += _labelCount;
        return new LightpathTree(source, leftOut, prices, lastSteps, [.. _steps]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Label from, QualityModel reach, RoutePrices tolls, int[] leftOut)
    {
        // No lightpath turns back, which would be a way round the price of a turn.
        bool hasTurns = from.Step.Fibre != None && !from.IsRelaxed;
        (double[]? turns, int back) = hasTurns ? (tolls.OfTurn[from.Step.Fibre], physical.Reverse[from.Step.Fibre]) : (null, None);
        foreach (int fibre in physical.Leaving[from.Node])
        {
            if (!double.IsFinite(tolls.OfFibre[fibre]) || fibre == back || leftOut.AsSpan().Contains(fibre))
                continue;
            Label next = new() { Node = physical.To[fibre], Step = new(fibre, _steps.Count - 1) };
            next.Price = from.Price + tolls.OfFibre[fibre] + (tolls.Slots * (turns?[fibre] ?? 0));
            next.Dominates = Math.Max(from.Dominates, next.Price + tolls.DearestTurn[fibre]);
            next.Forward = from.Forward + reach.TermsOf(fibre);
            if (physical.Duplex)
                next.Back = from.Back + reach.TermsOf(physical.Reverse[fibre]);
            if (IsDominated(next) || !reach.IsFeasible(next.Forward))
                continue;
            if (next.Back.IsNoWorseThan(next.Forward) || reach.IsFeasible(next.Back))
                Push(next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDominated(in Label label)
    {
        for (int other = _lastSettled[label.Node]; other != None; other = _labels[other].SettledBefore)
        {
            ref readonly Label settled = ref _labels[other];
            bool leavesForLess = settled.Step.Fibre == label.Step.Fibre || settled.Dominates <= label.Price;
            if (leavesForLess && settled.Forward.IsNoWorseThan(label.Forward) && settled.Back.IsNoWorseThan(label.Back))
                return true;
        }

        return false;
    }

    private void Push(in Label label)
    {
        if (_labelCount == _labels.Length)
            Array.Resize(ref _labels, 2 * _labelCount);
        _labels[_labelCount] = label;
        _queue.Enqueue(_labelCount++, label.Price);
    }

    private struct Label
    {
        public RouteTerms Forward;
        public RouteTerms Back;
        public double Price;

        /// <summary>The price from which it dominates a label that arrives on another fibre, whatever turns that one would save.</summary>
        public double Dominates;
        public bool IsRelaxed;
        public int Node;
        public LightpathTree.Step Step;
        public int SettledBefore;
    }
}
