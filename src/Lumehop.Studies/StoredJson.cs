using System.Text.Json;
using Lumehop.Formats;

namespace Lumehop.Studies;

/// <summary>The small files in which a study keeps its state.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
    };

    public static void Write<T>(string path, T value)
    {
        string text = JsonSerializer.Serialize(value, Strict);
        if (!File.Exists(path) || File.ReadAllText(path) != text)
            AtomicFile.WriteText(path, text);
    }

    /// <summary>Null if the file is missing, or damaged as by a power cut.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Strict) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
