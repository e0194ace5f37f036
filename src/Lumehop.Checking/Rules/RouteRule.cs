namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath follows fibres of the network, in their direction, and visits no node twice.</summary>
internal static class RouteRule
{
    public static IEnumerable<Violation> Check(ImmutableArray<TracedLightpath> lightpaths) =>
        lightpaths.Where(traced => traced.Fault is not null).Select(traced => traced.Violation(ViolationKind.Route, $"{traced.Fault}"));
}
