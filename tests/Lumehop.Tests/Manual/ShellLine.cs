using System.CommandLine.Parsing;

namespace Lumehop.Tests.Manual;

/// <summary>Reads a line of the manual as a shell would.</summary>
internal static class ShellLine
{
    private const string ExitComment = "# exits ";

    private static readonly string[] Launchers = ["lumehop ", "dotnet run --project src/Lumehop.Cli -c Release -- "];

    /// <summary>Null if the line does not start Lumehop.</summary>
    public static string[]? ArgumentsOf(string line)
    {
        string command = line.Split(" # ")[0].Trim();
        string? launcher = Array.Find(Launchers, start => command.StartsWith(start, StringComparison.Ordinal));
        return launcher is null ? null : [.. CommandLineParser.SplitCommandLine(command[launcher.Length..])];
    }

    /// <summary>0, unless a comment such as "# exits 3" ends the line.</summary>
    public static int ExitCodeOf(string line) =>
        line.Split(ExitComment) is [_, var code] ? int.Parse(code, System.Globalization.CultureInfo.InvariantCulture) : 0;

    public static IEnumerable<string> Expand(string word) => word.Contains('*', StringComparison.Ordinal)
        ? Directory.GetFiles(Path.Combine(".", Path.GetDirectoryName(word)!), Path.GetFileName(word)).Order(StringComparer.Ordinal)
        : [word];
}
