using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Bounds;

/// <summary>Bounds that hold however services are groomed. They leave reach and the band aside.</summary>
internal static class GroomingBound
{
    // The steps in which a carrier's price is split between its load and its two ends.
    private const int Shares = 50;

    /// <param name="endToEnd">The bounds of the plans in which every carrier runs between the two ends of its services.</param>
    /// <returns>No bound if the plan leaves a service out, since each is for the plans that serve all.</returns>
    public static PlanBounds Of(Problem problem, PlanBounds endToEnd, Plan plan)
    {
        Signal[] signals = [.. Signals.Single(problem, new Demand("any", "A", "B"))];
        Prices prices = problem.Equipment.Prices;
        Request[] requests = [.. problem.Requests.Where(request => request.Demand.Gbps is not null)];
        double GbpsOf(Request request) => request.Demand.Gbps!.Value * (problem.ProtectionOf(request.Demand) == Protection.None ? 1 : 2);
        if (signals.Length == 0 || !plan.Blocked.IsEmpty)
            return new PlanBounds();

        double perGbps = signals.Min(signal => signal.Price / signal.Gbps);
        (int, int) EndsOf(Request request) =>
            problem.Settings.Duplex && request.From > request.To ? (request.To, request.From) : (request.From, request.To);
        double[] ofPairs = [.. requests.GroupBy(EndsOf, GbpsOf, (_, rates) => rates.Sum())];
        CarrierPrices least = new(2 * signals.Min(signal => signal.Price), 2 * perGbps, prices.HubPerGbps);
        double byPairs = Enumerable.Range(0, Shares + 1).Max(share => ofPairs.Sum(gbps => least.ForPair(gbps, (double)share / Shares)));

        // The cut round each node needs a whole number of carriers.
        double byNodes = requests
            .SelectMany(request => (int[])[request.From, request.To], (request, node) => (Node: node, Gbps: GbpsOf(request)))
            .GroupBy(end => end.Node, end => end.Gbps, (_, rates) => CheapestEnds(signals, rates.Sum(), perGbps))
            .Sum();

        double slotsPerGbps = signals.Min(signal => signal.Slots / signal.Gbps);
        double gbpsHops = requests.GroupBy(request => request.From).Sum(from => GbpsHops(problem, from, GbpsOf));
        double cost = Math.Max(byPairs, byNodes) + (gbpsHops * slotsPerGbps * prices.SlotOnLink);

        // A plan with no hub is one from end to end, if all that may share a groomed carrier may share such a one.
        bool areAlike = problem.Demands.All(demand => demand.CanShareWith(problem.Demands[0]) && demand.Route.IsEmpty)
            && problem.Demands.All(demand => problem.ProtectionOf(demand) == Protection.None)
            && problem.DisjointGroups.IsEmpty;
        if (areAlike && endToEnd is { LeftOut.IsEmpty: true, Cost: { } withNoHub })
        {
            IEnumerable<int> hubs = Enumerable.Range(0, problem.Network.Nodes.Length).Where(problem.MayGroomAt);
            cost = Math.Min(Math.Max(cost, withNoHub), cost + hubs.Select(problem.SitePriceAt).Append(double.PositiveInfinity).Min());
        }

        return new PlanBounds { Cost = Math.Floor(cost * 1e6) / 1e6 };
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

    /// <summary>The least that a carrier costs, as a whole and for each Gb/s on it, and the price of a Gb/s at a hub.</summary>
    private sealed record CarrierPrices(double Whole, double PerGbps, double AtHub)
    {
        /// <summary>
        /// The least that the traffic between two nodes is charged. A share of each carrier's price is charged to all that it carries, and
        /// the rest to the traffic between its own ends, so no price is charged twice. All other traffic takes two carriers and a hub.
        /// </summary>
        public double ForPair(double gbps, double share)
        {
            double throughHub = (2 * share * PerGbps) + AtHub;
            double WithDirect(double direct) =>
                (share * PerGbps * direct) + ((1 - share) * Math.Max(Whole, PerGbps * direct)) + (throughHub * (gbps - direct));

            // The charge is linear on both sides of the load that pays for a whole carrier.
            double paying = PerGbps > 0 ? Math.Min(gbps, Whole / PerGbps) : gbps;
            return Math.Min(throughHub * gbps, Math.Min(WithDirect(paying), WithDirect(gbps)));
        }
    }
}
