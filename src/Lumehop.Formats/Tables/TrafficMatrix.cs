namespace Lumehop.Formats.Tables;

/// <summary>Reads a square matrix, in which each row is a source and each column a destination.</summary>
internal sealed class TrafficMatrix
{
    private readonly string _file;
    private readonly MatrixLayout _layout;
    private readonly NodeNames _nodes;
    private readonly Diagnostics _diagnostics;
    private readonly GridRow _header;
    private readonly List<GridRow> _rows;
    private readonly NumberReader _numbers;
    private readonly double? _unitSize;
    private readonly OrderedDictionary<int, int> _columnByNode = [];
    private readonly OrderedDictionary<int, GridRow> _rowByNode = [];
    private readonly HashSet<int> _ignoredColumns = [];

    public TrafficMatrix(CellGrid grid, MatrixLayout layout, NodeNames nodes, Diagnostics diagnostics)
    {
        (_file, _layout, _nodes, _diagnostics, _header) = (grid.File, layout, nodes, diagnostics, grid.Rows[layout.RowIndex]);
        _rows = [.. grid.Rows.Skip(layout.RowIndex + 1).Where(row => !Remarks.IsComment(row) && !IsTotals(row[layout.NameColumn]))];
        _numbers = new NumberReader(grid, _rows.SelectMany(row => ColumnsUpTo(row.Cells.Length).Select(column => (row, column))));
        _unitSize = layout.Shift == 0 ? UnitIn(_header[layout.NameColumn]) : null;
    }

    public void AddTo(DemandList demands, TrafficRules rules)
    {
        ReadNames();
        _diagnostics.ThrowIfErrors();
        OrderedDictionary<(int From, int To), Cell> cells = ReadCells();
        _diagnostics.ThrowIfErrors();
        bool countsOnce = rules.Duplex && IsSymmetric(cells);
        bool holdsCounts = rules.VolumesAreGbps != true && cells.Values.All(cell => !cell.IsRate && double.IsInteger(cell.Value));
        foreach (((int from, int to), Cell cell) in cells)
        {
            int line = _rowByNode[from].Line;
            if (countsOnce && line > _rowByNode[to].Line)
                continue;
            if (cell.IsRate)
                demands.AddRate(from, to, cell.Value, id: null, line);
            else if (holdsCounts)
                demands.AddCount(from, to, cell.Value, gbps: null, id: null, line);
            else
                demands.AddVolume(from, to, cell.Value, id: null, line);
        }

        if (!rules.Duplex && IsTriangular(cells))
        {
            const string Cause = "Only one half of the matrix is filled, so no traffic flows back.";
            _diagnostics.Warn(_file, line: null, Cause, "Add --duplex if each entry is a two-way circuit.");
        }
    }

    private static bool IsSymmetric(OrderedDictionary<(int From, int To), Cell> cells) =>
        cells.All(cell => cells.TryGetValue((cell.Key.To, cell.Key.From), out Cell mirror) && mirror == cell.Value);

    private bool IsTriangular(OrderedDictionary<(int From, int To), Cell> cells)
    {
        bool IsAboveDiagonal((int From, int To) ends) => _rowByNode[ends.From].Line < _rowByNode[ends.To].Line;
        return cells.Count > 1 && cells.Keys.Select(IsAboveDiagonal).Distinct().Count() == 1;
    }

    /// <summary>The unit in a corner cell such as "Gb/s" or "From \ To (Mbps)". One letter, such as "T", is too little to go by.</summary>
    private static double? UnitIn(string corner) => corner
        .Split([' ', '(', '[', '_'], StringSplitOptions.RemoveEmptyEntries)
        .Where(word => word.Length > 2)
        .Select(Units.Rate.SizeOf)
        .FirstOrDefault(size => size is not null);

    private bool IsTotals(string name) => Remarks.IsTotal(name) && !_nodes.Has(name);

    private void ReadNames()
    {
        HashSet<int> numeric = [.. _rows.SelectMany(NumericColumns)];
        foreach (int column in ColumnsUpTo(_header.Cells.Length + _layout.Shift).Where(column => NameOver(column).Length > 0))
        {
            string name = NameOver(column);
            if (!IsTotals(name) && (numeric.Contains(column) || _nodes.Has(CsvText.Unmark(name))))
                _diagnostics.Attempt(_file, _header.Line, () => Claim(_columnByNode, name, column, _header.Line, "columns"));
            else if (_ignoredColumns.Add(column) && !IsTotals(name) && _ignoredColumns.Count <= Table.MostWarnings)
                _diagnostics.Warn(_file, _header.Line, $"Column '{name}' names no node and has no numbers, so it is ignored.", "");
        }

        foreach (GridRow row in _rows)
            _diagnostics.Attempt(_file, row.Line, () => Claim(_rowByNode, row[_layout.NameColumn], row, row.Line, "rows"));
        _diagnostics.ThrowIfErrors();
        RequireSquare();
    }

    private void RequireSquare()
    {
        foreach ((_, int column) in _columnByNode.Where(column => !_rowByNode.ContainsKey(column.Key)))
        {
            string cause = $"The matrix has a column for '{NameOver(column)}' and no row.";
            _diagnostics.Error(_file, _header.Line, cause, "Add the row, so that the matrix is square.");
        }

        foreach ((_, GridRow row) in _rowByNode.Where(row => !_columnByNode.ContainsKey(row.Key)))
        {
            string cause = $"The matrix has a row for '{row[_layout.NameColumn]}' and no column.";
            _diagnostics.Error(_file, row.Line, cause, "Add the column, so that the matrix is square.");
        }
    }

    private IEnumerable<int> NumericColumns(GridRow row) =>
        ColumnsUpTo(row.Cells.Length).Where(column => NumberText.Parse(row[column]) is not null);

    private IEnumerable<int> ColumnsUpTo(int end) =>
        Enumerable.Range(0, end).Where(column => column != _layout.NameColumn && column >= _layout.Shift);

    private string NameOver(int column) => _header[column - _layout.Shift];

    private void Claim<T>(OrderedDictionary<int, T> byNode, string name, T place, int line, string places)
    {
        if (name.Length == 0)
        {
            const string Cure = "Name its node, or remove it. A unit belongs in the corner cell.";
            throw new InputException(_file, line, "The row of the matrix has no name.", Cure);
        }

        if (!byNode.TryAdd(_nodes.IndexOf(CsvText.Unmark(name), _file, line), place))
            throw new InputException(_file, line, $"The matrix has two {places} for '{name}'.", "Keep one.");
    }

    private OrderedDictionary<(int From, int To), Cell> ReadCells()
    {
        const string UnnamedCure = "Name its column, or put a number that has a comma in quotation marks.";
        Dictionary<int, int> nodeByColumn = _columnByNode.ToDictionary(column => column.Value, column => column.Key);
        OrderedDictionary<(int From, int To), Cell> cells = [];
        int? diagonalLine = null;
        foreach ((int from, GridRow row) in _rowByNode)
        {
            foreach (int column in ColumnsUpTo(row.Cells.Length))
            {
                if (row[column] is "" or "0" or "-" or "–" or "—" || _ignoredColumns.Contains(column))
                    continue;
                if (!nodeByColumn.TryGetValue(column, out int to))
                    _diagnostics.Error(_file, row.Line, $"The cell '{row[column]}' has no name above it.", UnnamedCure);
                else if (from == to)
                    diagonalLine ??= NumberText.Parse(row[column]) is { WithPoint: > 0 } or { WithComma: > 0 } ? row.Line : null;
                else
                    _diagnostics.Attempt(_file, row.Line, () => AddCell(cells, (from, to), row, column));
            }
        }

        if (diagonalLine is not null)
            _diagnostics.Warn(_file, diagonalLine, "Traffic on the diagonal stays inside a node, and is ignored.", "");
        return cells;
    }

    private void AddCell(OrderedDictionary<(int From, int To), Cell> cells, (int From, int To) ends, GridRow row, int column)
    {
        string place = $"under '{NameOver(column)}'";
        (double value, string unit) = _numbers.Read(row, column, place);
        double? size = unit.Length == 0 ? _unitSize : Units.Rate.SizeOf(unit);
        if (unit.Length > 0 && size is null)
        {
            string cause = $"'{row[column]}' {place} has the unknown unit '{unit}'.";
            throw new InputException(_file, row.Line, cause, $"Use {Units.Rate.Choices}.");
        }

        if (value < 0)
            throw new InputException(_file, row.Line, $"'{row[column]}' {place} is negative.", "Give 0 or more.");
        if (value > 0)
            cells.Add(ends, new Cell(value * (size ?? 1), IsRate: size is not null));
    }

    private readonly record struct Cell(double Value, bool IsRate);
}
