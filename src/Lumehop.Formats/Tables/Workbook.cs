using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the cells of an xls or xlsx file. A formula gives the value that was saved with it.</summary>
internal sealed class Workbook
{
    private const long MostUnpackedBytes = (long)InputFile.MostMegabytes << 20;

    /// <summary>Real sheets shrink about tenfold. Small parts are let through whatever their ratio.</summary>
    private const long MostPackingRatio = 100, HarmlessBytes = 16 << 20;

    private readonly string _path;
    private readonly Func<string, bool>? _takesHidden;
    private long _cells, _characters;

    // ExcelDataReader asks for Windows-1252 even to read xlsx.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(string path, Func<string, bool>? takesHidden) => (_path, _takesHidden) = (path, takesHidden);

    /// <summary>The sheets that are neither hidden nor blank.</summary>
    /// <param name="takesHidden">Picks by name the hidden sheets that are read all the same.</param>
    /// <exception cref="InputException">The file is damaged, locked or too large.</exception>
    public static List<Sheet> Read(string path, byte[] bytes, Func<string, bool>? takesHidden = null)
    {
        try
        {
            if (bytes[0] == 'P')
                RequireModestWhenUnpacked(path, bytes);
            return new Workbook(path, takesHidden).ReadSheets(bytes);
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InputException(path, line: null, "The workbook has a password.", "Save a copy without one.");
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // On a damaged file the library throws whatever its parser runs into.
            string cause = "The file is not an Excel workbook, or is damaged.";
            throw new InputException(path, line: null, cause, "Save it again as xlsx or CSV.");
        }
    }

    private static void RequireModestWhenUnpacked(string path, byte[] bytes)
    {
        // ZipArchive unpacks no more than the size that an entry declares.
        using ZipArchive archive = new(new MemoryStream(bytes, writable: false));
        double unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (unpacked <= Math.Clamp(MostPackingRatio * bytes.Length, HarmlessBytes, MostUnpackedBytes))
        {
            if (unpacked > HarmlessBytes && archive.Entries.Any(HasEndlessText))
                throw new InputException(path, line: null, "The workbook has text far longer than a cell can be.", "Save it again.");
            return;
        }

        string size = Invariant($"The workbook unpacks to {unpacked / (1 << 20):0} MB.");
        string limit = Invariant($"The limit is {InputFile.MostMegabytes} MB, and {MostPackingRatio} times the size of the file.");
        throw new InputException(path, line: null, $"{size} {limit}", "Save the sheets that are needed as CSV.");
    }

    /// <summary>The library would hold such text in memory several times over. Excel allows 32,767 characters in a cell.</summary>
    private static bool HasEndlessText(ZipArchiveEntry entry)
    {
        const int Block = 1 << 20;
        if (entry.Length < Block || !entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            return false;
        byte[] block = new byte[Block];
        using Stream stream = entry.Open();
        while (stream.ReadAtLeast(block, Block, throwOnEndOfStream: false) == Block)
        {
            if (!block.AsSpan().Contains((byte)'<'))
                return true;
        }

        return false;
    }

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is null ? "" : "#VALUE!",
        string text => text.Trim(),
        double number => number.ToString(CultureInfo.InvariantCulture) + UnitShownIn(reader, column),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A format such as <c>0 "mi"</c> shows a unit that the value lacks.</summary>
    private static string UnitShownIn(IExcelDataReader reader, int column)
    {
        string? format = reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);
        if (format?.Split('"') is not [_, var literal, _, ..])
            return "";
        bool isUnit = (Units.Length.SizeOf(literal) ?? Units.Rate.SizeOf(literal)) is not null;
        return isUnit ? literal.TrimEnd() : "";
    }

    private static InputException TooManyCells(string file, IExcelDataReader reader)
    {
        string extent = Invariant($"{reader.RowCount} rows and {reader.FieldCount} columns");
        string cause = Invariant($"The sheet spans {extent}, which takes the workbook past the limit of {TableFile.MostCells} cells.");
        return new InputException(file, line: null, cause, "Delete the rows and columns beyond the table, or hide the sheet.");
    }

    private List<Sheet> ReadSheets(byte[] bytes)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
        List<Sheet> sheets = [];
        do
        {
            string name = reader.Name ?? "";
            bool isWanted = reader.VisibleState is not ("hidden" or "veryhidden") || _takesHidden?.Invoke(name) == true;
            if (isWanted && ReadGrid(reader) is { Rows.Count: > 0 } grid)
                sheets.Add(new Sheet(name, grid));
        }
        while (reader.NextResult());
        return sheets;
    }

    private CellGrid ReadGrid(IExcelDataReader reader)
    {
        string file = $"{_path}[{reader.Name}]";

        // The library walks every empty cell up to the farthest one in use.
        int width = Math.Max(1, reader.FieldCount);
        if (_cells + ((long)reader.RowCount * width) > TableFile.MostCells)
            throw TooManyCells(file, reader);
        List<GridRow> rows = [];
        string[] texts = new string[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            if ((_cells += width) > TableFile.MostCells)
                throw TooManyCells(file, reader);
            if (ReadRow(reader, line, texts) is { } row)
                rows.Add(row);
        }

        return new CellGrid(file, rows);
    }

    private GridRow? ReadRow(IExcelDataReader reader, int line, string[] texts)
    {
        int length = 0;
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = TextOf(reader, column);
            length = texts[column].Length > 0 ? column + 1 : length;

            // Many cells can point to one long shared string.
            if ((_characters += texts[column].Length) > MostUnpackedBytes)
                throw TooMuchText();
        }

        if (length == 0)
            return null;
        return new GridRow(line, texts[..length])
        {
            IsStoredNumber = [.. Enumerable.Range(0, length).Select(column => reader.GetValue(column) is double)],
        };
    }

    private InputException TooMuchText()
    {
        string cause = Invariant($"The workbook holds more than {InputFile.MostMegabytes} MB of text.");
        return new InputException(_path, line: null, cause, "Check that it is the right file.");
    }
}

internal sealed record Sheet(string Name, CellGrid Grid);
