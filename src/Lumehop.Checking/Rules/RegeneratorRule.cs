using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>No node regenerates more than its pool allows, and no amplifier hut regenerates at all.</summary>
internal static class RegeneratorRule
{
    public static IEnumerable<Violation> Check(Plan plan)
    {
        Network network = plan.Problem.Network;
        long[] used = new long[network.Nodes.Length];
        foreach (Connection connection in plan.Connections)
        {
            foreach ((string name, int regenerators) in connection.Joints)
            {
                // An unknown node is left to the route rule.
                if (network.FindNode(name) is not { } node)
                    continue;
                int pool = plan.Problem.RegeneratorLimit(node);
                if (network.Nodes[node].Type == NodeType.Ila)
                    yield return Violation.Of(ViolationKind.Regenerators, connection.Id, $"is regenerated at '{name}', an amplifier hut.");
                else if ((used[node] += regenerators) > pool)
                    yield return Violation.Of(ViolationKind.Regenerators, connection.Id, $"takes regenerator {used[node]} at '{name}', whose pool holds {pool}.");
            }
        }
    }
}
