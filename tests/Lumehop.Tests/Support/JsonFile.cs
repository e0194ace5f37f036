using System.Text;
using System.Text.Json;
using Json.Schema;

namespace Lumehop.Tests.Support;

/// <summary>A temporary JSON file, and the project's schemas.</summary>
internal sealed class JsonFile : IDisposable
{
    public JsonFile(string text = "", Encoding? encoding = null) => File.WriteAllText(Path, text, encoding ?? new UTF8Encoding(false));

    public string Path { get; } = System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"lumehop-{Guid.NewGuid():N}.json");

    /// <param name="schema">"plan" or "equipment".</param>
    public static bool Fits(string schema, string json)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        string text = File.ReadAllText(Repository.File($"schemas/{schema}.schema.json"));
        BuildOptions options = new() { SchemaRegistry = new SchemaRegistry() };
        return JsonSchema.FromText(text, options).Evaluate(document.RootElement).IsValid;
    }

    /// <summary>The first JSON example of a page under docs/.</summary>
    public static string ExampleIn(string page) => new ManualPage($"docs/{page}").Blocks.First(block => block.Language == "json").Text;

    public void Dispose() => File.Delete(Path);
}
