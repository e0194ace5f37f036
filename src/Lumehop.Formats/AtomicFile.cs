using System.Text;

namespace Lumehop.Formats;

/// <summary>Writes a file whole or not at all, so that a failure leaves an earlier one as it was.</summary>
internal static class AtomicFile
{
    /// <summary>Writes UTF-8 with no byte order mark.</summary>
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => WithTemporary(path, (temporary, target) =>
    {
        using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.Write))
        {
            write(stream);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        File.Move(temporary, target, overwrite: true);
    });

    /// <summary>Fails now as <see cref="Write"/> would fail later, and changes nothing.</summary>
    public static void RequireWritable(string path) => WithTemporary(path, (temporary, _) => File.Create(temporary).Dispose());

    /// <summary>Whether two paths lead to one file, through symbolic links too.</summary>
    public static bool IsSameFile(string path, string other)
    {
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(RealPath(path), RealPath(other), comparison);
    }

    private static void WithTemporary(string path, Action<string, string> use)
    {
        string? temporary = null;
        try
        {
            string target = Target(path);
            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".lumehop-{Path.GetRandomFileName()}.tmp");
            use(temporary, target);
        }
        catch (IOException fault) when (FullDisk.CauseOf(fault) is { } cause)
        {
            throw new InputException(path, line: null, $"The file cannot be written. {cause}", FullDisk.Cure);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string reason = fault is UnauthorizedAccessException ? "Permission is denied." : fault.Message;
            const string Cure = "Choose another place, or close the program that has it open.";
            throw new InputException(path, line: null, $"The file cannot be written. {reason}", Cure);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    private static string Target(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("output", line: null, "The name of the file is empty.", "Give a name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException(path, line: null, "This is a folder.", "Name a file to write.");
        string target = RealPath(path);
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
            throw new InputException(path, line: null, $"The folder '{folder}' does not exist.", "Create it first.");

        // A rename would put a plain file in the place of the device.
        if (folder == "/dev" || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
            throw new InputException(path, line: null, "This is a device.", "Name an ordinary file to write.");
        if (File.Exists(target) && new FileInfo(target).IsReadOnly)
            throw new InputException(path, line: null, "The file is read-only.", "Choose another name, or allow writing to it.");
        return target;
    }

    private static string RealPath(string path)
    {
        FileInfo file = new(path);
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } linked)
            file = new FileInfo(linked.FullName);
        return file.DirectoryName is { } folder ? Path.Combine(RealPath(folder), file.Name) : file.FullName;
    }
}
