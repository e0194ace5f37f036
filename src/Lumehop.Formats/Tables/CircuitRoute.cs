using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the route of a live circuit, and cuts it into lightpaths at its regenerators.</summary>
internal sealed class CircuitRoute(string file, Network network, NodeNames nodes, Diagnostics diagnostics)
{
    private static readonly string[] NodeSeparators = ["|", "->", "→", ">", ";", ",", " - ", " – ", "-"];

    private readonly CircuitSpans _spans = new(network, (row, cause, cure) => diagnostics.Warn(file, row.Line, cause, cure));

    /// <summary>The lightpaths have no spectrum yet.</summary>
    public Lightpath[] Read(TableRow row)
    {
        string[] route = Names(row, row.Text(Columns.Route));
        if (route.Length < 2)
            throw row.CellError(Columns.Route, "has fewer than two nodes", "List every node on the way, as in 'A|B|C'.");
        RequireEnd(row, Columns.From, route[0]);
        RequireEnd(row, Columns.To, route[^1]);
        string[] links = row.List(Columns.RouteLinks);
        if (network.HasHuts)
            (route, links) = _spans.Complete(row, route, links);
        if (links.Length > 0 && links.Length != route.Length - 1)
        {
            string fault = Invariant($"lists {links.Length} links for a route of {route.Length - 1}");
            throw row.CellError(Columns.RouteLinks, fault, "Give the id of each link on the way, or none.");
        }

        Lightpath Between(int start, int end) =>
            new([.. route[start..(end + 1)]], links.Length == 0 ? [] : [.. links[start..end]], default);

        int[] cuts = [0, .. RegeneratorPositions(row, route), route.Length - 1];
        return [.. cuts.Zip(cuts.Skip(1), Between)];
    }

    private void RequireEnd(TableRow row, Column column, string end)
    {
        if (row.OptionalText(column) is null || network.Nodes[row.Node(column, nodes)].Name == end)
            return;
        string fault = $"is not that end of the route, which is '{end}'";
        throw row.CellError(column, fault, "List every node in the route, both ends included.");
    }

    private IEnumerable<int> RegeneratorPositions(TableRow row, string[] route)
    {
        if (row.OptionalText(Columns.RegeneratedAt) is not { } text || (!nodes.Has(text) && NameText.Key(text) is "" or "none" or "na"))
            return [];
        return Names(row, text).Distinct().Select(node => RegeneratorPosition(row, route, node)).Order();
    }

    private static int RegeneratorPosition(TableRow row, string[] route, string node)
    {
        int[] positions = [.. Enumerable.Range(1, route.Length - 2).Where(position => route[position] == node)];
        if (positions is [var only])
            return only;
        (string cause, string cure) = positions.Length == 0
            ? ($"The regenerator at '{node}' is not between the ends of the route.", "Name only nodes that the circuit passes.")
            : ($"The route passes '{node}' twice, so the place of its regenerator is not clear.", "Give such a circuit in a plan file.");
        throw row.Error(cause, cure);
    }

    /// <summary>A name may hold a separator, so the one that gives the most known nodes is taken.</summary>
    private string[] Names(TableRow row, string text)
    {
        string[] names = nodes.Has(text) ? [text] : NodeSeparators
            .Select(separator => text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .MaxBy(parts => (parts.Length > 0 && parts.All(nodes.Has), parts.Count(nodes.Has)))!;
        return [.. names.Select(name => network.Nodes[nodes.IndexOf(name, file, row.Line)].Name)];
    }
}
