using System.Text.Json.Nodes;

namespace Lumehop.Tests.Workbench;

/// <summary>A small coherent case: the ring A, B, C, with D on a spur from C.</summary>
internal static class Ring
{
    public static (string Name, string Text) Links { get; } = ("links.csv", "from,to,km\nA,B,100\nB,C,100\nA,C,300\nC,D,50\n");

    public static (string Name, string Text) Traffic { get; } =
        ("traffic.csv", "id,from,to,gbps,protection\nac,A,C,100,none\nab,A,B,100,link\nbd,B,D,100,\n");

    public static object Request { get; } = new { from = "A", to = "D", gbps = 100 };

    public static Task<string> AddAsync(WorkbenchClient workbench, string name = "ring") => workbench.CreateAsync(name, Links, Traffic);

    public static string[] Texts(JsonNode? list, string? key = null) =>
        [.. list!.AsArray().Select(item => $"{(key is null ? item : item![key])}")];
}
