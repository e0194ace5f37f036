using System.Text.RegularExpressions;

namespace Lumehop.Tests.Support;

/// <summary>Runs studies over the small case of a <see cref="Workspace"/>.</summary>
internal sealed partial class StudyBench : IDisposable
{
    public Workspace Files { get; } = new();

    public string Out => Files.PathOf("out");

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""", RegexOptions.None, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Separator { get; }

    /// <summary>'vary' is on line 3, and <paramref name="more"/> on line 4.</summary>
    public string Write(string vary, string more = "", string name = "study.json") => Files.Write(name, $$"""
        {
          "base": { "network": "links.csv", "traffic": "traffic.csv", "reach-km": 2500, "iterations": 100 },
          "vary": { {{vary}} },
          {{more}}
        }
        """);

    public ToolResult Run(string vary, string more = "") => Tool.Run("study", Write(vary, more), "--out", Out);

    public string[] Column(string name, string? folder = null)
    {
        string[][] rows = Cells(folder ?? Out);
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    public static string[] WithoutDurations(string folder)
    {
        string[][] rows = Cells(folder);
        return [.. rows.Select(row => string.Join(',', row.Where((_, column) => rows[0][column] != "seconds")))];
    }

    public void Dispose() => Files.Dispose();

    private static string[][] Cells(string folder) =>
        [.. File.ReadLines(Path.Combine(folder, "results.csv")).Select(line => Separator.Split(line))];
}
