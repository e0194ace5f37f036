using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads traffic: a square matrix, or a list of <c>from,to</c> with <c>count</c>, <c>gbps</c>, both, or a <c>volume</c>.</summary>
internal sealed class TrafficTable(Table table, Network network, NodeNames nodes, TrafficRules rules, DemandList demands)
{
    /// <summary>The rate of a connection that is one carrier of any mode.</summary>
    public const string AnyRate = "any";

    private static readonly Column[] Amounts = [Columns.Count, Columns.Gbps, Columns.Volume];

    private readonly WaypointNames _waypoints = new(table.File, network, nodes);

    /// <summary>Faults in single rows are left in the diagnostics.</summary>
    public static List<Demand> Read(CellGrid grid, Network network, TrafficRules rules, Diagnostics diagnostics)
    {
        NodeNames nodes = new(network, rules.AmbiguousNames);
        DemandList demands = new(grid.File, network, rules, diagnostics);
        if (!IsList(grid) && MatrixLayout.Find(grid) is { } layout)
        {
            new TrafficMatrix(grid, layout, nodes, diagnostics).AddTo(demands, rules);
        }
        else
        {
            Table table = new(grid, TableShapes.Traffic, diagnostics, nodes);
            if (!Amounts.Any(table.Has))
                Lookalikes.RefuseRates(table);
            table.RequireAny(Amounts);
            table.RequireRows();
            RequireOneAmount(table);
            if (!table.Has(Columns.Protection))
                Lookalikes.RefuseProtection(table);
            table.ReadRows(new TrafficTable(table, network, nodes, rules, demands).Add);
            WarnOfEmptyCounts(table, diagnostics);
            if (!table.Has(Columns.Gbps) && !rules.PlansWavelengths && demands.LacksRates)
                Lookalikes.RefuseRates(table);
        }

        return demands.Finish();
    }

    public static bool IsList(CellGrid grid)
    {
        Header header = Header.Find(grid, TableShapes.Traffic);
        if (!header.Fits(TableShapes.Traffic) || header.Headings.Find(heading => Amounts.Contains(heading.Column)) is not { } amount)
            return false;

        // "Gb/s,A,B" is also the top of a matrix of the nodes A and B.
        return !header.Headings.Exists(heading => heading.IsFallback) || MatrixLayout.Find(grid)?.NameColumn != amount.Index;
    }

    /// <summary>Whether a list has, or seems to have, a column of rates. Its rows may be faulty.</summary>
    /// <exception cref="InputException">Its header is faulty.</exception>
    public static bool HasRateColumn(CellGrid grid)
    {
        Table table = new(grid, TableShapes.Traffic, new Diagnostics());
        return table.Has(Columns.Gbps) || Lookalikes.HasRates(table);
    }

    /// <summary>Beside a count or a rate, a column such as "Demand" may hold names, but not a second amount.</summary>
    private static void RequireOneAmount(Table table)
    {
        if (table.HeadingOf(Columns.Volume) is { } volume
            && (table.HeadingOf(Columns.Count) ?? table.HeadingOf(Columns.Gbps)) is { } other
            && table.Rows.Any(row => NumberText.Parse(row.OptionalText(Columns.Volume) ?? "") is not null))
        {
            string cause = $"Both '{other.Text}' and '{volume.Text}' could be the traffic.";
            throw table.HeaderError(cause, "Remove or rename one. The rate of each connection goes under 'gbps'.");
        }
    }

    private static void WarnOfEmptyCounts(Table table, Diagnostics diagnostics)
    {
        if (table.HeadingOf(Columns.Count) is not { } count)
            return;
        int[] lines = [.. table.Rows.Zip(table.CellsAt(count.Index)).Where(row => row.Second.Length == 0).Select(row => row.First.Line)];
        if (lines.Length == 0)
            return;
        string cause = FormattableString.Invariant($"A row with an empty '{count.Text}' is one connection. Such rows: {lines.Length}.");
        diagnostics.Warn(table.File, lines[0], cause, "Write 0 for none.");
    }

    private static (double Value, bool IsRate)? Amount(TableRow row, Column column) => row.OptionalQuantity(column, Units.Rate) switch
    {
        ( < 0, _) => throw row.CellError(column, "is negative", "Give 0 or more."),
        var amount => amount,
    };

    private void Add(TableRow row)
    {
        (int from, int to) = (row.Node(Columns.From, nodes), row.Node(Columns.To, nodes));
        string? id = row.OptionalText(Columns.DemandId);
        DemandTerms terms = DemandTerms.Read(row, _waypoints, network.Nodes[from].Name, network.Nodes[to].Name, rules.Protection);
        Column[] rates = table.Has(Columns.Count) || table.Has(Columns.Gbps) ? [Columns.Gbps, Columns.Count] : [Columns.Volume];
        terms = WithSignal(row, terms) with { ClientType = ClientCells.TypeIn(Array.ConvertAll(rates, row.OptionalText)) };
        if (table.Has(Columns.Count) || table.Has(Columns.Gbps))
        {
            AddConnections(row, from, to, id, terms);
            return;
        }

        (double volume, bool isRate) = Amount(row, Columns.Volume) ?? throw row.Empty(Columns.Volume);
        if (isRate)
            demands.AddRate(from, to, volume, id, row.Line, terms);
        else
            demands.AddVolume(from, to, volume, id, row.Line, terms);
    }

    private DemandTerms WithSignal(TableRow row, DemandTerms terms)
    {
        (string? mode, string? frequency) = (row.OptionalText(Columns.FixedMode), row.OptionalText(Columns.Frequency));
        if (rules.PlansWavelengths && (mode ?? frequency) is not null)
        {
            Column column = mode is null ? Columns.Frequency : Columns.FixedMode;
            string aside = $"or add the row {UserHeadings.Row(table.HeadingOf(column)!.Text, UserHeadings.Keep)} to --columns.";
            throw row.CellError(column, "has a meaning only under the coherent model", $"Use --qot coherent, {aside}");
        }

        double? ghz = frequency is null ? null : new FlexChannel(CircuitSpectrum.Centre(row, frequency), M: 1).CentreGhz;
        return terms with { Mode = mode, FrequencyThz = ghz / 1000 };
    }

    private void AddConnections(TableRow row, int from, int to, string? id, DemandTerms terms)
    {
        switch (Amount(row, Columns.Count), Rate(row))
        {
            case (null, null):
                throw row.Empty(table.Has(Columns.Count) ? Columns.Count : Columns.Gbps);
            case (null, { } gbps):
                demands.AddRate(from, to, gbps, id, row.Line, terms);
                break;
            case ((var gbps, IsRate: true), null):
                demands.AddRate(from, to, gbps, id, row.Line, terms);
                break;
            case ((not 0, _), null) when table.Has(Columns.Gbps) && row.OptionalText(Columns.Gbps) is null:
                string cause = $"The cell in column '{table.HeadingOf(Columns.Gbps)!.Text}' is empty.";
                throw row.Error(cause, $"Give the rate of each connection, or write '{AnyRate}' for one carrier of any mode.");
            case ((_, IsRate: true), _):
                throw row.CellError(Columns.Count, "is a rate, and the row has another", "Write the number of connections.");
            case ((var count, _), var gbps):
                double connections = rules.Scale is null ? row.Count(Columns.Count, Limits.Connections) : count;
                demands.AddCount(from, to, connections, gbps, id, row.Line, terms);
                break;
        }
    }

    private double? Rate(TableRow row)
    {
        if (row.OptionalText(Columns.Gbps) is not { } text || text.Equals(AnyRate, StringComparison.OrdinalIgnoreCase))
            return null;
        string heading = table.HeadingOf(Columns.Gbps)!.Text;
        if (NumberText.Parse(text) is null && ClientCells.GbpsOf(text) is null)
        {
            string aside = $"If the column holds no rates, add the row {UserHeadings.Row(heading, UserHeadings.Keep)} to --columns.";
            throw row.CellError(Columns.Gbps, "is not a number or a client type", $"Write one such as 100G, 100GE or OTU4. {aside}");
        }

        return Amount(row, Columns.Gbps) switch
        {
            (not 0, IsRate: false) when rules.VolumesAreGbps != true => throw row.CellError(
                Columns.Gbps, "has no unit", "Write it as in '100G', name the column 'gbps' or 'count', or add --traffic-unit gbps."),
            var rate => rate?.Value,
        };
    }
}
