using System.IO.Compression;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Xml;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Reads every KML document in a zip archive. Its images and models are not unpacked.</summary>
internal static class KmzReader
{
    /// <summary>Reading a document takes several times its size in memory, and a small file should not be able to ask for much.</summary>
    private const int MostMegabytes = 16;

    /// <summary>About as many placemarks and positions as a real document of that size holds.</summary>
    private const int MostItems = 500_000;

    private const string Unzip = "If you trust it, unzip it and give the KML file.";

    /// <summary>An archive holds the names of its entries as plain text, so this tells a damaged one too.</summary>
    public static bool Owns(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..]
        && bytes.IndexOf("xl/workbook."u8) < 0
        && (bytes.IndexOf(".kml"u8) >= 0 || bytes.IndexOf(".KML"u8) >= 0);

    public static NetworkDraft Read(byte[] bytes, FibreMap map)
    {
        int items = 0;
        void CountItem()
        {
            if (++items <= MostItems)
                return;
            string cause = Invariant($"The archive holds more placemarks and positions than the limit of {MostItems:N0}.");
            throw new InputException(map.File, line: null, cause, Unzip);
        }

        foreach ((string name, byte[] document) in Unpack(map.File, bytes))
            XmlCursor.Read($"{map.File}[{name}]", document, root => KmlReader.ReadInto(map, root, CountItem));
        return map.ToDraft();
    }

    private static List<(string Name, byte[] Document)> Unpack(string path, byte[] bytes)
    {
        try
        {
            using ZipArchive archive = new(new MemoryStream(bytes, writable: false));
            ZipArchiveEntry[] documents = [.. archive.Entries.Where(IsDocument)];
            double megabytes = documents.Sum(entry => (double)(ulong)entry.Length) / (1 << 20);
            if (megabytes > MostMegabytes)
            {
                string cause = Invariant($"The archive unpacks to {megabytes:0} MB of KML, and the limit is {MostMegabytes} MB.");
                throw new InputException(path, line: null, cause, Unzip);
            }

            return documents.Length > 0 ? [.. documents.Select(entry => (entry.FullName, Content(entry)))] : throw Damaged(path);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged(path);
        }
    }

    /// <summary>macOS adds a twin of each file, whose name starts with '._'.</summary>
    private static bool IsDocument(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith("._", StringComparison.Ordinal);

    /// <summary>No more is unpacked than the entry declares, so a header that lies gives a document that is cut short.</summary>
    private static byte[] Content(ZipArchiveEntry entry)
    {
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    private static InputException Damaged(string path) =>
        new(path, line: null, "The file is not a KMZ archive, or is damaged.", "Save it again as KMZ or KML.");
}
