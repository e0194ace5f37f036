using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>A certificate proves the bound on wavelengths, and the plan itself beats no bound.</summary>
internal static class BoundsRule
{
    private const double Tolerance = 1e-6;
    private const double RelativeTolerance = 1e-12;

    public static IEnumerable<Violation> Check(Plan plan, PlanSummary summary, ImmutableArray<TracedConnection> live)
    {
        if (plan.Bounds is not { } bounds)
            yield break;
        HashSet<string> leftOut = [.. bounds.LeftOut];
        Request[] counted = [.. plan.Problem.Requests.Where(request => !leftOut.Contains(request.Id))];
        if (CheckCertificate(plan.Problem, bounds, leftOut, live) is { } violation)
            yield return violation;
        if (summary.Served > bounds.Served)
            yield return Fault($"The bound on 'served' is {bounds.Served}, but the plan itself serves {summary.Served}.");

        // A plan is always among those that its given bounds speak of, whatever it blocks.
        foreach (Violation beaten in Beaten(summary, objective => bounds.Given?.Of(objective), prefix: "given."))
            yield return beaten;
        HashSet<string> served = [.. plan.Connections
            .Where(connection => !connection.Lightpaths.IsEmpty)
            .SelectMany(connection => connection.RequestIds)];
        if (!counted.All(request => served.Contains(request.Id)))
            yield break;
        foreach (Violation beaten in Beaten(summary, bounds.Of, prefix: ""))
            yield return beaten;
    }

    private static IEnumerable<Violation> Beaten(PlanSummary summary, Func<Objective, double?> boundOn, string prefix)
    {
        foreach (Objective objective in Enum.GetValues<Objective>())
        {
            double figure = SummaryFigures.RoundCost(summary.Of(objective));
            if (boundOn(objective) is { } bound && !(bound <= figure + Tolerance + (RelativeTolerance * figure)))
                yield return Fault($"The bound on '{prefix}{KebabCase.Of(objective)}' is {bound}, but the plan itself has {figure}.");
        }
    }

    private static Violation? CheckCertificate(
        Problem problem, PlanBounds bounds, HashSet<string> leftOut, ImmutableArray<TracedConnection> live)
    {
        if (bounds.Certificate is not { Weights: var weights })
            return null;
        if (problem.Settings.Groom)
            return Fault($"A certificate proves nothing of a groomed plan.");
        int fibres = problem.Network.Fibres.Length;
        if (weights.Length != fibres)
            return Fault($"The certificate has {weights.Length} weights, but the network has {fibres} fibres.");
        if (bounds.Wavelengths is not { } stated)
            return null;
        Request[] onNewCarriers = [.. Sharing.NeedingNewCarriers(problem).Where(request => !leftOut.Contains(request.Id))];
        int highestLive = live
            .SelectMany(circuit => circuit.Lightpaths)
            .GroupBy(traced => traced.ConnectionId, (_, ofCircuit) => ofCircuit.Max(traced => traced.Lightpath.Slots.Last))
            .OrderDescending()
            .Skip(problem.Settings.MayMove)
            .FirstOrDefault();
        Int128 proved = Int128.Max(highestLive, Proved(problem, onNewCarriers, weights));
        return stated > proved ? Fault($"The bound on 'wavelengths' is {stated}, but its certificate proves only {proved}.") : null;
    }

    private static Violation Fault(FormattableString message) =>
        new(ViolationKind.Bounds, ConnectionId: null, FormattableString.Invariant(message));

    /// <summary>
    /// The sum of the requests' distances, each times its slots and paths, over the sum of the weights, rounded up.
    /// A request with no route adds nothing.
    /// </summary>
    private static Int128 Proved(Problem problem, Request[] requests, ImmutableArray<int> weights)
    {
        long allWeights = weights.Sum(weight => (long)weight);
        if (allWeights == 0)
            return 0;
        Int128 allDistances = 0;
        foreach (IGrouping<int, (Request Request, long Slots)> from in SlotNeeds.Of(problem, requests).GroupBy(need => need.Request.From))
        {
            long?[] distance = Distances(problem, from.Key, weights);
            foreach ((Request request, long slots) in from)
            {
                int paths = problem.ProtectionOf(request.Demand) == Protection.None ? 1 : 2;
                allDistances += Math.BigMul(distance[request.To] ?? 0, paths * slots);
            }
        }

        return (allDistances + allWeights - 1) / allWeights;
    }

    private static long?[] Distances(Problem problem, int source, ImmutableArray<int> weights)
    {
        Network network = problem.Network;
        long?[] distance = new long?[network.Nodes.Length];
        PriorityQueue<int, long> queue = new();
        queue.Enqueue(source, 0);
        while (queue.TryDequeue(out int node, out long sum))
        {
            if (distance[node] is not null)
                continue;
            distance[node] = sum;
            foreach (int first in network.FibresFrom(node))
            {
                if (Step(problem, first, weights) is var (to, weight) && distance[to] is null)
                    queue.Enqueue(to, sum + weight);
            }
        }

        return distance;
    }

    /// <summary>Where the section that starts with a fibre ends, and its weight. Null if no connection can take it.</summary>
    private static (int To, long Weight)? Step(Problem problem, int first, ImmutableArray<int> weights)
    {
        (Network network, bool duplex) = (problem.Network, problem.Settings.Duplex);
        bool keepsToPair = network.HasHuts && problem.Settings.Rules != ProblemSettings.FirstRules;
        (int to, long weight) = (-1, 0);
        for (int index = first; index >= 0; index = keepsToPair ? network.Sections.Next(index) : -1)
        {
            // A duplex connection also fills the fibre back, and cannot do without it.
            Fibre fibre = network.Fibres[index];
            if (duplex && fibre.Reverse < 0)
                return null;
            (to, weight) = (fibre.To, weight + weights[index] + (duplex ? weights[fibre.Reverse] : 0));
        }

        return keepsToPair && network.IsHut(to) ? null : (to, weight);
    }
}
