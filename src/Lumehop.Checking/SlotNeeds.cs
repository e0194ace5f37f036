using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>The spectrum that a certificate may count on, however a plan shares, splits and picks modes.</summary>
internal static class SlotNeeds
{
    // A carrier may be loaded a hair over its rate, and a sum that is whole must not be rounded up for its last digit.
    private const double RoundingAllowance = 1 - 2e-9;

    /// <summary>One request of each set that may share, with the slots that the set needs all the way between its ends.</summary>
    public static IEnumerable<(Request Request, long Slots)> Of(Problem problem, Request[] requests) => problem.Band is null
        ? requests.Select(request => (request, 1L))
        : Sharing.Groups(problem, requests).Select(group => (group[0], OfGroup(problem, group)));

    private static long OfGroup(Problem problem, List<Request> group)
    {
        (long widest, double shares) = (0, 0);
        foreach ((Demand demand, int count) in group.CountBy<Request, Demand>(request => request.Demand, ReferenceEqualityComparer.Instance))
        {
            Signal[] signals = [.. Signals.Alone(problem, demand)];
            if (signals.Length == 0)
                continue;
            widest = Math.Max(widest, demand.FixedChannel?.M ?? signals.Min(signal => signal.Slots));
            if (group.Count > 1)
                shares += count * signals.Min(signal => signal.Carriers > 1 ? signal.Slots : signal.Slots * demand.Gbps!.Value / signal.Gbps);
        }

        return Math.Max(widest, (long)Math.Ceiling(shares * RoundingAllowance));
    }
}
