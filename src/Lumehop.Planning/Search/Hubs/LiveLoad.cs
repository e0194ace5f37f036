using Lumehop.Model;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>What is fixed of a live carrier: its id, its route and the services that it has already.</summary>
internal sealed record LiveLoad(string Id, int[] Fibres, Demand[] Services)
{
    public double Gbps { get; } = Services.Sum(service => service.Gbps ?? 0);
}
