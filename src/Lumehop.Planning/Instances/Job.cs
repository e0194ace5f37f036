using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The requests that one connection serves. Its ends and constraints are those of the first.</summary>
/// <param name="Requests">Indices into the problem's requests.</param>
internal sealed record Job(int[] Requests, ModeSet[] ModeSets)
{
    /// <summary>Whether its loose waypoints are ignored.</summary>
    public bool DropsLooseWaypoints { get; init; }

    public static Job Of(Infrastructure infrastructure, int[] requests)
    {
        Demand first = infrastructure.Problem.Requests[requests[0]].Demand;
        return new Job(requests, requests.Length == 1 ? infrastructure.ModeSets.Alone(first) : infrastructure.ModeSets.Shared(first, requests.Sum(request => infrastructure.Problem.Requests[request].Demand.Gbps ?? 0)));
    }
}
