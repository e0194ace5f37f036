using System.Globalization;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Networks;

/// <summary>Channels as text, such as <c>1-8|40</c>.</summary>
internal static class ChannelRanges
{
    public static readonly string Cure =
        Invariant($"Write numbers from 1 to {Limits.Wavelengths} and rising ranges, such as '1-8|40'. ") +
        "In a spreadsheet, format the cell as text.";

    /// <summary>Null if the text is no such list.</summary>
    public static ImmutableArray<SlotRange>? Parse(string text)
    {
        List<SlotRange> ranges = [];
        foreach (string part in text.Split(['|', ',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string[] ends = part.Split(['-', '–', '−'], StringSplitOptions.TrimEntries);
            if (ends.Length > 2 || Channel(ends[0]) is not { } first || Channel(ends[^1]) is not { } last || last < first)
                return null;
            ranges.Add(new SlotRange(first, last - first + 1));
        }

        return [.. ranges];
    }

    public static string? Write(ImmutableArray<SlotRange> ranges) => ranges.IsEmpty ? null : string.Join('|', ranges.Select(Text));

    private static string Text(SlotRange range) => range.Width > 1 ? Invariant($"{range.First}-{range.Last}") : Invariant($"{range.First}");

    private static int? Channel(string text)
    {
        bool isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isWhole && number is >= 1 and <= Limits.Wavelengths ? number : null;
    }
}
