using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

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
            throw new InputException(path, line: null, "The file is not an Excel workbook, or is damaged.", "Save it again as xlsx or CSV.");
        }
    }

    private static void RequireModestWhenUnpacked(string path, byte[] bytes)
    {
        // ZipArchive unpacks no more than the size that an entry declares.
        using ZipArchive archive = new(new MemoryStream(bytes, writable: false));
        double unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (unpacked > Math.Clamp(MostPackingRatio * bytes.Length, HarmlessBytes, MostUnpackedBytes))
        {
            throw new InputException(
                path,
                line: null,
                FormattableString.Invariant($"The workbook unpacks to {unpacked / (1 << 20):0} MB. The limit is {InputFile.MostMegabytes} MB, and {MostPackingRatio} times the size of the file."),
                "Save the sheets that are needed as CSV.");
        }
    }

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is null ? "" : "#VALUE!",
        string text => text.Trim(),
        double number => number.ToString(CultureInfo.InvariantCulture) + UnitShownBy(reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A format such as <c>0 "mi"</c> shows a unit that the value lacks.</summary>
    private static string UnitShownBy(string? format) =>
        format?.Split('"') is [_, var literal, _, ..] && (Units.Length.SizeOf(literal) ?? Units.Rate.SizeOf(literal)) is not null ? literal.TrimEnd() : "";

    private List<Sheet> ReadSheets(byte[] bytes)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
        List<Sheet> sheets = [];
        do
        {
            if ((reader.VisibleState is not ("hidden" or "veryhidden") || _takesHidden?.Invoke(reader.Name ?? "") == true) && ReadGrid(reader) is { Rows.Count: > 0 } grid)
                sheets.Add(new Sheet(reader.Name ?? "", grid));
        }
        while (reader.NextResult());
        return sheets;
    }

    private Grid ReadGrid(IExcelDataReader reader)
    {
        string file = $"{_path}[{reader.Name}]";
        InputException TooLarge() => new(
            file,
            line: null,
            FormattableString.Invariant($"The sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, which takes the workbook past the limit of {TableFile.MostCells} cells."),
            "Delete the rows and columns beyond the table, or hide the sheet.");

        // The library walks every empty cell up to the farthest one in use.
        int width = Math.Max(1, reader.FieldCount);
        if (_cells + ((long)reader.RowCount * width) > TableFile.MostCells)
            throw TooLarge();
        List<GridRow> rows = [];
        string[] texts = new string[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            if ((_cells += width) > TableFile.MostCells)
                throw TooLarge();
            if (ReadRow(reader, line, texts) is { } row)
                rows.Add(row);
        }

        return new Grid(file, rows);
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
                throw new InputException(_path, line: null, FormattableString.Invariant($"The workbook holds more than {InputFile.MostMegabytes} MB of text."), "Check that it is the right file.");
        }

        return length == 0 ? null : new GridRow(line, texts[..length]) { IsStoredNumber = [.. Enumerable.Range(0, length).Select(column => reader.GetValue(column) is double)] };
    }
}

internal sealed record Sheet(string Name, Grid Grid);
