using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Routing;

/// <summary>
/// The reachability graph: the pairs of nodes that one lightpath may join, on any simple route, in an empty network, with no margin.
/// It has every pair that a valid plan joins. Rows are worked out when first asked for, and any thread may ask.
/// </summary>
internal sealed class ReachGraph
{
    // The checker may add the same terms in another order, and get a sum that is less in its last digits.
    private const double RoundingAllowance = 1 - 1e-10;

    // A source may compare this many labels for each fibre of the network, before it falls back on the least impairments.
    private const long ComparisonsPerFibre = 2_000;

    private readonly Problem _problem;
    private readonly QualityModel _quality;
    private readonly CancellationToken _cancellation;
    private readonly ulong[]?[] _rows;
    private readonly Label[] _steps;
    private readonly bool _rowsAreComponents;
    private ReachGraph[]? _parts;

    private ReachGraph(Problem problem, QualityModel quality, CancellationToken cancellation)
    {
        (_problem, _quality, _cancellation) = (problem, quality, cancellation);
        ImmutableArray<Fibre> fibres = problem.Network.Fibres;
        _rows = new ulong[problem.Network.Nodes.Length][];
        _steps = quality is IdealModel ? [] : new Label[fibres.Length];
        for (int fibre = 0; fibre < _steps.Length; fibre++)
        {
            int reverse = fibres[fibre].Reverse;
            RouteTerms back = problem.Settings.Duplex && reverse >= 0 ? RoundedDown(quality.TermsOf(reverse)) : default;
            _steps[fibre] = new Label(fibres[fibre].To, RoundedDown(quality.TermsOf(fibre)), back);
        }

        _rowsAreComponents = quality is IdealModel && (problem.Settings.Duplex || fibres.Length == 2 * problem.Network.Links.Length);
    }

    /// <summary>The most labels that one source compares.</summary>
    internal long ComparisonLimit { get => field > 0 ? field : ComparisonsPerFibre * (_steps.Length + 500); set; }

    /// <summary>After a cancellation, new rows come quickly and may hold pairs that no lightpath joins.</summary>
    public static ReachGraph Optimistic(Problem problem, QualityModel quality, CancellationToken cancellation) =>
        new(problem, quality, cancellation);

    /// <summary>Joins what any of the parts joins.</summary>
    public static ReachGraph Union(Problem problem, ReachGraph[] parts) =>
        new(problem, new IdealModel(), CancellationToken.None) { _parts = parts };

    public bool Joins(int from, int to) => from != to && NodeSet.Has(Row(from), to);

    /// <summary>The <see cref="NodeSet"/> of a node and all that it joins.</summary>
    public ReadOnlySpan<ulong> Row(int from) => Volatile.Read(ref _rows[from]) ?? AddRow(from);

    private static RouteTerms RoundedDown(RouteTerms terms) =>
        new(terms[0] * RoundingAllowance, terms[1] * RoundingAllowance, terms[2] * RoundingAllowance, terms[3] * RoundingAllowance);

    private ulong[] AddRow(int from)
    {
        ulong[] row = ComputeRow(from);
        foreach (int node in _rowsAreComponents && _parts is null ? NodeSet.Members(row) : [from])
            Interlocked.CompareExchange(ref _rows[node], row, comparand: null);
        return _rows[from]!;
    }

    private ulong[] ComputeRow(int from)
    {
        if (_parts is not null)
            return Merged(from, _parts);
        if (_quality is IdealModel || _cancellation.IsCancellationRequested)
            return Connected(from);
        return ByLabels(from) ?? ByLeastImpairments(from);
    }

    private ulong[] Merged(int from, ReachGraph[] parts)
    {
        (ulong[] row, ulong[] fresh) = (NodeSet.Of(_rows.Length, [from]), NodeSet.Empty(_rows.Length));
        foreach (ReachGraph part in parts)
            NodeSet.Absorb(row, part.Row(from), fresh);
        return row;
    }

    private ulong[] Connected(int from)
    {
        int[] hops = HopCounts.From(_problem, from);
        return NodeSet.Of(hops.Length, Enumerable.Range(0, hops.Length).Where(node => hops[node] != HopCounts.Unreachable));
    }

    /// <summary>
    /// Multi-criteria label setting: extends each feasible route that no other dominates. Null if there are too many.
    /// </summary>
    private ulong[]? ByLabels(int from)
    {
        ulong[] row = NodeSet.Empty(_rows.Length);
        List<Label>?[] kept = new List<Label>[_rows.Length];
        List<Label> labels = [new Label(from, default, default)];
        PriorityQueue<int, double> queue = new();
        queue.Enqueue(0, 0);
        long comparisonsLeft = ComparisonLimit;
        while (queue.TryDequeue(out int index, out _))
        {
            if (comparisonsLeft < 0 || _cancellation.IsCancellationRequested)
                return null;
            Label label = labels[index];
            if (IsDominated(label, kept[label.Node], ref comparisonsLeft) || (index > 0 && !IsFeasible(label)))
                continue;
            (kept[label.Node] ??= []).Add(label);
            NodeSet.Add(row, label.Node);
            foreach (int fibre in _problem.Network.FibresFrom(label.Node))
            {
                ref readonly Label step = ref _steps[fibre];
                Label longer = new(step.Node, label.Out + step.Out, label.Back + step.Back);
                if (!FibreGraph.IsUsable(_problem, fibre) || IsDominated(longer, kept[longer.Node], ref comparisonsLeft))
                    continue;
                queue.Enqueue(labels.Count, longer.Out[0]);
                labels.Add(longer);
            }
        }

        return row;
    }

    private static bool IsDominated(in Label label, List<Label>? settled, ref long comparisonsLeft)
    {
        // Later labels are worse in the first term, so they tend to be better in the others and are tried first.
        ReadOnlySpan<Label> kept = CollectionsMarshal.AsSpan(settled);
        int other = kept.Length - 1;
        while (other >= 0 && !(kept[other].Out.IsNoWorseThan(label.Out) && kept[other].Back.IsNoWorseThan(label.Back)))
            other--;
        comparisonsLeft -= kept.Length - other;
        return other >= 0;
    }

    private bool IsFeasible(in Label label) =>
        _quality.IsFeasible(label.Out) && (!_problem.Settings.Duplex || _quality.IsFeasible(label.Back));

    private ulong[] ByLeastImpairments(int from)
    {
        LeastImpairments least = new(_problem, _quality);
        bool MayReach(int to) => to == from || (least.Between(from, to) is { } terms && _quality.IsFeasible(RoundedDown(terms)));
        return NodeSet.Of(_rows.Length, Enumerable.Range(0, _rows.Length).Where(MayReach));
    }

    /// <summary>A route's last node and its impairments; in a duplex problem, those of the way back too.</summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly struct Label(int node, RouteTerms outward, RouteTerms back)
    {
        public readonly int Node = node;
        public readonly RouteTerms Out = outward;
        public readonly RouteTerms Back = back;
    }
}
