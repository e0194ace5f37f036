using System.Buffers;
using System.Text;
using static System.FormattableString;

namespace Lumehop.Workbench.Scenarios;

/// <summary>The names inside a scenario's folder.</summary>
internal static class FileNames
{
    public const string State = "scenario.json", Plan = "plan.json", Roadmap = "roadmap";

    private const int LongestId = 40, LongestExtension = 10, LongestInBytes = 255;

    private static readonly SearchValues<char> Forbidden = SearchValues.Create("/\\:*?\"<>|");
    private static readonly string[] Devices = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"];

    /// <summary>It is stored, so it has the same form on each system.</summary>
    public static string RoadmapPage { get; } = $"{Roadmap}/{RoadmapFolder.Page}";

    /// <summary>Whether it names a visible file in the folder itself, on any system, and cannot be taken for an option.</summary>
    public static bool IsPlain(string? name) =>
        name is { Length: > 0 and <= WorkbenchLimits.NameLength } and not (['.' or ' ' or '-', ..] or [.., '.' or ' '])
        && !name.AsSpan().ContainsAny(Forbidden)
        && !name.Any(char.IsControl)
        && Encoding.UTF8.GetByteCount(name) <= LongestInBytes
        && !IsDevice(name);

    public static bool IsReserved(string name) => new[] { State, Plan, Roadmap }.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>"links.csv", then "links-2.csv" and so on.</summary>
    public static IEnumerable<string> Versions(string name)
    {
        // Each version must be a plain name too, or the scenario that lists it could not be opened again.
        string extension = Path.GetExtension(name) is { Length: <= LongestExtension } usual ? usual : "";
        string stem = string.Concat(name[..^extension.Length].EnumerateRunes().Take(LongestId));
        return Enumerable.Range(2, int.MaxValue - 2).Select(number => Invariant($"{stem}-{number}{extension}")).Prepend(name);
    }

    public static bool IsVersion(string file, string name) =>
        Versions(name).Take(WorkbenchLimits.UndoSteps * 3).Contains(file, StringComparer.Ordinal);

    /// <summary>A folder's name for a scenario's.</summary>
    public static string IdOf(string name)
    {
        string spaced = string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        string id = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        id = id[..Math.Min(id.Length, LongestId)].TrimEnd('-');
        return IsPlain(id) ? id : "scenario";
    }

    private static bool IsDevice(string name) =>
        name.Split('.')[0] is { Length: 3 } or [_, _, _, >= '0' and <= '9'] && Devices.Contains(name[..3].ToUpperInvariant());
}
