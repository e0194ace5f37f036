using Lumehop.Model;

namespace Lumehop.Planning.Grooming;

/// <summary>What one carrier has room for.</summary>
/// <param name="Card">The part whose client ports limit it. Null where no part states any.</param>
internal sealed record CarrierSize(double Gbps, TransceiverPart? Card)
{
    public bool HasPortsFor(IEnumerable<Demand> services) => Card is null || Card.Takes(services);
}
