using ScottPlot;

namespace Lumehop.Studies.Charts;

/// <summary>Okabe and Ito's colours, with markers and dashes, so that no series is told by colour alone.</summary>
internal sealed record SeriesStyle(Color Colour, MarkerShape Marker, LinePattern Dashes)
{
    // Their yellow is left out: a thin line of it cannot be seen on white.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown, MarkerShape.Eks, MarkerShape.OpenSquare, MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond, MarkerShape.Asterisk,
    ];

    private static readonly LinePattern[] Patterns = [LinePattern.Solid, LinePattern.Dashed, LinePattern.Dotted, LinePattern.DenselyDashed];

    public static SeriesStyle At(int index) =>
        new(Color.FromHex(Colours[index % Colours.Length]), Markers[index % Markers.Length], Patterns[index % Patterns.Length]);
}
