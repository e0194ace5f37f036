using System.Xml.Linq;
using static System.FormattableString;

namespace Lumehop.Studies.Charts;

/// <summary>Okabe and Ito's colours, with markers and dashes, so that no series is told by colour alone.</summary>
/// <param name="Shape">A path that starts from the marker's centre.</param>
internal sealed record SeriesStyle(string Colour, string Shape, bool IsFilled, string? Dashes)
{
    // Their yellow is left out: a thin line of it cannot be seen on white.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    // A circle, a square, a triangle, a diamond and a triangle on its tip.
    private static readonly string[] Shapes =
    [
        "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "m-3.5-3.5h7v7h-7z", "m0-5l4.5 8h-9z", "m0-5l5 5-5 5-5-5z", "m0 5l4.5-8h-9z",
    ];

    private static readonly string?[] Patterns = [null, "8 4", "2 3", "7 3 2 3"];

    public static SeriesStyle At(int index) => new(
        Colours[index % Colours.Length], Shapes[index % Shapes.Length], index / Shapes.Length % 2 == 0, Patterns[index % Patterns.Length]);

    public XElement Marker(double x, double y)
    {
        (string, object?)[] paint = [("fill", IsFilled ? Colour : "#fff"), ("stroke", Colour), ("stroke-width", 1.5)];
        return Svg.Element("path", [("class", "marker"), ("d", Invariant($"M{x:0.#} {y:0.#}{Shape}")), .. paint]);
    }

    public XElement Dot(double x, double y) =>
        Svg.Element("circle", ("class", "marker"), ("cx", x), ("cy", y), ("r", 2.2), ("fill", Colour), ("fill-opacity", "0.65"));

    public XElement Line(IEnumerable<(double X, double Y)> points)
    {
        string through = string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")));
        (string, object?)[] paint = [("fill", "none"), ("stroke", Colour), ("stroke-width", 1.8), ("stroke-dasharray", Dashes)];
        return Svg.Element("polyline", [("points", through), .. paint]);
    }
}
