using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>The circuits of an exported table of lightpaths, and the requests that they serve.</summary>
internal sealed record ExportedCircuits(
    List<Connection> Connections, List<Demand> Demands, Dictionary<string, int> Lines, List<string> Blocked);

/// <summary>Reads an exported table of lightpaths as live circuits. Its rows may be in any order. The checker judges them.</summary>
internal sealed class CircuitLightpaths(Table table, Problem problem, NodeNames nodes, Diagnostics diagnostics)
{
    private readonly CircuitSpectrum _spectrum = new(table, problem) { Frequency = CircuitExport.Centre };

    /// <exception cref="InputException">A row cannot be read.</exception>
    public ExportedCircuits Read()
    {
        table.RequireRows();
        _spectrum.RequireColumns();
        (List<Entry> entries, ExportedCircuits found) = ([], new([], [], [], []));
        table.ReadRows(row =>
        {
            string id = row.Text(CircuitExport.Connection);
            if (NameText.Key(row.OptionalText(CircuitExport.Status) ?? "") == "blocked")
                found.Blocked.Add(id);
            else
                entries.Add(new Entry(row, id, CircuitsTable.RoleOf(row), NumberOf(row), LightpathOf(row)));
        });
        diagnostics.ThrowIfErrors();
        CircuitRequests requests = new(problem, diagnostics, table);
        foreach (IGrouping<string, Entry> circuit in entries.GroupBy(entry => entry.Id))
            diagnostics.Attempt(table.File, circuit.First().Row.Line, () => Add([.. circuit], requests, found));
        diagnostics.ThrowIfErrors();
        return found;
    }

    private static void Add(Entry[] entries, CircuitRequests requests, ExportedCircuits found)
    {
        Connection[] paths = [.. entries.GroupBy(entry => entry.Role).OrderBy(path => path.Key).Select(Chain)];
        TableRow row = entries.MinBy(entry => (entry.Role, entry.Number))!.Row;
        if (paths[0].Role != ConnectionRole.Working)
            throw row.Error($"The backup '{paths[0].Id}' has no working circuit.", "Put its rows back, or remove those of the backup.");
        Demand[] demands = requests.Of(row, paths);
        ImmutableArray<string> ids = [.. demands.Select(demand => demand.Id)];

        // A groomed plan's carrier has an id of its own, and a circuit is named after its first request.
        string id = ids.Contains(paths[0].Id) ? paths[0].Id : ids[0];
        found.Connections.AddRange(paths.Select(path => path with { Id = id, Demands = ids.Length > 1 ? ids : [] }));
        found.Demands.AddRange(demands);
        found.Lines[id] = row.Line;
    }

    private static Connection Chain(IEnumerable<Entry> ofOnePath)
    {
        Entry[] entries = [.. ofOnePath.OrderBy(entry => entry.Number)];
        foreach ((int index, Entry entry) in entries.Index().Where(entry => entry.Item.Number != entry.Index + 1))
        {
            string fault = entry.Number > index ? Invariant($"lacks lightpath {index + 1}") : Invariant($"has lightpath {index} twice");
            throw entry.Row.Error($"Connection '{entry.Id}' {fault}.", "Keep or remove all the rows of a connection together.");
        }

        (string from, string to) = (entries[0].Lightpath.Nodes[0], entries[^1].Lightpath.Nodes[^1]);
        (TableRow last, string id) = (entries[^1].Row, entries[0].Id);

        // Otherwise a circuit that has lost its last row would pass as a shorter one.
        if (last.OptionalText(CircuitExport.To) is { } end && NameText.Fold(end) != NameText.Fold(to))
            throw last.Error($"Connection '{id}' runs to '{end}', but its last lightpath ends at '{to}'.", "List all its lightpaths.");
        return new Connection(id, from, to, [.. entries.Select(entry => entry.Lightpath)]) { Role = entries[0].Role };
    }

    private static int NumberOf(TableRow row) => CircuitSpectrum.Whole(row, CircuitExport.Lightpath, row.Text(CircuitExport.Lightpath));

    /// <summary>A name may hold the separator, so the longest run of pieces that is a known name is taken.</summary>
    private static IEnumerable<string> Split(string text, string separator, Func<string, bool> isKnown)
    {
        const int MostPieces = 8;
        string[] pieces = text.Split(separator);
        for (int start = 0, count; start < pieces.Length; start += count)
        {
            string Joined(int length) => string.Join(separator, pieces, start, length).Trim();
            count = Enumerable.Range(1, Math.Min(MostPieces, pieces.Length - start)).LastOrDefault(length => isKnown(Joined(length)), 1);
            yield return Joined(count);
        }
    }

    private Lightpath LightpathOf(TableRow row)
    {
        Network network = problem.Network;
        bool IsLink(string id) => network.FindLink(id) is not null;
        string NodeNamed(string name) => network.Nodes[nodes.IndexOf(name, table.File, row.Line)].Name;
        string[] route = [.. Split(row.Text(Columns.Route), ">", nodes.Has).Select(NodeNamed)];
        if (route.Length < 2)
            throw row.CellError(Columns.Route, "has fewer than two nodes", "List every node on the way, as in 'A > B > C'.");
        string[] links = row.OptionalText(Columns.RouteLinks) is { } ids ? [.. Split(ids, ",", IsLink)] : [];
        Lightpath lightpath = _spectrum.Assign(row, new Lightpath([.. route], [.. links], default), index: 0, count: 1);
        if (lightpath.Channel is not { } least || row.OptionalText(CircuitExport.SlotWidth) is not { } width)
            return lightpath;
        FlexChannel channel = new(least.N, CircuitSpectrum.Whole(row, CircuitExport.SlotWidth, width));
        return lightpath with { Channel = channel, Slots = problem.Band!.Covering(channel) };
    }

    private sealed record Entry(TableRow Row, string Id, ConnectionRole Role, int Number, Lightpath Lightpath);
}
