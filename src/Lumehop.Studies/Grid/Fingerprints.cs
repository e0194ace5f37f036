using System.Security.Cryptography;
using System.Text.Json;
using Lumehop.Formats;

namespace Lumehop.Studies.Grid;

/// <summary>Digests what decides a run's result. It reads each file once, and ignores where the file lies, so a study can move.</summary>
internal sealed class Fingerprints(IPlanOptionParser parser)
{
    private const int Digits = 20;

    private readonly Dictionary<string, string> _files = [];

    public static string Version { get; } = typeof(Fingerprints).Assembly.GetName().Version!.ToString(3);

    /// <summary>The digest of each file met so far, by its path.</summary>
    public IReadOnlyDictionary<string, string> Files => _files;

    public string Of(GridRun run, ProblemInputs inputs)
    {
        string?[] WithoutFolder(KeyValuePair<string, string?> option) =>
            [option.Key, parser.Kinds[option.Key] == OptionKind.File ? Path.GetFileName(option.Value) : option.Value];

        string?[][] parts =
        [
            [Version, run.Command?.Name],
            .. run.Options.OrderBy(option => option.Key, StringComparer.Ordinal).Select(WithoutFolder),
            [.. run.Command?.Words ?? []],
            [.. inputs.Files.Concat(run.Command?.NamedFiles() ?? []).Select(OfFile)],
        ];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)))[..Digits];
    }

    private string OfFile(string path)
    {
        if (_files.TryGetValue(path, out string? known))
            return known;
        try
        {
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

            // A device has no length, and may never end.
            return _files[path] = file.CanSeek && file.Length > 0 ? Convert.ToHexStringLower(SHA256.HashData(file)) : "empty";
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = $"The file cannot be read: {fault.Message}";
            throw new InputException(path, line: null, cause, "Check that it is still there, and its permissions.");
        }
    }
}
