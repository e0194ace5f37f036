using System.Text.Json.Nodes;

namespace Lumehop.Tests.Physics.Coherent;

/// <summary>Figures computed by GNPy 2.12.1, and in "multiband" by GNPy 2.14.1, rounded to four decimals.</summary>
internal static class Reference
{
    public const double ToleranceDb = 0.001;

    public static readonly string Folder = Repository.File("tests/Lumehop.Tests/Physics/Coherent/reference");

    public static JsonNode Read(string name) => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name)))!;

    public static double Number(this JsonNode node, string key) => (double)node[key]!;

    public static double? Optional(this JsonNode node, string key) => (double?)node[key];

    public static string Text(this JsonNode node, string key) => (string)node[key]!;

    public static JsonNode[] Items(this JsonNode? node, string key) => [.. node?[key]?.AsArray().OfType<JsonNode>() ?? []];
}
