namespace Lumehop.Formats;

/// <summary>Where named inputs are found: on disk, or through a caller's function and then never on disk.</summary>
/// <param name="open">Gives a new stream for a name, or null if it has no such file. Null reads the disk.</param>
internal sealed class InputFiles(Func<string, Stream?>? open)
{
    public static InputFiles Disk { get; } = new(open: null);

    /// <summary>The content of a file that exists and is neither empty nor too large.</summary>
    /// <exception cref="InputException">It is not such a file, or cannot be read.</exception>
    public byte[] ReadBytes(string name, int mostMegabytes = InputFile.MostMegabytes)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new InputException("input", line: null, "The name of the file is empty.", "Give a name.");
        if (open is null && Directory.Exists(name))
            throw new InputException(name, line: null, "This is a folder.", "Name a file.");
        using Stream stream = Open(name) ?? throw InputFile.Missing(name);
        return InputFile.ReadBytes(stream, name, mostMegabytes);
    }

    public bool Exists(string name)
    {
        if (open is null)
            return File.Exists(name);
        using Stream? stream = Open(name);
        return stream is not null;
    }

    /// <summary>Whether the first character after any white space is '{'. False if the file cannot be read.</summary>
    public bool StartsWithJsonObject(string name)
    {
        try
        {
            using StreamReader reader = new(Open(name) ?? Stream.Null);
            int first = reader.Read();
            while (first >= 0 && char.IsWhiteSpace((char)first))
                first = reader.Read();
            return first == '{';
        }
        catch (Exception fault) when (fault is IOException or InputException)
        {
            return false;
        }
    }

    private Stream? Open(string name)
    {
        try
        {
            return open is null ? new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : open(name);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw InputFile.Unreadable(name, fault);
        }
    }
}
