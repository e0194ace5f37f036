using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Maps;

/// <summary>A checked plan's map as a picture that stands alone.</summary>
internal static partial class MapSvg
{
    private const string SiteColour = "#e69f00";
    private const string Ink = "#222";
    private const double LegendHeight = 100;
    private const double LeastWidth = 640;
    private const double HutRadius = 1.5;
    private const int LongestLabel = 28;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly int[] Ramp = [0xc6dbef, 0x6baed6, 0x2171b5, 0x08306b];

    [GeneratedRegex(@" \((?<id>[0-9]+)\)$", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex NumberInBrackets { get; }

    public static string Of(Plan plan)
    {
        Network network = plan.Problem.Network;
        MapLayout layout = MapLayout.Of(network);
        LinkLoads loads = LinkLoads.Of(plan);
        int full = Math.Max(1, loads.Available ?? loads.Used.DefaultIfEmpty().Max());
        string unit = $"{plan.Problem.Grid.Unit}s";
        int[] regenerators = [.. network.Nodes.Select(node => plan.Summary!.RegeneratorsBySite.GetValueOrDefault(node.Name))];
        int most = regenerators.DefaultIfEmpty().Max();
        (double width, double height) = (Math.Max(LeastWidth, layout.Width), layout.Height + LegendHeight);
        XElement[] labels = [.. Labels(network, layout, regenerators, most)];

        XElement map = Element("g", [("transform", Invariant($"translate({(width - layout.Width) / 2})"))],
            layout.IsGeographic ? Land(layout) : null,
            Links(network, layout, loads.Used, full, unit),
            Nodes(network, layout, regenerators, most),
            WithHalo(labels));
        XElement legend = Element("g", [("transform", Invariant($"translate(0 {layout.Height})"))],
            Background(width, LegendHeight),
            LoadKey(unit, full, loads.Available is not null),
            SiteKey(most),
            Text(20, 90, Footnote(network, layout, network.Nodes.Count(node => node.Type != NodeType.Ila) - labels.Length)));
        return Document(width, height, map, legend) + "\n";
    }

    private static XElement Document(double width, double height, XElement map, XElement legend)
    {
        (string, object)[] size = [("viewBox", Invariant($"0 0 {width} {height}")), ("width", width), ("height", height)];
        (string, object)[] font = [("font-family", "Arial, Helvetica, sans-serif"), ("font-size", MapLabels.FontSize), ("fill", Ink)];
        return Element("svg", [.. size, .. font], Title("Link load and regenerator sites"), Background(width, height), map, legend);
    }

    private static XElement Background(double width, double height) =>
        Element("rect", [("width", width), ("height", height), ("fill", "#fff")]);

    private static XElement Land(MapLayout layout) => Element(
        "path", [("d", layout.Land), ("fill", "#f3f1ec"), ("stroke", "#d3cfc6"), ("stroke-width", 0.6), ("stroke-linejoin", "round")]);

    /// <summary>The busiest are drawn last, and so on top.</summary>
    private static XElement Links(Network network, MapLayout layout, int[] used, int full, string unit)
    {
        double strokeWidth = network.Links.Length > 500 ? 1.2 : 3;
        XElement Line(int link) => Element(
            "path",
            [("d", layout.LinkPaths[link]), ("stroke", Colour((double)used[link] / full)), ("stroke-width", strokeWidth)],
            Title(Invariant($"{network.Links[link].Id}: {used[link]} {unit}")));

        IEnumerable<int> order = Enumerable.Range(0, used.Length).OrderBy(link => used[link]);
        return Element("g", [("fill", "none"), ("stroke-linecap", "round")], order.Select(Line));
    }

    /// <summary>The largest are drawn first, so that they hide no small one.</summary>
    private static IEnumerable<XElement> Nodes(Network network, MapLayout layout, int[] regenerators, int most)
    {
        foreach ((int node, int count) in regenerators.Index().OrderByDescending(entry => entry.Item))
        {
            ((double x, double y), string name) = (layout.Nodes[node], network.Nodes[node].Name);
            yield return network.IsHut(node)
                ? Element("circle", [("cx", x), ("cy", y), ("r", HutRadius), ("fill", "#666")], Title($"{name}, an amplifier hut"))
                : Dot((x, y), count, most, Invariant($"{name}, regenerators: {count}"));
        }
    }

    private static XElement WithHalo(XElement[] labels) => Element(
        "g",
        [("text-anchor", "middle"), ("stroke", "#fff"), ("stroke-width", 3), ("stroke-linejoin", "round"), ("paint-order", "stroke")],
        labels);

    private static IEnumerable<XElement> Labels(Network network, MapLayout layout, int[] regenerators, int most)
    {
        MapLabels places = new(layout, [.. regenerators.Select((count, node) => network.IsHut(node) ? 0 : Radius(count, most))]);
        double Room(int node) => network.Neighbours(node)
            .Select(other => MapLayout.Distance(layout.Nodes[node], layout.Nodes[other]))
            .DefaultIfEmpty(double.MaxValue)
            .Min();

        // The largest sites matter most, and a crowded node has the fewest places to choose from.
        IEnumerable<int> sites = Enumerable.Range(0, regenerators.Length).Where(node => !network.IsHut(node));
        foreach (int node in sites.OrderByDescending(node => regenerators[node]).ThenBy(Room))
        {
            string text = Shorten(new StringInfo(Printable(WithMarkedId(network.Nodes[node].Name))));
            if (regenerators[node] > 0)
                text += Invariant($" · {regenerators[node]} regen.");
            if (places.Place(node, text) is { } box)
                yield return Text(box.X + (box.Width / 2), box.Bottom - 3, text);
        }
    }

    /// <summary>Beside a dot, "Benton (29)" would read as a count. It is an id that tells namesakes apart.</summary>
    private static string WithMarkedId(string name) => NumberInBrackets.Replace(name, " #${id}");

    private static string Shorten(StringInfo name) =>
        name.LengthInTextElements > LongestLabel ? name.SubstringByTextElements(0, LongestLabel - 1) + "…" : name.String;

    private static XElement[] LoadKey(string unit, int full, bool isLimit) =>
    [
        Element("linearGradient", [("id", "load")], Ramp.Select((colour, step) =>
            Element("stop", [("offset", Math.Round(step / (Ramp.Length - 1.0), 3)), ("stop-color", Invariant($"#{colour:x6}"))]))),
        Text(20, 22, $"Used {unit} on the busier fibre"),
        Element("rect", [("x", 20), ("y", 32), ("width", 240), ("height", 12), ("fill", "url(#load)")]),
        Text(20, 60, "0"),
        Element("text", [("x", 260), ("y", 60), ("text-anchor", "end")], Invariant($"{full}{(isLimit ? " (full)" : "")}")),
    ];

    private static XElement[] SiteKey(int most) =>
    [
        Text(320, 22, "Regenerators at a node"),
        .. new[] { 0, Math.Min(1, most), most }.Distinct().SelectMany((count, column) => new[]
        {
            Dot((330 + (70 * column), 46), count, most, Invariant($"Regenerators: {count}")),
            Text(335 + (70 * column) + Radius(count, most), 50, Invariant($"{count}")),
        }),
    ];

    private static string Footnote(Network network, MapLayout layout, int unlabelled)
    {
        int guessed = network.Nodes.Count(node => node.Position is null);
        return (layout.IsGeographic ? $"{MapLayout.Credit}." : "Laid out automatically: not to scale.")
            + (layout.IsGeographic && guessed > 0 ? Invariant($" Nodes placed without coordinates: {guessed}.") : "")
            + (unlabelled > 0 ? Invariant($" Names left out for lack of room: {unlabelled}.") : "");
    }

    private static double Radius(int regenerators, int most)
    {
        double share = (double)regenerators / Math.Max(most, 4);
        return regenerators == 0 ? 3 : Math.Round(4 + (10 * Math.Sqrt(share)), 1);
    }

    private static XElement Dot((double X, double Y) at, int regenerators, int most, string title) => Element(
        "circle",
        [("cx", at.X), ("cy", at.Y), ("r", Radius(regenerators, most)), ("fill", regenerators > 0 ? SiteColour : "#fff"), ("stroke", Ink)],
        Title(title));

    private static string Colour(double load)
    {
        double place = Math.Clamp(load, 0, 1) * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        int Mix(int shift) => (int)Math.Round(double.Lerp((Ramp[below] >> shift) & 0xff, (Ramp[below + 1] >> shift) & 0xff, place - below));
        return Invariant($"#{Mix(16):x2}{Mix(8):x2}{Mix(0):x2}");
    }

    /// <summary>Spells out the characters that XML cannot hold, or that would not be seen.</summary>
    private static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune) || rune.Value is 0xfffe or 0xffff ? Invariant($"\\u{rune.Value:x4}") : rune.ToString()));

    private static XElement Title(string text) => Element("title", [], Printable(text));

    private static XElement Text(double x, double y, string text) =>
        Element("text", [("x", Math.Round(x, 1)), ("y", Math.Round(y, 1))], text);

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object?[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}
