using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Maps;

/// <summary>Finds the length that a feature states, and compares it with the drawing.</summary>
internal sealed class CableLengths(MapNotes notes)
{
    /// <summary>Slack and bends that are not drawn make fibre longer than its drawing, and far longer than a straight line.</summary>
    private const double LeastRatio = 0.8, MostRatio = 1.5, MostRatioIfStraight = 3;

    private const double HarmlessKm = 0.5, LongestTrueStraightKm = 10;

    private readonly AttributeNames _names = new();

    /// <returns>Null if the drawing has to give the length.</returns>
    public double? StatedKm(MapFeature feature, Cable cable)
    {
        (string Name, string Text)[] lengths = [.. feature.Properties.Where(property => _names.Of(property.Name).LooksLikeLength)];
        bool isStraight = cable.Parts is [{ Length: 2 }];
        foreach ((string name, string text) in lengths.OrderBy(property => _names.Of(property.Name).UnitKm is null))
        {
            if (Read(name, text, feature, cable) is not { } km)
                continue;
            bool fits = km >= LeastRatio * cable.DrawnKm && km <= (isStraight ? MostRatioIfStraight : MostRatio) * cable.DrawnKm;
            if (!fits && cable.DrawnKm > 0 && Math.Abs(km - cable.DrawnKm) > HarmlessKm)
            {
                string item = Invariant($"{cable.Label}: {km:0.###} km, drawn {cable.DrawnKm:0.###} km");
                notes.Add("These stated lengths are used, but are far from those drawn", item, cable.Line, "Check them and their unit.");
            }

            return km;
        }

        const string Unread = "These properties are not read as lengths, for their name or their value, so the drawing is measured";
        foreach ((string name, _) in lengths)
            notes.Add(Unread, name, cable.Line, "To state a length, give a number above 0 in 'km'.");
        if (isStraight && cable.DrawnKm > LongestTrueStraightKm)
        {
            const string Cause = "These lines are drawn straight and measured so, though real fibre is longer";
            notes.Add(Cause, cable.Label, cable.Line, "Draw their routes, or state their lengths in 'km'.");
        }

        return null;
    }

    private double? Read(string name, string text, MapFeature feature, Cable cable)
    {
        AttributeName meaning = _names.Of(name);
        if (!meaning.IsLength || NumberText.Parse(text) is not { } number)
            return null;
        string unit = number.Unit.Length > 0 ? number.Unit : feature.Find("lengthunit", "lengthunits") ?? "";
        double? unitKm = unit.Length > 0 ? Units.Length.SizeOf(unit) : meaning.UnitKm;
        double value = number.WithPoint ?? number.WithComma ?? 0;

        // A GIS fills an empty field with 0.
        if ((unit.Length > 0 && unitKm is null) || value < 0 || (value == 0 && cable.DrawnKm > 0))
            return null;
        if (unitKm is null && value / cable.DrawnKm is > 300 and < 3000)
        {
            notes.Add("These lengths have no unit and fit the drawing as metres, so are read as metres", cable.Label, cable.Line);
            unitKm = 0.001;
        }

        return Math.Round(value * (unitKm ?? 1), 9) is <= Limits.LinkKm and var km ? km : null;
    }
}
