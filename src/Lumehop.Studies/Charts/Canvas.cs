using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using ScottPlot;
using SkiaSharp;

namespace Lumehop.Studies.Charts;

/// <summary>Starts plots in one style, and turns them into SVG that is the same on every run.</summary>
internal static class Canvas
{
    public const int Width = 760;
    public const int Height = 440;

    // The first are as wide as the Arial that a viewer is asked for, so labels keep the room that they were given.
    private static readonly string[] PreferredFonts = ["Liberation Sans", "Arial", "Helvetica", "DejaVu Sans"];

    private static readonly Lazy<string?> Font = new(() =>
    {
        string[] installed = [.. SKFontManager.Default.FontFamilies.Where(name => name.Length > 0).Order(StringComparer.Ordinal)];
        return PreferredFonts.Intersect(installed).Concat(installed).FirstOrDefault();
    });

    /// <summary>Skia drops text that it has no font for, so without one no chart is drawn.</summary>
    public static bool HasFont => Font.Value is not null;

    public static Plot Start(string title, string xLabel, string yLabel)
    {
        const string NoFont = "No font is installed. Install one, such as fonts-liberation, and run the command again.";
        string font = Font.Value ?? throw new InvalidOperationException(NoFont);
        Fonts.Default = font;
        Plot plot = new();
        plot.Title(Shorten(title, 90), 16);
        plot.XLabel(Shorten(xLabel, 90), 14);
        plot.YLabel(Shorten(yLabel, 55), 14);
        foreach (LabelStyle label in new[] { plot.Axes.Title.Label, plot.Axes.Bottom.Label, plot.Axes.Left.Label })
            (label.FontName, label.Bold) = (font, false);
        plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = 13;
        plot.Axes.Right.MinimumSize = 24;
        plot.Legend.FontSize = 13;
        return plot;
    }

    /// <summary>Cuts the middle, since names that are paths differ at their ends.</summary>
    public static string Shorten(string text, int most)
    {
        Rune[] runes = [.. text.EnumerateRunes().Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune)];
        if (runes.Length <= most)
            return string.Concat(runes);
        return string.Concat(runes[..(most / 2)]) + "…" + string.Concat(runes[^(most / 2)..]);
    }

    public static string ToSvg(Plot plot, string title, int width = Width, int height = Height)
    {
        // Skia writes a character that the font lacks as NUL, which XML forbids.
        string drawn = plot.GetSvgXml(width, height).Replace('\0', '\uFFFD');
        XElement svg = XElement.Parse(drawn[drawn.IndexOf("<svg", StringComparison.Ordinal)..]);
        svg.SetAttributeValue("viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Shorten(title, 300)));
        foreach (XElement text in svg.Descendants(svg.Name.Namespace + "text"))
        {
            text.SetAttributeValue("font-family", "Liberation Sans, Arial, Helvetica, sans-serif");
            text.Value = text.Value.Trim();
        }

        NameClipsByShape(svg);
        return svg.ToString();
    }

    /// <summary>
    /// Skia numbers clip paths with a counter for the whole process. A hash of the shape is the same on every run, and cannot clash
    /// between the charts of a page.
    /// </summary>
    private static void NameClipsByShape(XElement svg)
    {
        Dictionary<string, string> names = new(StringComparer.Ordinal);
        HashSet<string> defined = new(StringComparer.Ordinal);
        foreach (XElement clip in svg.Descendants(svg.Name.Namespace + "clipPath").ToList())
        {
            string name = "clip-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(clip.Elements()))))[..12];
            names[$"url(#{clip.Attribute("id")?.Value})"] = $"url(#{name})";
            clip.SetAttributeValue("id", name);
            if (!defined.Add(name))
                clip.Remove();
        }

        foreach (XAttribute use in svg.Descendants().Attributes("clip-path"))
            use.Value = names[use.Value];
    }
}
