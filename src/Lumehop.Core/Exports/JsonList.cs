using System.Text.Json.Nodes;

namespace Lumehop;

internal static class JsonList
{
    public static JsonArray Of(IEnumerable<string> texts) => Of(texts, text => text);

    public static JsonArray Of<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);
}
