using System.Globalization;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>One named value of a node or an edge.</summary>
internal readonly record struct GraphValue(string Name, string Text, int Line);

/// <summary>Picks the length of an edge from its attributes, and reports those that could have been it.</summary>
internal sealed class EdgeLengths(DraftBuilder builder, AttributeNames names)
{
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    /// <param name="usual">The value under one of the usual names. It wins, and must be a length.</param>
    /// <param name="unit">A value that states the unit of the length.</param>
    /// <param name="label">The text on the edge in a drawing, which is its length if it reads like "80 km".</param>
    public double? Km(GraphValue? usual, IEnumerable<GraphValue> all, GraphValue? unit, GraphValue? label)
    {
        double? unitKm = unit is { } stated ? UnitKm(stated) : null;
        double? km = usual is { } value ? Read(value, unitKm) ?? builder.Km(value.Text, value.Name, value.Line) : null;
        foreach (GraphValue other in all)
        {
            AttributeName meaning = names.Of(other.Name);
            if (other == usual || other.Text.Length == 0 || !meaning.LooksLikeLength)
                continue;
            double? otherKm = meaning.IsLength ? Read(other, unitKm) : null;
            km ??= otherKm;
            if (otherKm is null || Math.Abs(otherKm.Value - km!.Value) > 0.01 * km)
                builder.SkipLength(other.Name, other.Line);
        }

        // "155 M" on an edge is a rate.
        bool isLength = km is null && label is { } text && NumberText.Parse(text.Text) is { Unit.Length: > 1 };
        return isLength ? Read(label!.Value, unitKm: null) : km;
    }

    private double? UnitKm(GraphValue unit)
    {
        double? size = Units.Length.SizeOf(unit.Text);
        if (size is null)
            builder.Error(unit.Line, $"'{unit.Name}' is '{Excerpt.Of(unit.Text)}'.", $"Use {Units.Length.Choices}.");
        return size;
    }

    private double? Read(GraphValue value, double? unitKm)
    {
        double? km = Number(value.Text) * (names.Of(value.Name).UnitKm ?? unitKm ?? 1);
        if (km is null && NumberText.Parse(value.Text) is { } number && !value.Text.Contains(',', StringComparison.Ordinal))
            km = number.WithPoint * Units.Length.SizeOf(number.Unit);
        return km is >= 0 and <= Limits.LinkKm ? km : null;
    }
}
