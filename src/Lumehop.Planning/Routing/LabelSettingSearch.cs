using Lumehop.Physics;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>
/// The cheapest walks from one node that an empty network could carry, by a label-setting search in which a regenerator
/// resets the impairments. It is not thread-safe.
/// </summary>
internal sealed class LabelSettingSearch(PhysicalLayer physical)
{
    private const int None = -1;

    private readonly PriorityQueue<int, float> _queue = new();
    private readonly int[] _firstSettled = new int[physical.NodeCount];
    private readonly int[] _lastSettled = new int[physical.NodeCount];
    private readonly int[] _settledCount = new int[physical.NodeCount];
    private readonly bool[] _restarted = new bool[physical.NodeCount];
    private Label[] _labels = new Label[256];
    private int _labelCount;

    /// <summary>What each fibre costs: above 0, and infinite to bar it.</summary>
    public float[] FibreCosts { get; } = new float[physical.FibreCount];

    /// <summary>What a regenerator costs at each node: infinite where there is none.</summary>
    public float[] RegeneratorCosts { get; } = new float[physical.NodeCount];

    /// <param name="mostLabels">
    /// How many labels to keep at each node, from cheap and impaired to dear and unimpaired. With too few, a walk may be missed.
    /// </param>
    public void Search(int source, QualityModel quality, int mostLabels)
    {
        Array.Fill(_firstSettled, None);
        Array.Fill(_lastSettled, None);
        Array.Clear(_settledCount);
        Array.Clear(_restarted);
        _labelCount = 0;
        _restarted[source] = true;
        Push(new Label { Node = source, Fibre = None, Parent = None }, 0);
        while (_queue.TryDequeue(out int index, out float cost))
        {
            ref Label label = ref _labels[index];
            int node = label.Node;

            // A regenerator's label is always expanded. With no impairments, the label that led into it would dominate it.
            if (label.Fibre != None && (_settledCount[node] >= mostLabels || IsDominated(label)))
                continue;
            (label.SettledBefore, _lastSettled[node]) = (_lastSettled[node], index);
            if (_settledCount[node]++ == 0)
                _firstSettled[node] = index;
            if (!_restarted[node] && float.IsFinite(RegeneratorCosts[node]))
            {
                _restarted[node] = true;
                Push(new Label { Node = node, Fibre = None, Parent = index }, cost + RegeneratorCosts[node]);
                if (RegeneratorCosts[node] == 0)
                    continue;
            }

            Expand(index, cost, quality, mostLabels);
        }
    }

    /// <summary>Puts the fibres of the cheapest walk to a node into the list, which stays empty if there is none.</summary>
    public void Trace(int target, List<int> fibres)
    {
        fibres.Clear();
        for (int index = _firstSettled[target]; index != None; index = _labels[index].Parent)
        {
            if (_labels[index].Fibre != None)
                fibres.Add(_labels[index].Fibre);
        }

        fibres.Reverse();
    }

    private void Expand(int index, float cost, QualityModel quality, int mostLabels)
    {
        Label from = _labels[index];
        foreach (int fibre in physical.Leaving[from.Node])
        {
            int to = physical.To[fibre];
            if (_settledCount[to] >= mostLabels || !float.IsFinite(FibreCosts[fibre]) || !physical.Usable[fibre])
                continue;
            Label next = new() { Node = to, Fibre = fibre, Parent = index, Forward = from.Forward + quality.TermsOf(fibre) };
            if (physical.Duplex)
                next.Back = from.Back + quality.TermsOf(physical.Reverse[fibre]);
            if (!IsDominated(next) && quality.IsFeasible(next.Forward) && (!physical.Duplex || quality.IsFeasible(next.Back)))
                Push(next, cost + FibreCosts[fibre]);
        }
    }

    private bool IsDominated(in Label label)
    {
        for (int other = _lastSettled[label.Node]; other != None; other = _labels[other].SettledBefore)
        {
            if (_labels[other].Forward.IsNoWorseThan(label.Forward) && _labels[other].Back.IsNoWorseThan(label.Back))
                return true;
        }

        return false;
    }

    private void Push(in Label label, float cost)
    {
        if (_labelCount == _labels.Length)
            Array.Resize(ref _labels, 2 * _labelCount);
        _labels[_labelCount] = label;
        _queue.Enqueue(_labelCount++, cost);
    }

    private struct Label
    {
        public RouteTerms Forward;
        public RouteTerms Back;
        public int Node;
        public int Fibre;
        public int Parent;
        public int SettledBefore;
    }
}
