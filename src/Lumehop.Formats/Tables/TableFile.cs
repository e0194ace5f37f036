namespace Lumehop.Formats.Tables;

/// <summary>Gives the cells of a table file.</summary>
internal static class TableFile
{
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(string path, TableKind kind) => Read(path, InputFile.ReadBytes(path), kind);

    public static Grid Read(string path, byte[] bytes, TableKind kind) => CsvGrid.Parse(path, InputFile.Decode(path, bytes));

    public static Grid? Find(string path, byte[] bytes, TableKind kind) => null;
}
