using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>No node regenerates more than its pool allows, and none that cannot. Live circuits draw on the pools first.</summary>
internal static class RegeneratorRule
{
    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        Network network = problem.Network;
        long[] used = new long[network.Nodes.Length];
        foreach (TracedConnection traced in connections.OrderByDescending(traced => traced.IsLive))
        {
            Finding Found(FormattableString fault, bool isWarning = false) =>
                new(Violation.Of(ViolationKind.Regenerators, traced.Connection, fault), isWarning);
            foreach ((string name, int regenerators) in traced.Connection.Joints)
            {
                // An unknown node is left to the route rule.
                if (network.FindNode(name) is not { } node)
                    continue;
                int pool = problem.Settings.RegeneratorPools?.GetValueOrDefault(name) ?? int.MaxValue;
                if (network.Nodes[node].Type == NodeType.Ila)
                    yield return Found($"is regenerated at '{name}', an amplifier hut.");
                else if (!network.Nodes[node].CanRegenerate && !traced.IsLive)
                    yield return Found($"is regenerated at '{name}', which cannot host a regenerator.");
                else if ((used[node] += regenerators) > pool)
                    yield return Found($"takes regenerator {used[node]} at '{name}', whose pool holds {pool}.", isWarning: traced.IsLive);
            }
        }
    }
}
