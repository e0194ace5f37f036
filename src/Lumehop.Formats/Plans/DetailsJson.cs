using Lumehop.Formats.Json;

namespace Lumehop.Formats.Plans;

/// <summary>The user's other columns of a node, link or demand, as texts by heading.</summary>
internal static class DetailsJson
{
    public const string Key = "details";

    public static void Write(JsonLayout json, ImmutableArray<KeyValuePair<string, string>> details)
    {
        if (!details.IsEmpty)
            json.Object(Key, () => WriteMembers(json, details), oneLine: true);
    }

    public static ImmutableArray<KeyValuePair<string, string>> Read(JsonFields owner) =>
        owner.Optional(Key) is { } details ? [.. details.Fields().All.Select(cell => KeyValuePair.Create(cell.Key, cell.Item.Text()))] : [];

    private static void WriteMembers(JsonLayout json, ImmutableArray<KeyValuePair<string, string>> details)
    {
        foreach ((string heading, string text) in details)
            json.Text(heading, text);
    }
}
