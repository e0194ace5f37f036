using System.Text.Json;

namespace Lumehop.Model;

/// <summary>How files spell the members of an enum: NoRoute is "no-route".</summary>
internal static class KebabCase
{
    public static string Of<T>(T value)
        where T : Enum => value is Protection.NodeSrlg ? "node+srlg" : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
