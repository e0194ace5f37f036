namespace Lumehop.Formats.Tables;

/// <summary>What a user's own headings mean: the table <c>heading,means</c>. It holds for every table of a run.</summary>
internal sealed class UserHeadings
{
    /// <summary>The meaning of a column that is neither read nor kept.</summary>
    public const string Ignore = "ignore";

    /// <summary>The meaning of a column that only travels with its rows.</summary>
    public const string Keep = "keep";

    public static readonly UserHeadings None = new([]);

    private static readonly Column HeadingColumn = new("heading", "header");
    private static readonly Column MeansColumn = new("means", "meaning");
    private static readonly TableShape Shape =
        new("headings", "A table of columns starts with the line 'heading,means'.", [HeadingColumn, MeansColumn], [])
        {
            TakesUserHeadings = false,
        };

    private static readonly Column[] Known =
        [.. TableShapes.EveryColumn.Union([.. TableShapes.Circuits.All, .. CandidatesTable.Shape.All, .. StockTable.Shape.All])];

    private readonly (string Key, string Means)[] _rows;
    private readonly ILookup<string, string> _meaningsByKey;

    private UserHeadings((string Key, string Means)[] rows) =>
        (_rows, _meaningsByKey) = (rows, rows.Distinct().ToLookup(row => row.Key, row => row.Means));

    /// <exception cref="InputException">The file cannot be read, or a meaning is not known.</exception>
    public static UserHeadings Read(InputFiles files, string path)
    {
        Diagnostics diagnostics = new();
        Table table = new(TableFile.Read(files, path, TableKind.Columns, None), Shape, diagnostics);
        List<(string Key, string Means)> rows = [];
        table.ReadRows(row =>
        {
            (string heading, string means) = (row.Text(HeadingColumn), MeaningOf(row));
            if (means is Ignore or Keep && rows.Contains((KeyOf(heading), means == Keep ? Ignore : Keep)))
                throw row.Error($"'{heading}' is both kept and ignored.", "Remove one of the two rows.");
            rows.Add((KeyOf(heading), means));
        });
        diagnostics.ThrowIfErrors();
        return new UserHeadings([.. rows]);
    }

    /// <summary>The table as CSV, with this as all that it says of the heading.</summary>
    /// <param name="means">Null takes back what it said.</param>
    public static string Rewrite(CellGrid? grid, string heading, string? means)
    {
        IEnumerable<TableRow> rows = grid is null ? [] : new Table(grid, Shape, new Diagnostics()).Rows;
        IEnumerable<string[]> others = rows
            .Select(string[] (row) => [row.Text(HeadingColumn), row.Text(MeansColumn)])
            .Where(row => KeyOf(row[0]) != KeyOf(heading));
        string[][] stated = means is null ? [] : [[heading, means]];
        return CsvText.Write([[HeadingColumn.Name, MeansColumn.Name], .. others, .. stated]);
    }

    /// <summary>The row to add to the table, as a message quotes it.</summary>
    public static string Row(string heading, string means) => $"'{CsvText.Write([[heading, means]]).TrimEnd('\n')}'";

    public static bool IsTable(CellGrid grid) => Header.Find(grid, Shape).Fits(Shape);

    public UserHeadings With(string heading, Column column) => new([.. _rows, (KeyOf(heading), column.Name)]);

    public UserHeadings Keeping(string heading) => new([.. _rows, (KeyOf(heading), Keep)]);

    public bool Says(string heading, string means) => _meaningsByKey[KeyOf(heading)].Contains(means);

    /// <summary>The columns of the shape that the user makes of a heading. Null where the user says nothing of it for that shape.</summary>
    public List<Heading>? Find(string text, int index, TableShape shape)
    {
        if (_rows.Length == 0 || text.Length == 0)
            return null;
        List<Heading> meant = [.. _meaningsByKey[KeyOf(text)]
            .SelectMany(means => shape.All.Select(column => column.Match(means, index)))
            .OfType<Heading>()
            .Where(heading => !heading.IsFallback)
            .Select(heading => heading with
            {
                Text = text,
                Rank = HeadingRank.Stated,
                UnitSize = UnitIn(text, heading.Column) ?? heading.UnitSize,
            })];
        return meant.Count > 0 || Says(text, Ignore) || Says(text, Keep) ? meant : null;
    }

    /// <summary>"Longueur (m)" stays in metres when it is said to mean 'km'.</summary>
    private static double? UnitIn(string heading, Column column)
    {
        int bracket = heading.AsSpan().LastIndexOfAny('(', '[');
        int lastWord = heading.AsSpan().LastIndexOfAny(' ', '_') + 1;
        return column.Units?.SizeOf(heading[(bracket >= 0 ? bracket : lastWord)..]);
    }

    /// <summary>A heading such as "#" has no letters to go by.</summary>
    private static string KeyOf(string heading) => NameText.Key(NameText.Tidy(heading)) is { Length: > 0 } key ? key : heading;

    private static string MeaningOf(TableRow row)
    {
        string means = row.Text(MeansColumn);
        if (NameText.Key(means) is (Ignore or Keep) and var word)
            return word;
        if (Known.Any(column => column.Match(means, index: 0) is { IsFallback: false, HasUnknownUnit: false }))
            return means;
        string[] names = [.. Known.Select(column => column.Name).Distinct(), Keep, Ignore];
        string cure = NearestName.Suggest(means, names, $"Use one of: {string.Join(", ", names)}.");
        throw row.CellError(MeansColumn, "is not one of Lumehop's columns", cure);
    }
}
