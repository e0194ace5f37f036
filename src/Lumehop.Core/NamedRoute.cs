using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Finds the route that a list of node names stands for. Amplifier huts may be left out.</summary>
internal static class NamedRoute
{
    /// <summary>Of parallel links or sections it takes the shortest, and warns.</summary>
    /// <param name="source">Where the names came from, for errors.</param>
    public static Route Find(Network network, IReadOnlyList<string> names, string source, Diagnostics diagnostics)
    {
        InputError[] unknown = [.. names
            .Where(name => network.FindNode(name) is null)
            .Select(name => UnknownNode.Error(source, line: null, name, network))];
        if (unknown.Length > 0)
            throw new InputException(unknown);
        if (names.Count < 2)
            throw new InputException(source, line: null, "A path has at least two nodes.", "List them in order, as in A,B,C.");
        if (names.Where(name => !network.IsHut(network.NodeIndex(name))).CountBy(name => name)
            .FirstOrDefault(visits => visits.Value > 1).Key is { } repeated)
        {
            string cause = $"The path visits '{repeated}' twice, which no lightpath does.";
            throw new InputException(source, line: null, cause, "Remove the loop.");
        }

        IEnumerable<int[]> pieces = network.Sections.CutAtRoadms([.. names.Select(network.NodeIndex)]);
        return new Route(network, pieces.SelectMany(nodes => FibresAlong(network, nodes, source, diagnostics)));
    }

    private static int[] FibresAlong(Network network, int[] nodes, string source, Diagnostics diagnostics)
    {
        (string from, string to) = (network.Nodes[nodes[0]].Name, network.Nodes[nodes[^1]].Name);
        bool LeavesOutHuts(int[] way) => way.Length >= nodes.Length;
        int[][] ways = [.. network.Sections.Through(nodes).OrderBy(LeavesOutHuts).ThenBy(way => way.Sum(network.FibreKm))];
        if (ways.Length == 0)
            throw NoWay(network, nodes, source);
        string ids = string.Join(" + ", ways[0].Select(fibre => network.Links[network.Fibres[fibre].Link].Id));
        string which = LeavesOutHuts(ways[0]) == LeavesOutHuts(ways[^1]) ? "The shortest" : "The shortest with no other hut";
        if (ways.Length > 1)
            diagnostics.Warn(source, line: null, $"Several links join '{from}' and '{to}'.", $"{which}, '{ids}', is used.");
        return ways[0];
    }

    private static InputException NoWay(Network network, int[] nodes, string source)
    {
        string NameOf(int node) => network.Nodes[node].Name;
        (string from, string to) = (NameOf(nodes[0]), NameOf(nodes[^1]));
        int EndOf(int fibre)
        {
            while (network.Sections.Next(fibre) is var next and >= 0)
                fibre = next;
            return network.Fibres[fibre].To;
        }

        ImmutableArray<int> leaving = network.FibresFrom(nodes[0]);
        string neighbours = leaving.IsEmpty ? "no node" : string.Join(", ", leaving.Select(EndOf).Distinct().Select(NameOf));
        string cause = nodes.Length == 2
            ? $"No link leads from '{from}' to '{to}'."
            : $"No fibre pair leads from '{from}' to '{to}' by {Listing.Of(nodes[1..^1].Select(NameOf))}, and a hut cannot switch light.";
        string cure = $"List every {(network.HasHuts ? "ROADM" : "node")} on the way; '{from}' is linked to {neighbours}.";
        return new InputException(source, line: null, cause, cure);
    }
}
