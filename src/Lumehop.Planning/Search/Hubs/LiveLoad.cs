using Lumehop.Model;
using Lumehop.Planning.Grooming;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>What is fixed of a live carrier: its id, its route and the services that it has already.</summary>
/// <param name="Steps">Its live rate at no price, and then those that it may be raised to.</param>
internal sealed record LiveLoad(string Id, int[] Fibres, Demand[] Services, RaiseStep[] Steps)
{
    public double Gbps { get; } = Services.Sum(service => service.Gbps ?? 0);

    /// <summary>The price of a mode that holds a load. A raise counts for one unit more, so that none is made for nothing.</summary>
    public long PriceAt(double load) => Signals.Holds(Steps[0].Gbps, load) ? 0 : 1 + (RaiseStep.For(Steps, load) ?? Steps[^1]).Price;
}
