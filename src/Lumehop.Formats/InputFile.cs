using System.Text;
using System.Text.Unicode;

namespace Lumehop.Formats;

/// <summary>Reads a user's file whole. Every failure is an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    public const int MostMegabytes = 256;

    private const int Megabyte = 1 << 20;

    /// <summary>The content of a file that exists and is neither empty nor too large.</summary>
    public static byte[] ReadBytes(string path, int mostMegabytes = MostMegabytes)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("input", line: null, "The name of the file is empty.", "Give a name.");
        if (Directory.Exists(path))
            throw new InputException(path, line: null, "This is a folder.", "Name a file.");
        try
        {
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = ReadUpTo(file, (long)mostMegabytes * Megabyte)
                ?? throw new InputException(path, line: null, FormattableString.Invariant($"The file is larger than the limit of {mostMegabytes} MB."), "Check that it is the right file.");
            return bytes.Length > 0 ? bytes : throw Empty(path);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, line: null, "There is no such file.", "Check the name and the folder.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, line: null, $"The file cannot be read: {fault.Message}", "Check its permissions, and that no program locks it.");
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
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException(path, line: null, "The file is not text.", "Check that it is the right file, or save it as UTF-8 text.");
        return string.IsNullOrWhiteSpace(text) ? throw Empty(path) : text;
    }

    private static InputException Empty(string path) => new(path, line: null, "The file is empty.", "Check that it is the right file, and that it was saved.");

    private static byte[]? ReadUpTo(FileStream file, long mostBytes)
    {
        if (file.CanSeek && file.Length > mostBytes)
            return null;

        // A pipe has no length, so the limit is also kept while reading.
        using MemoryStream content = new(file.CanSeek ? (int)file.Length : 0);
        byte[] buffer = new byte[1 << 16];
        for (int count = file.Read(buffer); count > 0; count = file.Read(buffer))
        {
            if (content.Length + count > mostBytes)
                return null;
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }
}
