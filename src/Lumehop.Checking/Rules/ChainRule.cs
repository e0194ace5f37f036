using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The lightpaths of a connection lead from its source to its destination, each starting where the last ended.</summary>
internal static class ChainRule
{
    public static IEnumerable<Violation> Check(Plan plan) => plan.Connections.SelectMany(Check);

    private static IEnumerable<Violation> Check(Connection connection)
    {
        ImmutableArray<Lightpath> lightpaths = connection.Lightpaths;
        if (lightpaths.IsEmpty)
        {
            yield return Violation.Of(ViolationKind.Route, connection, $"has no lightpath.");
            yield break;
        }

        // A lightpath without nodes is left to the route rule.
        if (lightpaths[0].Nodes is [var first, ..] && first != connection.From)
            yield return Violation.Of(ViolationKind.Ends, connection, $"starts at '{first}', not at '{connection.From}'.");
        for (int joint = 1; joint < lightpaths.Length; joint++)
        {
            if (lightpaths[joint - 1].Nodes is [.., var end] && lightpaths[joint].Nodes is [var start, ..] && end != start)
            {
                FormattableString fault = $"has a gap: lightpath {joint} ends at '{end}', and the next starts at '{start}'.";
                yield return Violation.Of(ViolationKind.Route, connection, fault);
            }
        }

        if (lightpaths[^1].Nodes is [.., var last] && last != connection.To)
            yield return Violation.Of(ViolationKind.Ends, connection, $"ends at '{last}', not at '{connection.To}'.");
    }
}
