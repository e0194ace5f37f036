using System.Globalization;
using System.Xml.Linq;

namespace Lumehop.Studies.Charts;

/// <summary>The few elements that charts are made of, in pixels. All text goes through <see cref="Lettering.Clean"/>.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933", Muted = "#52606d", Axis = "#7b8794", Grid = "#e4e7eb";

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>An attribute with a null value is left out.</summary>
    public static XElement Element(string name, params (string Name, object? Value)[] attributes)
    {
        XElement element = new(Space + name);
        foreach ((string key, object? value) in attributes)
            element.SetAttributeValue(key, value is double number ? number.ToString("0.#", CultureInfo.InvariantCulture) : value);
        return element;
    }

    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    public static XElement Line(double x1, double y1, double x2, double y2, string colour) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour));

    /// <param name="y">The middle of the line of text.</param>
    public static XElement Text(double x, double y, string text, string? anchor = null, string? colour = null) =>
        Element("text", ("x", x), ("y", y + 4.5), ("text-anchor", anchor), ("fill", colour)).With(Lettering.Clean(text));

    /// <summary>Marks a figure that blocking flatters.</summary>
    public static XElement Ring(double x, double y, string colour = Ink, double radius = 8.5) =>
        Element("circle", ("class", "flattered"), ("cx", x), ("cy", y), ("r", radius), ("fill", "none"), ("stroke", colour));

    public static XElement Link(string address, IEnumerable<string> tooltip) =>
        Element("a", ("href", address)).With(Element("title").With(string.Join('\n', tooltip.Select(Lettering.Clean))));
}
