using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Lumehop.Workbench.Scenarios;

/// <summary>The files of one scenario on disk. A symbolic link is never followed, as it could lead out of the folder.</summary>
/// <param name="mayBeLink">Whether the folder itself may be one, as the user chose it.</param>
internal sealed class ScenarioFolder(string path, bool mayBeLink = false)
{
    private readonly ConcurrentDictionary<string, (long Length, DateTime Written, string Hash)> _hashes = [];

    public string FullName => path;

    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public bool IsTaken(string name) => Path.Exists(Path.Combine(path, name)) || IsOwnLink(name);

    /// <summary>Null if there is no such file.</summary>
    public Stream? Open(string name) => Find(name)?.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public byte[] Read(string name)
    {
        using Stream stream = Open(name) ?? throw Refusal.NotFound("file", name);
        using MemoryStream copy = new();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    /// <summary>Null if there is no such file. It follows the disk, where a user may edit the files too.</summary>
    public string? HashOf(string name)
    {
        if (Find(name) is not { } file)
            return null;
        if (_hashes.TryGetValue(name, out var known) && (known.Length, known.Written) == (file.Length, file.LastWriteTimeUtc))
            return known.Hash;
        return (_hashes[name] = (file.Length, file.LastWriteTimeUtc, HashOf(Read(name)))).Hash;
    }

    public void Write(string name, byte[] bytes)
    {
        AtomicFile.Write(PathToWrite(name), stream => stream.Write(bytes));
        _hashes.TryRemove(name, out _);
    }

    public void Delete(string name) => Find(name)?.Delete();

    public string PathToWrite(string name) => IsLink(name)
        ? throw Refusal.Conflict(name, "It is a symbolic link, which the workbench does not follow.", "Remove it from the folder.")
        : Path.Combine(path, name);

    private FileInfo? Find(string name) => !IsLink(name) && new FileInfo(Path.Combine(path, name)) is { Exists: true } file ? file : null;

    private bool IsLink(string? name) => string.IsNullOrEmpty(name)
        ? !mayBeLink && new DirectoryInfo(path).LinkTarget is not null
        : IsOwnLink(name) || IsLink(Path.GetDirectoryName(name));

    private bool IsOwnLink(string name) => new FileInfo(Path.Combine(path, name)).LinkTarget is not null;
}
