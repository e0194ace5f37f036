using System.Text;
using System.Text.Unicode;

namespace Lumehop.Formats;

/// <summary>Reads a user's file whole. Every failure is an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    public const int MostMegabytes = 256;

    private const int Megabyte = 1 << 20;

    /// <summary>The content of a file on disk that is neither empty nor too large.</summary>
    public static byte[] ReadBytes(string path, int mostMegabytes = MostMegabytes) => InputFiles.Disk.ReadBytes(path, mostMegabytes);

    /// <summary>The rest of a stream, which is left open. It may be neither empty nor too large.</summary>
    /// <param name="name">What errors call it.</param>
    public static byte[] ReadBytes(Stream stream, string name, int mostMegabytes = MostMegabytes)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        try
        {
            byte[] bytes = ReadUpTo(stream, (long)mostMegabytes * Megabyte) ?? throw TooLarge(name, mostMegabytes);
            return bytes.Length > 0 ? bytes : throw Empty(name);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(name, fault);
        }
    }

    /// <summary>Decodes UTF-8 or UTF-16, with or without a byte order mark. Anything else is taken as Windows-1252.</summary>
    public static string Decode(string path, ReadOnlySpan<byte> bytes)
    {
        string text = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
        };
        return text switch
        {
            _ when text.Contains('\0', StringComparison.Ordinal) => throw NotText(path),
            _ when string.IsNullOrWhiteSpace(text) => throw Empty(path),
            _ => text,
        };
    }

    public static InputException Missing(string path) => new(path, line: null, "There is no such file.", "Check the name and the folder.");

    public static InputException Unreadable(string path, Exception fault) =>
        new(path, line: null, $"The file cannot be read: {fault.Message}", "Check its permissions, and that no program locks it.");

    private static InputException Empty(string path) =>
        new(path, line: null, "The file is empty.", "Check that it is the right file, and that it was saved.");

    private static InputException NotText(string path) =>
        new(path, line: null, "The file is not text.", "Check that it is the right file, or save it as UTF-8 text.");

    private static InputException TooLarge(string path, int mostMegabytes)
    {
        string cause = FormattableString.Invariant($"The file is larger than the limit of {mostMegabytes} MB.");
        return new InputException(path, line: null, cause, "Check that it is the right file.");
    }

    private static byte[]? ReadUpTo(Stream stream, long mostBytes)
    {
        long knownLength = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        if (knownLength > mostBytes)
            return null;

        // A pipe has no length, so the limit is also kept while reading.
        using MemoryStream content = new((int)knownLength);
        byte[] buffer = new byte[1 << 16];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            if (content.Length + count > mostBytes)
                return null;
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }
}
