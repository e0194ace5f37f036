using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The plan holds each live circuit as it is. A circuit may only gain requests.</summary>
internal static class LiveRule
{
    public static IEnumerable<Violation> Check(ImmutableArray<TracedConnection> live, ImmutableArray<TracedConnection> connections)
    {
        ILookup<(string, bool), TracedConnection> planned = connections
            .Where(traced => traced.IsLive)
            .ToLookup(traced => (traced.Id, traced.IsBackup));
        foreach (TracedConnection circuit in live)
        {
            if (Change(circuit, planned[(circuit.Id, circuit.IsBackup)].FirstOrDefault()) is { } change)
                yield return Violation.Of(ViolationKind.Live, circuit.Connection, $"is live, but {change}.");
        }
    }

    private static FormattableString? Change(TracedConnection circuit, TracedConnection? planned)
    {
        if (planned is null)
            return $"the plan does not hold it";
        if (circuit.Connection.RequestIds.Except(planned.Connection.RequestIds).FirstOrDefault() is { } dropped)
            return $"no longer carries '{dropped}'";
        if (circuit.Lightpaths.Length != planned.Lightpaths.Length)
            return $"its number of lightpaths went from {circuit.Lightpaths.Length} to {planned.Lightpaths.Length}";
        foreach ((TracedLightpath before, TracedLightpath after) in circuit.Lightpaths.Zip(planned.Lightpaths))
        {
            if (!before.HasRouteOf(after))
                return $"lightpath {before.Number} has another route";
            if (!before.HasChannelOf(after))
                return $"lightpath {before.Number} has another channel";
            if (!before.HasModeOf(after))
                return $"lightpath {before.Number} has another mode";
        }

        return null;
    }
}
