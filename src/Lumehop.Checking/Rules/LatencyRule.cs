using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>No path, working or backup, is longer than the latency of a demand on it allows.</summary>
internal static class LatencyRule
{
    // The planner may add the same lengths in another order.
    private const double RoundingAllowance = 1 + 1e-9;

    public static IEnumerable<Violation> Check(ImmutableArray<TracedConnection> connections)
    {
        foreach (TracedConnection traced in connections)
        {
            if (traced.Demands.Min(demand => demand.MaxLatencyMs) is not { } longest)
                continue;
            double km = traced.Lightpaths.Sum(lightpath => lightpath.Beams is [var beam, ..] ? beam.Route.LengthKm : 0);
            if (Latency.MsOf(km) > longest * RoundingAllowance)
            {
                FormattableString fault = $"takes {Latency.MsOf(km):0.####} ms over {km:0.###} km, and may take {longest} ms.";
                yield return Violation.Of(ViolationKind.Latency, traced.Connection, fault);
            }
        }
    }
}
