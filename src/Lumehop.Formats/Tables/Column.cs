namespace Lumehop.Formats.Tables;

/// <summary>A column that a table may have, and the headings that stand for it.</summary>
/// <param name="name">The heading that messages and the manual use.</param>
/// <param name="synonyms">Other headings, as <see cref="NameText.Key"/> spells them, with spaces between.</param>
/// <param name="fallbacks">Headings that stand for the column only where the table has no better one.</param>
internal sealed class Column(string name, string synonyms = "", string fallbacks = "")
{
    private readonly string[] _keys = [NameText.Key(name), .. synonyms.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    private readonly string[] _fallbacks = fallbacks.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public string Name => name;

    public Units? Units { get; init; }

    public bool IsNumeric { get => field || Units is not null; init; }

    /// <summary>Words that mean this column only before a unit, as in "Fibre km".</summary>
    public string[] Prefixes { get; init; } = [];

    /// <summary>Whether several columns of a table may stand for it, each adding to one list.</summary>
    public bool MayRepeat => this == Columns.Srlg;

    /// <summary>Null unless the heading stands for this column.</summary>
    public Heading? Match(string text, int index)
    {
        const int LongestHeading = 80;
        if (text.Length > LongestHeading)
            return null;
        int bracket = text.AsSpan().IndexOfAny('(', '[');
        (string key, string remark) = bracket > 0 ? (NameText.Key(text[..bracket]), text[bracket..]) : (NameText.Key(text), "");
        double? unitOfRemark = Units?.SizeOf(remark);
        bool hasUnknownUnit = Units is not null && remark.Length > 0 && unitOfRemark is null;
        Heading heading = new(this, index, text) { UnitSize = unitOfRemark, HasUnknownUnit = hasUnknownUnit };
        if (_keys.Contains(key))
            return Units?.SizeOf(key) is { } size ? heading with { UnitSize = unitOfRemark ?? size, HasUnknownUnit = false } : heading;
        if (unitOfRemark is not null && Prefixes.Contains(key))
            return heading;
        if (UnitAfterName(key, _keys.Concat(Prefixes)) is { } suffix)
            return heading with { UnitSize = suffix, HasUnknownUnit = false };
        return MatchCarriers(heading, key) ?? (_fallbacks.Contains(key) ? heading with { Rank = HeadingRank.Fallback } : null);
    }

    private Heading? MatchCarriers(Heading heading, string key)
    {
        string[] keys = CarrierHeadings.Of(this);
        if (keys.Contains(key))
            return heading with { Rank = HeadingRank.Carriers };

        // The brackets of "Loss (A-Z)" hold a part of the name.
        string whole = NameText.Key(heading.Text);
        double? size = UnitAfterName(whole, keys);
        bool isMatch = size is not null || keys.Contains(whole);
        return isMatch ? heading with { Rank = HeadingRank.Carriers, UnitSize = size, HasUnknownUnit = false } : null;
    }

    /// <summary>The unit of a heading such as "length_km" or "Distance in miles".</summary>
    private double? UnitAfterName(string key, IEnumerable<string> names) => Units is null
        ? null
        : names
            .Where(start => key.StartsWith(start, StringComparison.Ordinal))
            .Select(start => key[start.Length..])
            .Where(rest => rest != "s") // A plural, and not south.
            .Select(rest => Units.SizeOf(rest.StartsWith("in", StringComparison.Ordinal) ? rest[2..] : rest))
            .FirstOrDefault(size => size is not null);
}

/// <summary>Of several headings that could be one column, those of the first rank are taken.</summary>
internal enum HeadingRank
{
    /// <summary>The user has said what it means.</summary>
    Stated,
    Own,
    Carriers,
    Fallback,
}

/// <summary>Where a table has a column, and what it calls it.</summary>
internal sealed record Heading(Column Column, int Index, string Text)
{
    /// <summary>The size of the unit that the heading states, if it does.</summary>
    public double? UnitSize { get; init; }

    public bool HasUnknownUnit { get; init; }

    public HeadingRank Rank { get; init; } = HeadingRank.Own;

    public bool IsFallback => Rank == HeadingRank.Fallback;
}
