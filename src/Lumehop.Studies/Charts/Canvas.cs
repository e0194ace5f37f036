using System.Xml.Linq;
using static System.FormattableString;

namespace Lumehop.Studies.Charts;

/// <summary>One chart, filled from the top down: its title, its plot, then its legend.</summary>
internal sealed class Canvas
{
    private const string Style = "a:hover text, a:focus text { text-decoration: underline; } "
        + "a:hover .marker, a:focus .marker { stroke: #000; stroke-width: 2.5; } a:focus-visible { outline: 2px solid #0072b2; }";

    private readonly ChartLayout _layout;
    private readonly string _title;
    private readonly List<XElement> _elements = [];

    public Canvas(ChartLayout layout, string title)
    {
        (_layout, _title) = (layout, Lettering.Clean(title));
        Left = layout.IsFile ? 14 : 2;
        Top = Left;
        if (!layout.IsFile)
            return;

        const double Larger = 16;
        XElement heading = Svg.Element("g", ("font-size", Larger), ("font-weight", "bold"));
        foreach (string line in Lettering.Wrap(title, Room * 0.9 * Lettering.FontSize / Larger))
            heading.Add(Svg.Text(Left, Take(22), line));
        Add(heading);
        Take(8);
    }

    public double Left { get; }

    public double Right => _layout.Width - Left;

    public double Room => Right - Left;

    /// <summary>Where the free space begins.</summary>
    public double Top { get; private set; }

    public void Add(XElement element) => _elements.Add(element);

    /// <summary>Takes a row of the free space, and gives its middle.</summary>
    public double Take(double height)
    {
        Top += height;
        return Top - (height / 2);
    }

    public void AddAxisTitle(string text, double middle) =>
        Add(Svg.Text(middle, Take(24), Lettering.Shorten(text, 2 * (Right - middle)), "middle", Svg.Muted));

    /// <summary>Lists the named series in as many columns as fit.</summary>
    public void AddLegend(IReadOnlyList<(string Name, SeriesStyle Style)> series, bool hasLines)
    {
        if (series.All(entry => entry.Name.Length == 0))
            return;

        double key = hasLines ? 36 : 20;
        double width = Math.Min(Room, key + series.Max(entry => Lettering.Width(entry.Name)) + 16);
        Take(6);
        foreach (var row in series.Chunk((int)(Room / width)))
        {
            double y = Take(20);
            foreach ((int column, (string name, SeriesStyle style)) in row.Index())
            {
                double x = Left + (column * width);
                if (hasLines)
                    Add(style.Line([(x, y), (x + key - 6, y)]));
                Add(style.Marker(x + (key / 2) - 3, y));
                Add(Svg.Text(x + key, y, Lettering.Shorten(name, width - key)));
            }
        }
    }

    /// <summary>Says what a symbol means.</summary>
    public void AddKey(Func<double, double, XElement> symbol, string meaning)
    {
        const double Indent = 28;
        Take(6);
        Add(symbol(Left + 10, Top + (Lettering.LineHeight / 2.0)));
        foreach (string line in Lettering.Wrap(meaning, Room - Indent))
            Add(Svg.Text(Left + Indent, Take(Lettering.LineHeight), line, colour: Svg.Muted));
    }

    public string ToSvg()
    {
        int height = (int)(Top + Left + 2);
        (string, object?)[] size = [("width", _layout.Width), ("height", height), ("viewBox", Invariant($"0 0 {_layout.Width} {height}"))];
        (string, object?)[] font = [("font-family", "Arial, Helvetica, sans-serif"), ("font-size", Lettering.FontSize), ("fill", Svg.Ink)];

        // The role of an image would hide the links from a screen reader.
        XElement svg = Svg.Element("svg", [.. size, .. font, ("role", "group"), ("aria-label", _title)]);
        if (_layout.IsFile)
            svg.Add(Svg.Element("title").With(_title), Svg.Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")));
        svg.Add(Svg.Element("style").With(Style), _elements);
        return svg.ToString().ReplaceLineEndings("\n");
    }
}
