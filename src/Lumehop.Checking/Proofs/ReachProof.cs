using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Checking.Proofs;

/// <summary>
/// Proves that a request has no mode, or no chain of lightpaths through nodes that may regenerate. Each node is credited with the
/// least of each impairment over all routes to it in an empty network, so no lightpath that works is missed.
/// </summary>
internal sealed class ReachProof(Problem problem, ProofBudget budget)
{
    // A lightpath's own terms may be added in another order, to a sum that is less in its last digits.
    private const double RoundingAllowance = 1 - 1e-9;

    private readonly Lazy<QualityModel> _quality = new(() => QualityModel.For(problem));
    private readonly Dictionary<Signal, QualityModel> _bestCases = [];
    private readonly Dictionary<(QualityModel, int), int[]> _reached = [];

    public bool RulesOut(Request request)
    {
        if (problem.Grid is not FlexibleGrid { Band: var band })
            return problem.Settings.Qot != QotModel.Ideal && HasNoChain(request, [_quality.Value]);
        Signal[] signals = [.. Signals.Alone(problem, request.Demand).Where(signal => Fits(signal, request.Demand.FixedChannel, band))];
        return signals.Length == 0 || (!budget.IsSpent && HasNoChain(request, [.. signals.Select(BestCase).Distinct()]));
    }

    private static bool Fits(Signal signal, FlexChannel? channel, SpectrumBand band) =>
        channel is { } taken ? band.Holds(taken) && signal.Slots <= taken.M && signal.TunesTo(taken) : signal.Slots <= band.Room;

    private static RouteTerms Least(RouteTerms a, RouteTerms b) =>
        new(Math.Min(a[0], b[0]), Math.Min(a[1], b[1]), Math.Min(a[2], b[2]), Math.Min(a[3], b[3]));

    private static RouteTerms RoundedDown(RouteTerms terms) =>
        new(terms[0] * RoundingAllowance, terms[1] * RoundingAllowance, terms[2] * RoundingAllowance, terms[3] * RoundingAllowance);

    // Several carriers reach no further than one of them.
    private QualityModel BestCase(Signal signal)
    {
        Signal one = signal with { Carriers = 1 };
        if (!_bestCases.TryGetValue(one, out QualityModel? model))
            _bestCases[one] = model = ((CoherentModel)_quality.Value).Screen(one, default).Best;
        return model;
    }

    private bool HasNoChain(Request request, QualityModel[] models)
    {
        HashSet<int> seen = [request.From];
        Stack<int> sites = new([request.From]);
        while (sites.TryPop(out int site))
        {
            if (budget.IsSpent)
                return false;
            foreach (int node in models.SelectMany(model => Reached(model, site)).Where(seen.Add))
            {
                if (node == request.To)
                    return false;
                if (problem.RegeneratorLimit(node) > 0)
                    sites.Push(node);
            }
        }

        return true;
    }

    private int[] Reached(QualityModel model, int from)
    {
        if (!_reached.TryGetValue((model, from), out int[]? nodes))
            _reached[(model, from)] = nodes = Spread(model, from);
        budget.Spend(nodes.Length);
        return nodes;
    }

    /// <summary>The nodes that one lightpath may reach, both ways in a duplex problem. A node is passed again when a term falls.</summary>
    private int[] Spread(QualityModel model, int from)
    {
        bool isDuplex = problem.Settings.Duplex;
        Dictionary<int, (RouteTerms Out, RouteTerms Back)> least = new() { [from] = default };
        Queue<int> queue = new([from]);
        HashSet<int> queued = [from];
        while (queue.TryDequeue(out int node))
        {
            queued.Remove(node);
            foreach (int index in problem.Network.FibresFrom(node))
            {
                budget.Spend(1);
                Fibre fibre = problem.Network.Fibres[index];
                if (isDuplex && fibre.Reverse < 0)
                    continue;
                RouteTerms outward = least[node].Out + RoundedDown(model.TermsOf(index));
                RouteTerms back = isDuplex ? least[node].Back + RoundedDown(model.TermsOf(fibre.Reverse)) : default;
                bool isKnown = least.TryGetValue(fibre.To, out (RouteTerms Out, RouteTerms Back) known);
                if (isKnown && known.Out.IsNoWorseThan(outward) && known.Back.IsNoWorseThan(back))
                    continue;
                if (!model.IsFeasible(outward) || (isDuplex && !model.IsFeasible(back)))
                    continue;
                least[fibre.To] = isKnown ? (Least(known.Out, outward), Least(known.Back, back)) : (outward, back);
                if (queued.Add(fibre.To))
                    queue.Enqueue(fibre.To);
            }
        }

        return [.. least.Keys];
    }
}
