using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds;

/// <summary>Bounds that hold however services are groomed. They leave the band aside.</summary>
internal static class GroomingBound
{
    /// <param name="endToEnd">The bounds of the plans in which every carrier runs between the two ends of its services.</param>
    /// <returns>No bound if the plan leaves a service out, since each is for the plans that serve all.</returns>
    public static PlanBounds Of(Infrastructure infrastructure, PlanBounds endToEnd, Plan plan, CancellationToken cancellation)
    {
        Problem problem = infrastructure.Problem;
        Signal[] signals = [.. Signals.Single(problem, new Demand("any", "A", "B"))];
        Prices prices = problem.Equipment.Prices;
        Request[] requests = [.. problem.Requests.Where(request => request.Demand.Gbps is not null)];
        double GbpsOf(Request request) => OnAllPaths(problem, request.Demand);
        if (signals.Length == 0 || !plan.Blocked.IsEmpty)
            return new PlanBounds();

        double perGbps = signals.Min(signal => signal.Price / signal.Gbps);

        // The cut round each node needs a whole number of carriers.
        double byNodes = requests
            .SelectMany(request => (int[])[request.From, request.To], (request, node) => (Node: node, Gbps: GbpsOf(request)))
            .GroupBy(end => end.Node, end => end.Gbps, (_, rates) => CheapestEnds(signals, rates.Sum(), perGbps))
            .Sum();

        double slotsPerGbps = signals.Min(signal => signal.Slots / signal.Gbps);
        double gbpsHops = requests.GroupBy(request => request.From).Sum(from => GbpsHops(problem, from, GbpsOf));
        double cost = byNodes + (gbpsHops * slotsPerGbps * prices.SlotOnLink);
        if (problem.Network.Nodes.Length <= PairCharges.MostNodes && requests.Length > 0 && !cancellation.IsCancellationRequested)
            cost = Math.Max(cost, ByPairs(infrastructure, requests, cancellation));
        cost = Math.Max(gbpsHops * slotsPerGbps * prices.SlotOnLink, cost - StockTable.MostSaved(problem));

        // A plan with no hub is one from end to end, if all that may share a groomed carrier may share such a one.
        bool areAlike = problem.Demands.All(demand => demand.CanShareWith(problem.Demands[0]) && demand.Route.IsEmpty)
            && problem.Demands.All(demand => problem.ProtectionOf(demand) == Protection.None)
            && problem.DisjointGroups.IsEmpty;
        if (areAlike && endToEnd is { LeftOut.IsEmpty: true, Cost: { } withNoHub })
        {
            IEnumerable<int> hubs = Enumerable.Range(0, problem.Network.Nodes.Length).Where(problem.MayGroomAt);
            double PriceToOpen(int hub) => infrastructure.Live.IsOpen[hub] ? 0 : problem.SitePriceAt(hub);
            cost = Math.Min(Math.Max(cost, withNoHub), cost + hubs.Select(PriceToOpen).Append(double.PositiveInfinity).Min());
        }

        return new PlanBounds { Cost = Math.Floor(cost * 1e6) / 1e6 };
    }

    private static double OnAllPaths(Problem problem, Demand demand) =>
        demand.Gbps!.Value * (problem.ProtectionOf(demand) == Protection.None ? 1 : 2);

    private static double ByPairs(Infrastructure infrastructure, Request[] requests, CancellationToken cancellation)
    {
        Problem problem = infrastructure.Problem;
        CoherentModel model = infrastructure.PhysicalLayer.Quality as CoherentModel ?? new(problem);
        SignalChoices choices = new(problem, model, cancellation);
        IEnumerable<SignalChoice[]> offered = problem.Demands
            .SelectMany(demand => new[] { choices.Alone(demand), choices.Shared(demand, gbps: 0) })
            .Distinct();
        (int From, int To) EndsOf(Request request) =>
            problem.Settings.Duplex && request.From > request.To ? (request.To, request.From) : (request.From, request.To);
        IEnumerable<(int, int, double)> traffic = requests.GroupBy(
            EndsOf, request => OnAllPaths(problem, request.Demand), (ends, rates) => (ends.From, ends.To, rates.Sum()));
        return new PairCharges(problem, [.. offered.SelectMany(some => some).Distinct()]).Of(traffic);
    }

    /// <summary>The least price of the ends of carriers that hold some traffic together.</summary>
    private static double CheapestEnds(Signal[] signals, double gbps, double perGbps)
    {
        double carriers = Math.Ceiling((gbps / signals.Max(signal => signal.Gbps)) - 1e-6);
        double byCount = carriers > 1
            ? carriers * signals.Min(signal => signal.Price)
            : signals.Min(signal => signal.Price * (Signals.Holds(signal.Gbps, gbps) ? 1 : 2));
        return Math.Max(byCount, gbps * perGbps);
    }

    private static double GbpsHops(Problem problem, IGrouping<int, Request> from, Func<Request, double> gbpsOf)
    {
        int[] hops = HopCounts.From(problem, from.Key);
        return from.Where(request => hops[request.To] < hops.Length).Sum(request => Math.Max(0, hops[request.To]) * gbpsOf(request));
    }
}
