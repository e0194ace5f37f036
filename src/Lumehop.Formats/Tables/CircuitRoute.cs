using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the route of a live circuit, and cuts it into lightpaths at its regenerators.</summary>
internal sealed class CircuitRoute(string file, Network network, NodeNames nodes)
{
    private static readonly string[] Dividers = ["|", "->", "→", ">", ";", ",", " - ", " – ", "-"];

    /// <summary>The lightpaths have no spectrum yet.</summary>
    public Lightpath[] Read(TableRow row)
    {
        string[] route = Names(row, row.Text(Columns.Route));
        if (route.Length < 2)
            throw row.CellError(Columns.Route, "has fewer than two nodes", "List every node on the way, as in 'A|B|C'.");
        foreach ((Column column, string end) in new[] { (Columns.From, route[0]), (Columns.To, route[^1]) })
        {
            if (row.OptionalText(column) is not null && network.Nodes[row.Node(column, nodes)].Name != end)
                throw row.CellError(column, $"is not that end of the route, which is '{end}'", "List every node in the route, both ends included.");
        }

        string[] links = row.List(Columns.RouteLinks);
        if (links.Length > 0 && links.Length != route.Length - 1)
            throw row.CellError(Columns.RouteLinks, Invariant($"lists {links.Length} links for a route of {route.Length - 1}"), "Give the id of each link on the way, or none.");
        int[] cuts = [0, .. Joints(row, route), route.Length - 1];
        return [.. cuts.Zip(cuts.Skip(1), (start, end) => new Lightpath([.. route[start..(end + 1)]], links.Length == 0 ? [] : [.. links[start..end]], default))];
    }

    private IEnumerable<int> Joints(TableRow row, string[] route)
    {
        if (row.OptionalText(Columns.RegeneratedAt) is not { } text || (!nodes.Has(text) && NameText.Key(text) is "" or "none" or "na"))
            return [];
        int[] PlacesOf(string node) => [.. Enumerable.Range(1, route.Length - 2).Where(place => route[place] == node)];
        return Names(row, text).Distinct().Select(node => PlacesOf(node) switch
        {
            [var only] => only,
            [] => throw row.Error($"The regenerator at '{node}' is not between the ends of the route.", "Name only nodes that the circuit passes."),
            _ => throw row.Error($"The route passes '{node}' twice, so the place of its regenerator is not clear.", "Give such a circuit in a plan file."),
        }).Order();
    }

    /// <summary>A name may hold a divider, so the one that gives the most known nodes is taken.</summary>
    private string[] Names(TableRow row, string text)
    {
        string[] names = nodes.Has(text) ? [text] : Dividers
            .Select(divider => text.Split(divider, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .MaxBy(parts => (parts.Length > 0 && parts.All(nodes.Has), parts.Count(nodes.Has)))!;
        return [.. names.Select(name => network.Nodes[nodes.IndexOf(name, file, row.Line)].Name)];
    }
}
