using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The requests that one connection serves. Its ends and constraints are those of the first.</summary>
/// <param name="Requests">Indices into the problem's requests.</param>
internal sealed record Job(int[] Requests, ModeSet[] ModeSets)
{
    public bool DropsLooseWaypoints { get; init; }

    /// <summary>For a carrier to or from a hub: its own ends. It has none of its request's rules, which hold for whole chains.</summary>
    public (int From, int To)? Ends { get; init; }

    /// <summary>For a live circuit that may move: where it is in service.</summary>
    public Home? Home { get; init; }

    public static Job Of(Infrastructure infrastructure, int[] requests)
    {
        ImmutableArray<Request> all = infrastructure.Problem.Requests;
        Demand first = all[requests[0]].Demand;
        if (requests.Length == 1)
            return new Job(requests, infrastructure.ModeSets.Alone(first));
        double gbps = requests.Sum(request => all[request].Demand.Gbps ?? 0);
        return new Job(requests, infrastructure.ModeSets.Shared(first, gbps, requests.Select(request => all[request].Demand)));
    }
}
