using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Instances;

/// <summary>
/// The network and its physics as flat arrays, shared by all searches. Noise is in whole units, rounded to the safe side,
/// so that a sum returns exactly to where it was after millions of additions and removals.
/// </summary>
internal sealed class PhysicalLayer
{
    private const int UnitsInLargestBudget = 1 << 20;

    private readonly double _unitsPerNoise;

    public PhysicalLayer(Problem problem, QualityModel quality, IEnumerable<(int Fibre, SlotRange Slots)>? keptClear = null)
    {
        Network network = Network = problem.Network;
        Quality = quality;
        Duplex = problem.Settings.Duplex;
        Band = problem.Band;
        From = [.. network.Fibres.Select(fibre => fibre.From)];
        To = [.. network.Fibres.Select(fibre => fibre.To)];
        Reverse = [.. network.Fibres.Select(fibre => fibre.Reverse)];
        Usable = [.. Enumerable.Range(0, FibreCount).Select(fibre => FibreGraph.IsUsable(problem, fibre))];
        Entering = [.. Enumerable.Range(0, NodeCount).Select(node => network.FibresTo(node).ToArray())];
        Leaving = [.. Enumerable.Range(0, NodeCount).Select(node => network.FibresFrom(node).ToArray())];
        Bands = problem.Grid is FlexibleGrid grid ? [.. grid.Bands] : [];
        IEnumerable<SlotRange> BarredOn(int fibre) => network.Links[network.Fibres[fibre].Link].Barred.Concat(UnlitOn(fibre));
        BarredByUser = [.. Enumerable.Range(0, FibreCount).SelectMany(BarredOn, (fibre, slots) => (fibre, slots))];
        Barred =
        [
            .. BarredByUser,
            .. (keptClear ?? []).SelectMany(bar => Duplex ? (IEnumerable<(int, SlotRange)>)[bar, (Reverse[bar.Fibre], bar.Slots)] : [bar]),
        ];
        NoiseAtFullLoad = new float[FibreCount];
        if (quality.Coupling is { } coupling)
        {
            Interferes = true;
            _unitsPerNoise = UnitsInLargestBudget / Math.Max(quality.NoiseBudget(default), 1e-30);
            (OneAway, TwoAway, AtNode) = (InUnits(coupling.OneAway), InUnits(coupling.TwoAway), InUnits(coupling.AtNode));
            LargestCoupling = OneAway.Concat(TwoAway).Concat(AtNode).DefaultIfEmpty().Max();
            float FromAdjacentSlots(int fibre) => 2f * (OneAway[fibre] + TwoAway[fibre]);
            float FromOtherInputs(int node) => (float)AtNode[node] * (Entering[node].Length - 1);
            NoiseAtFullLoad = [.. To.Select((node, fibre) => FromAdjacentSlots(fibre) + FromOtherInputs(node))];
        }
    }

    public Network Network { get; }

    public QualityModel Quality { get; }

    public bool Duplex { get; }

    /// <summary>Null on the fixed grid.</summary>
    public SpectrumBand? Band { get; }

    /// <summary>The slots of each named band, the lowest first.</summary>
    public SlotRange[] Bands { get; }

    public bool IsFlexible => Band is not null;

    /// <summary>Whether any empty slot is as good as another, so that those far above a plan's top are of no use to a move.</summary>
    public bool SlotsAreAlike => !IsFlexible && Barred.Length == 0;

    public bool Interferes { get; }

    public int NodeCount => Network.Nodes.Length;

    public int FibreCount => From.Length;

    public int[] From { get; }

    public int[] To { get; }

    public int[] Reverse { get; }

    /// <summary>By fibre: whether a new lightpath may take it.</summary>
    public bool[] Usable { get; }

    public int[][] Entering { get; }

    public int[][] Leaving { get; }

    /// <summary>The spectrum that no new lightpath may take.</summary>
    public (int Fibre, SlotRange Slots)[] Barred { get; }

    /// <summary>That part of it which the problem states. The rest is the planner's own caution.</summary>
    public (int Fibre, SlotRange Slots)[] BarredByUser { get; }

    public int[] OneAway { get; } = [];

    public int[] TwoAway { get; } = [];

    public int[] AtNode { get; } = [];

    public int LargestCoupling { get; }

    /// <summary>What a lightpath takes on each fibre, and at its end, when all around it is lit.</summary>
    public float[] NoiseAtFullLoad { get; }

    /// <summary>The fibres that touch a node, or that belong to a link.</summary>
    public IEnumerable<int> FibresOf(Waypoint point)
    {
        if (Network.SpanMap is { } map && (point.Kind == WaypointKind.Link || Network.FindNode(point.Name) is null))
            return map.FibresPassing(point);
        if (point.Kind == WaypointKind.Node)
            return Entering[Network.NodeIndex(point.Name)].Concat(Leaving[Network.NodeIndex(point.Name)]);
        return Enumerable.Range(0, FibreCount).Where(fibre => Network.Links[Network.Fibres[fibre].Link].Names.Contains(point.Name));
    }

    /// <summary>Whether a route passes a model alone, both ways if the problem is duplex.</summary>
    public bool Passes(QualityModel quality, ReadOnlySpan<int> fibres)
    {
        RouteTerms back = default;
        for (int hop = 0; Duplex && hop < fibres.Length; hop++)
            back += quality.TermsOf(Reverse[fibres[hop]]);
        return quality.IsFeasible(quality.TermsOf(fibres)) && (!Duplex || quality.IsFeasible(back));
    }

    public NoiseBudgets BudgetsOf(ReadOnlySpan<int> fibres)
    {
        if (!Interferes)
            return default;
        RouteTerms back = default;
        for (int hop = fibres.Length - 1; Duplex && hop >= 0; hop--)
            back += Quality.TermsOf(Reverse[fibres[hop]]);
        return new NoiseBudgets(Budget(Quality.TermsOf(fibres)), Duplex ? Budget(back) : 0);
    }

    /// <summary>
    /// The crosstalk that one direction of a duplex lightpath takes from the other, which arrives at every node that it leaves.
    /// </summary>
    public int LeakFromOwnWayBack(ReadOnlySpan<int> fibres)
    {
        int leak = 0;
        for (int hop = 0; Duplex && hop < fibres.Length; hop++)
            leak += AtNode[From[fibres[hop]]];
        return leak;
    }

    /// <summary>Whether the two directions of a duplex lightpath bear each other. Any other lightpath does.</summary>
    public bool BearsOwnWayBack(ReadOnlySpan<int> fibres)
    {
        if (!Duplex || !Interferes)
            return true;
        int[] buffer = [];
        NoiseBudgets budgets = BudgetsOf(fibres);
        return budgets.Forward >= LeakFromOwnWayBack(fibres) && budgets.Back >= LeakFromOwnWayBack(WayBack(fibres, ref buffer));
    }

    /// <summary>Writes the way back into the buffer, which grows if it must.</summary>
    public ReadOnlySpan<int> WayBack(ReadOnlySpan<int> fibres, ref int[] buffer)
    {
        if (buffer.Length < fibres.Length)
            buffer = new int[2 * fibres.Length];
        for (int hop = 0; hop < fibres.Length; hop++)
            buffer[hop] = Reverse[fibres[^(hop + 1)]];
        return buffer.AsSpan(0, fibres.Length);
    }

    /// <summary>The gaps between several bands, and the bands that a fibre does not have.</summary>
    private IEnumerable<SlotRange> UnlitOn(int fibre)
    {
        if (Bands.Length < 2 || Band is not { } band || Quality is not CoherentModel model)
            yield break;

        // A slot that a band only half covers stays open, for the channels with odd edges.
        const double HalfSlotThz = FlexChannel.StepGhz / 1000;
        int next = 1;
        foreach (FrequencyRange range in model.Design.LitRanges(fibre))
        {
            SlotRange lit = band.Within((range.MinGhz / 1000) - HalfSlotThz, (range.MaxGhz / 1000) + HalfSlotThz);
            if (lit.First > next)
                yield return new SlotRange(next, lit.First - next);
            next = Math.Max(next, lit.Last + 1);
        }

        if (next <= band.Slots)
            yield return new SlotRange(next, band.Slots + 1 - next);
    }

    private int Budget(RouteTerms terms) =>
        (int)Math.Clamp(Math.Floor(Quality.NoiseBudget(terms) * _unitsPerNoise), -1, UnitsInLargestBudget);

    private int[] InUnits(double[] noise) =>
        [.. noise.Select(value => (int)Math.Min(Math.Ceiling(value * _unitsPerNoise), UnitsInLargestBudget + 1))];
}
