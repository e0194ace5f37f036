using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Finds the spans of a live circuit whose route may leave out amplifier huts.</summary>
internal sealed class CircuitSpans(Network network, Action<TableRow, string, string> warn)
{
    /// <summary>Every node and link of the route. A route that is listed span by span stays as it is, for the checker to judge.</summary>
    /// <param name="links">None, or at least one span of each section that the nodes leave in doubt.</param>
    public (string[] Nodes, string[] Links) Complete(TableRow row, string[] names, string[] links)
    {
        int[] nodes = [.. names.Select(network.NodeIndex)];
        if (links.Length == nodes.Length - 1 && links.Index().All(link => Joins(link.Item, nodes[link.Index], nodes[link.Index + 1])))
            return (names, links);
        int[] fibres = [.. network.Sections.CutAtRoadms(nodes).SelectMany(piece => FibresAlong(row, piece, links))];
        Lightpath whole = new Route(network, fibres).ToLightpath(default);
        if (links.Except(whole.Links).FirstOrDefault() is { } stray)
            throw row.CellError(Columns.RouteLinks, $"has '{stray}', which is not on the route", "Give only the ids of links on the way.");
        return ([.. whole.Nodes], [.. whole.Links]);
    }

    private bool Joins(string id, int from, int to) =>
        network.FindLink(id) is { } link && network.FindFibre(link, from) is { } fibre && network.Fibres[fibre].To == to;

    private int[] FibresAlong(TableRow row, int[] nodes, string[] links)
    {
        int[][] ways = [.. network.Sections.Through(nodes)];
        string ends = $"from '{network.Nodes[nodes[0]].Name}' to '{network.Nodes[nodes[^1]].Name}'";

        // Nodes that no one section passes are taken span by span: the checker warns of the change of pair.
        if (ways.Length == 0 && nodes.Length > 2)
            return [.. nodes.Zip(nodes.Skip(1)).SelectMany(hop => FibresAlong(row, [hop.First, hop.Second], links))];
        if (ways.Length == 0)
            throw row.Error($"No link leads {ends}.", "List every ROADM on the way. Amplifier huts may be left out.");
        int[][] named = [.. ways.Where(way => way.Any(fibre => links.Contains(LinkOf(fibre))))];
        if ((named.Length > 0 ? named : ways) is [var only])
            return only;
        const string Cure = "Name a hut that tells them apart, or one of its spans in the column 'links'.";
        if (named.Length > 0 || ways.Where(way => way.Length == nodes.Length - 1).ToArray() is not [var direct])
            throw row.Error($"Several sections lead {ends}.", Cure);
        warn(row, $"Several sections lead {ends}, and the one with no other hut is taken.", Cure);
        return direct;
    }

    private string LinkOf(int fibre) => network.Links[network.Fibres[fibre].Link].Id;
}
