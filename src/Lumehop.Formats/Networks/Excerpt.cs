namespace Lumehop.Formats.Networks;

/// <summary>Keeps a message short, however long the text that it quotes.</summary>
internal static class Excerpt
{
    private const int Longest = 40;

    public static string Of(ReadOnlySpan<char> text) => text.Length > Longest ? $"{text[..Longest]}…" : text.ToString();
}
