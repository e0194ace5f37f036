using Lumehop.Model;

namespace Lumehop.Planning.Routing;

/// <summary>The shortest route that keeps a request's route rules, whatever its quality. It is the one that GNPy tries.</summary>
internal static class ShortestRoute
{
    /// <summary>Loose rules are dropped if no route keeps them all. Null if none keeps the strict ones.</summary>
    public static Route? Of(Problem problem, Request request) =>
        Find(problem, request, request.Demand.Route) ?? Find(problem, request, request.Demand.Route.Strict());

    /// <summary>Dijkstra's search, on pairs of a fibre and the number of waypoints passed by its end.</summary>
    public static Route? Find(Problem problem, Request request, RouteRules rules)
    {
        Network network = problem.Network;
        HashSet<Waypoint> avoided = [.. rules.Avoid.Select(point => point with { Loose = false })];
        HashSet<(int Fibre, int Passed)> settled = [];
        PriorityQueue<Step, double> queue = new();
        void Leave(int node, int passed, Step? last, double km)
        {
            foreach (int fibre in network.FibresFrom(node))
            {
                int reverse = network.Fibres[fibre].Reverse;
                if (reverse == last?.Fibre || (reverse < 0 && problem.Settings.Duplex) || network.PlacesOn(fibre).Any(avoided.Contains))
                    continue;
                queue.Enqueue(new Step(fibre, network.PlacesOn(fibre).Aggregate(passed, Pass), last), km + network.FibreKm(fibre));
            }
        }

        int Pass(int passed, Waypoint place) =>
            passed + rules.Via.Skip(passed).TakeWhile(via => via with { Loose = false } == place).Count();

        Leave(request.From, Pass(0, new Waypoint(WaypointKind.Node, network.Nodes[request.From].Name)), last: null, km: 0);
        while (queue.TryDequeue(out Step? step, out double km))
        {
            int node = network.Fibres[step.Fibre].To;
            if (node == request.To && step.Passed == rules.Via.Length)
                return new Route(network, step.FibresBack().Reverse());
            if (settled.Add((step.Fibre, step.Passed)))
                Leave(node, step.Passed, step, km);
        }

        return null;
    }

    private sealed record Step(int Fibre, int Passed, Step? Before)
    {
        public IEnumerable<int> FibresBack()
        {
            for (Step? step = this; step is not null; step = step.Before)
                yield return step.Fibre;
        }
    }
}
