using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>A row of the table of live circuits, and the demand that it serves.</summary>
internal sealed record ListedCircuit(Connection Connection, Demand Demand, int Line);

/// <summary>Reads live circuits: <c>id,route,channel</c>, or <c>id,route,frequency,mode</c>. Judging them is left to the checker.</summary>
internal static class CircuitsTable
{
    public static bool IsCoherent(CellGrid grid)
    {
        Header header = Header.Find(grid, TableShapes.Circuits);
        return header.Has(Columns.Frequency) && (header.Has(Columns.Mode) || !header.Has(Columns.Channel));
    }

    /// <param name="problem">The network, equipment and settings. Its demands play no part.</param>
    /// <exception cref="InputException">A row cannot be read.</exception>
    public static List<ListedCircuit> Read(CellGrid grid, Problem problem, NodeNames nodes, Diagnostics diagnostics)
    {
        Table table = new(grid, TableShapes.Circuits, diagnostics, nodes);
        table.RequireRows(Limits.Connections);
        (CircuitRoute routes, CircuitSpectrum spectrum) = (new(grid.File, problem.Network, nodes, diagnostics), new(table, problem));
        spectrum.RequireColumns();
        (UniqueKeys working, UniqueKeys backups) = (new("The working circuit"), new("The backup of"));
        List<ListedCircuit> circuits = [];
        table.ReadRows(row =>
        {
            ConnectionRole role = RoleOf(row);
            string id = (role == ConnectionRole.Working ? working : backups).Claim(row.Text(Columns.CircuitId), row);
            Lightpath[] routed = routes.Read(row);
            (string from, string to) = (routed[0].Nodes[0], routed[^1].Nodes[^1]);
            ImmutableArray<Lightpath> lightpaths = [.. routed.Select((path, index) => spectrum.Assign(row, path, index, routed.Length))];
            Connection connection = new(id, from, to, lightpaths) { Role = role };
            circuits.Add(new ListedCircuit(connection, DemandOf(row, connection, problem), row.Line));
        });
        diagnostics.ThrowIfErrors();
        return Paired(circuits, grid.File, diagnostics);
    }

    public static ConnectionRole RoleOf(TableRow row) => NameText.Key(row.OptionalText(Columns.Role) ?? "") switch
    {
        "" or "working" or "work" or "primary" or "main" or "w" =>
            row.Flag(Columns.Backup) ? ConnectionRole.Protection : ConnectionRole.Working,
        "backup" or "protection" or "protect" or "secondary" or "standby" => ConnectionRole.Protection,
        _ => throw row.CellError(Columns.Role, "is not a role", "Write 'working' or 'backup'."),
    };

    private static Demand DemandOf(TableRow row, Connection connection, Problem problem)
    {
        double? gbps = problem.Grid.IsFlexible ? row.OptionalNumber(Columns.Gbps, 0, DemandList.MostGbps) : null;
        if (gbps == 0)
            throw row.CellError(Columns.Gbps, "is no rate", "Give the rate that the circuit carries, or empty the cell if it is full.");
        bool isSplit = connection.Lightpaths.Any(lightpath => lightpath.Carriers > 1);
        return new Demand(connection.Id, connection.From, connection.To)
        {
            Gbps = gbps ?? connection.Lightpaths.Min(lightpath => lightpath.Gbps),
            MaySplit = isSplit,
            MayShare = !problem.Grid.IsFlexible || gbps is not null,
            Protection = DemandTerms.ProtectionOf(row, problem.Settings.Protection),
            Details = row.Details(),
        };
    }

    /// <summary>Gives each demand the protection that its rows show.</summary>
    private static List<ListedCircuit> Paired(List<ListedCircuit> circuits, string file, Diagnostics diagnostics)
    {
        List<ListedCircuit> paired = [];
        foreach (IGrouping<string, ListedCircuit> rows in circuits.GroupBy(circuit => circuit.Connection.Id))
        {
            ListedCircuit[] paths = [.. rows.OrderBy(circuit => circuit.Connection.Role)];
            Protection[] stated = [.. paths.Select(path => path.Demand.Protection).OfType<Protection>().Distinct()];
            bool hasBackup = paths.Length > 1;
            Protection protection = stated.FirstOrDefault(hasBackup ? Protection.Link : Protection.None);
            if (paths[0].Connection.Role != ConnectionRole.Working)
            {
                string cause = $"The backup '{rows.Key}' has no working circuit.";
                diagnostics.Error(file, paths[0].Line, cause, "Give it the id of the circuit that it protects.");
            }
            else if (stated.Length > 1)
            {
                diagnostics.Error(file, paths[1].Line, $"The two rows of '{rows.Key}' differ in protection.", "State it once.");
            }
            else if ((protection != Protection.None) != hasBackup)
            {
                string cause = $"Circuit '{rows.Key}' has protection '{KebabCase.Of(protection)}' and {(hasBackup ? "a" : "no")} backup.";
                diagnostics.Error(file, paths[0].Line, cause, "A protected circuit has a second row with its id and the role 'backup'.");
            }

            Demand demand = paths[0].Demand with { Protection = protection, MaySplit = paths.Any(path => path.Demand.MaySplit) };
            paired.AddRange(paths.Select(path => path with { Demand = demand }));
        }

        diagnostics.ThrowIfErrors();
        return paired;
    }
}
