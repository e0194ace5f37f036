using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Client types as a table's cells spell them.</summary>
internal static class ClientCells
{
    /// <summary>Null unless the text names a client type.</summary>
    public static double? GbpsOf(string text) => Find(text)?.Gbps;

    /// <summary>The type in the first of these cells that names one.</summary>
    public static string? TypeIn(params string?[] cells) =>
        cells.OfType<string>().Select(cell => Find(cell)?.Type).FirstOrDefault(type => type is not null);

    private static Client? Find(string text) => text.Any(char.IsLetter) ? ClientTypes.Find(NameText.Tidy(text)) : null;
}
