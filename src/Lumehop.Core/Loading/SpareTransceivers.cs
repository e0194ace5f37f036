using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Turns the ports that the traffic leaves free into regenerator pools.</summary>
internal static class SpareTransceivers
{
    /// <summary>
    /// A port has a transmitter and a receiver, so one serves a connection that starts and one that ends, or regenerates one.
    /// </summary>
    public static ImmutableSortedDictionary<string, int> Pools(
        string file, Dictionary<string, NodeCount> ports, IReadOnlyList<Demand> demands, bool duplex, Diagnostics diagnostics)
    {
        Dictionary<string, int> starting = Totals(demands, demand => demand.From);
        Dictionary<string, int> ending = Totals(demands, demand => demand.To);
        Dictionary<string, int> pools = [];
        foreach (string node in ports.Keys.Union(starting.Keys).Union(ending.Keys))
        {
            (int starts, int ends) = (starting.GetValueOrDefault(node), ending.GetValueOrDefault(node));
            int needed = duplex ? starts + ends : Math.Max(starts, ends);
            bool listed = ports.TryGetValue(node, out NodeCount given);
            if (given.Count >= needed)
            {
                pools[node] = given.Count - needed;
                continue;
            }

            diagnostics.Error(
                file,
                listed ? given.Line : null,
                Invariant($"The traffic of '{node}' needs more transceivers than it has: {needed} against {given.Count}."),
                Invariant($"{(listed ? "Give it" : "Add a row with")} at least {needed}."));
        }

        return pools.ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    private static Dictionary<string, int> Totals(IEnumerable<Demand> demands, Func<Demand, string> end) =>
        demands.AggregateBy(end, 0, (total, demand) => total + demand.Count).ToDictionary();
}
