using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>A lower bound on the slots of requests, however a plan shares, splits and picks modes.</summary>
internal static class SlotNeeds
{
    // A carrier's load may exceed its rate by a tolerance, and rounding error must not lift a whole sum to the next integer.
    private const double RoundingAllowance = 1 - 2e-9;

    /// <summary>One request of each set that may share, with the slots that the set needs all the way between its ends.</summary>
    public static IEnumerable<(Request Request, long Slots)> Of(Problem problem, Request[] requests) => problem.Grid.IsFlexible
        ? Sharing.Groups(problem, requests).Select(group => (group[0], OfGroup(problem, group)))
        : requests.Select(request => (request, 1L));

    /// <summary>A split signal is never shared. Of one carrier, a demand takes the share that its rate fills.</summary>
    private static double ShareOfSlots(Demand demand, Signal signal) =>
        signal.Carriers > 1 ? signal.Slots : signal.Slots * demand.Gbps!.Value / signal.Gbps;

    private static long OfGroup(Problem problem, List<Request> group)
    {
        (long widest, double shares) = (0, 0);
        IEnumerable<Demand> demands = group.Select(request => request.Demand);
        foreach ((Demand demand, int count) in demands.CountBy<Demand, Demand>(demand => demand, ReferenceEqualityComparer.Instance))
        {
            Signal[] signals = [.. Signals.Alone(problem, demand)];
            if (signals.Length == 0)
                continue;
            widest = Math.Max(widest, demand.FixedChannel?.M ?? signals.Min(signal => signal.Slots));
            if (group.Count > 1)
                shares += count * signals.Min(signal => ShareOfSlots(demand, signal));
        }

        return Math.Max(widest, (long)Math.Ceiling(shares * RoundingAllowance));
    }
}
