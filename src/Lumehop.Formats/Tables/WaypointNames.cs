using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>
/// Reads and writes lists of nodes and links, such as <c>Lyon|Paris-Lille</c>. A prefix tells a node from a link of the same name.
/// </summary>
internal sealed class WaypointNames(string file, Network network, NodeNames nodes)
{
    private const string NodePrefix = "node:", LinkPrefix = "link:";

    /// <summary>A table can hold only strict waypoints, so loose ones are left out.</summary>
    public static string? Write(IEnumerable<Waypoint> waypoints, Network? network)
    {
        string[] names = [.. waypoints.Where(waypoint => !waypoint.Loose).Select(waypoint => PrefixOf(waypoint, network) + waypoint.Name)];
        return names.Length == 0 ? null : string.Join('|', names);
    }

    public ImmutableArray<Waypoint> Read(TableRow row, Column column) => [.. row.List(column).Select(name => Find(row, name))];

    private Waypoint Find(TableRow row, string name) => (nodes.Has(name), network.FindLink(name) is not null) switch
    {
        (true, true) => throw row.Error($"'{name}' is both a node and a link.", $"Write '{NodePrefix}{name}' or '{LinkPrefix}{name}'."),
        (true, false) => Node(row, name),
        (false, true) => new Waypoint(WaypointKind.Link, name),
        _ when After(NodePrefix, name) is { } node => Node(row, node),
        _ when After(LinkPrefix, name) is { } link && network.FindLink(link) is not null => new Waypoint(WaypointKind.Link, link),
        _ => throw row.Error($"'{name}' is neither a node nor a link of the network.", Suggestion(name)),
    };

    private string Suggestion(string name)
    {
        IEnumerable<string> known = network.Nodes.Select(node => node.Name).Concat(network.Links.Select(link => link.Id));
        return NearestName.Suggest(name, known, "Give node names or link ids, with '|' between them.");
    }

    private Waypoint Node(TableRow row, string name) => new(WaypointKind.Node, network.Nodes[nodes.IndexOf(name, file, row.Line)].Name);

    /// <summary>Empty unless a node and a link share the name.</summary>
    private static string PrefixOf(Waypoint waypoint, Network? network)
    {
        string name = waypoint.Name;
        if (network?.FindLink(name) is null || !network.Nodes.Any(node => NameText.Fold(node.Name) == NameText.Fold(name)))
            return "";
        return waypoint.Kind == WaypointKind.Node ? NodePrefix : LinkPrefix;
    }

    private static string? After(string prefix, string name) =>
        name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? name[prefix.Length..].Trim() : null;
}
