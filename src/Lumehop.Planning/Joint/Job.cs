using Lumehop.Model;
using Lumehop.Planning.Modes;

namespace Lumehop.Planning.Joint;

/// <summary>The requests that one connection serves. Its ends and constraints are those of the first.</summary>
/// <param name="Requests">Indices into the problem's requests.</param>
internal sealed record Job(int[] Requests, Rig[] Rigs)
{
    /// <summary>Whether its loose waypoints are ignored.</summary>
    public bool DropsWishes { get; init; }

    public static Job Of(Plant plant, int[] requests)
    {
        Demand first = plant.Problem.Requests[requests[0]].Demand;
        return new Job(requests, requests.Length == 1 ? plant.Rigs.Alone(first) : plant.Rigs.Shared(first, requests.Sum(request => plant.Problem.Requests[request].Demand.Gbps ?? 0)));
    }
}
