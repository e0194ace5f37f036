namespace Lumehop.Studies.Charts;

/// <summary>Names figures and options for a reader. What files call "wavelengths" counts slots on the flexible grid.</summary>
internal static class FigureNames
{
    private const string Wavelengths = "wavelengths", Slot = "slot", Either = "wavelengths or slot";

    /// <summary>What the runs count their spectrum in, as a noun to which "s" is added.</summary>
    public static string ChannelOf(IEnumerable<ResultRow> rows)
    {
        string[] channels = [.. rows.Select(row => row.Channel).OfType<string>().Distinct()];
        return channels.Length > 1 ? Either : channels.FirstOrDefault("wavelength");
    }

    public static string Option(string option, string? channel) => option == Wavelengths && channel is not null ? $"{channel}s" : option;

    /// <summary>The title of an axis of spectrum.</summary>
    public static string Spectrum(string channel) => Capital($"{channel}s") + SlotWidth(channel);

    /// <summary>Spells out a column: "blockingRatio" becomes "Blocking ratio".</summary>
    public static string Of(string column, string channel)
    {
        string Spell(string name) =>
            string.Concat(Option(name, channel).Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

        return column.Split('.') switch
        {
            ["bound", "served"] => "Upper bound on served",
            ["bound", "given", string name] => $"Conditional bound on {Spell(name)}",
            ["bound", string name] => $"Lower bound on {Spell(name)}",
            _ => Capital(string.Join(' ', column.Split('.').Select(Spell))),
        };
    }

    public static string WithUnit(string column, IReadOnlyList<ResultRow> rows)
    {
        string channel = ChannelOf(rows);
        if (CountsSpectrum(column))
            return Of(column, channel) + SlotWidth(channel);
        string units = string.Join(" or ", rows.Select(row => UnitOf(column, row)).OfType<string>().Distinct());
        return Of(column, channel) + (units.Length > 0 ? $", in {units}" : "");
    }

    /// <summary>Null for a figure whose unit is the same in every run.</summary>
    public static string? UnitOf(string column, ResultRow row)
    {
        if (CountsSpectrum(column))
            return row.Channel is null ? null : $"{row.Channel}s";
        return column.EndsWith("cost", StringComparison.OrdinalIgnoreCase) ? row.Currency : null;
    }

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static bool CountsSpectrum(string column) => column is Wavelengths or "bound.wavelengths" or "bound.given.wavelengths";

    private static string SlotWidth(string channel) => channel is Slot or Either ? " of 12.5 GHz" : "";
}
