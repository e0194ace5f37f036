using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Finds the route that a list of node names stands for.</summary>
internal static class NamedRoute
{
    /// <summary>Of parallel links it takes the shortest, and warns.</summary>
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
        if (names.CountBy(name => name).FirstOrDefault(visits => visits.Value > 1).Key is { } repeated)
        {
            string cause = $"The path visits '{repeated}' twice, which no lightpath does.";
            throw new InputException(source, line: null, cause, "Remove the loop.");
        }

        return new Route(network, names.Zip(names.Skip(1), (from, to) => FibreBetween(network, from, to, source, diagnostics)));
    }

    private static int FibreBetween(Network network, string from, string to, string source, Diagnostics diagnostics)
    {
        ImmutableArray<int> leaving = network.FibresFrom(network.NodeIndex(from));
        string EndOf(int fibre) => network.Nodes[network.Fibres[fibre].To].Name;

        int[] fibres = [.. leaving.Where(fibre => EndOf(fibre) == to).OrderBy(network.FibreKm)];
        if (fibres.Length == 0)
        {
            string neighbours = leaving.IsEmpty ? "no node" : string.Join(", ", leaving.Select(EndOf).Distinct());
            string cure = $"List every node on the way; '{from}' is linked to {neighbours}.";
            throw new InputException(source, line: null, $"No link leads from '{from}' to '{to}'.", cure);
        }

        string shortest = network.Links[network.Fibres[fibres[0]].Link].Id;
        if (fibres.Length > 1)
            diagnostics.Warn(source, line: null, $"Several links join '{from}' and '{to}'.", $"The shortest, '{shortest}', is used.");
        return fibres[0];
    }
}
