using System.Globalization;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Fills a draft for any reader: it enforces the limits, checks numbers, and decides whether coordinates are degrees.</summary>
internal sealed class DraftBuilder(string path, NetworkFormat format, Diagnostics diagnostics)
{
    /// <summary>Two arcs may yet become one link.</summary>
    public const int MostArcs = 2 * Limits.Links;

    private readonly List<(int Node, double X, double Y)> _coordinates = [];
    private readonly OrderedDictionary<string, int> _unreadLengths = [], _unreadNames = [];
    private int _arcs;

    public NetworkDraft Draft { get; } = new(path, format);

    public Diagnostics Diagnostics => diagnostics;

    /// <summary>Records an error after which reading can go on.</summary>
    public void Error(int? line, string cause, string cure) => diagnostics.Error(path, line, cause, cure);

    public void Warn(int? line, string cause, string cure) => diagnostics.Warn(path, line, cause, cure);

    /// <summary>Notes an attribute that looks like a length and is not used, for one warning about all such.</summary>
    public void SkipLength(string attribute, int line) => _unreadLengths.TryAdd(attribute, line);

    /// <summary>The same for an attribute that looks like the name of a node.</summary>
    public void SkipName(string attribute, int line) => _unreadNames.TryAdd(attribute, line);

    /// <param name="x">The longitude, if the file's coordinates turn out to be degrees.</param>
    public void AddNode(DraftNode node, double? x = null, double? y = null)
    {
        RequireAtMost(Draft.Nodes.Count + 1, Limits.Nodes, "nodes", node.Line);
        if (x is not null && y is not null)
            _coordinates.Add((Draft.Nodes.Count, x.Value, y.Value));
        else if (x is not null || y is not null)
            Error(node.Line, $"Node '{Excerpt.Of(node.Key)}' has only one of its two coordinates.", "Give both or neither.");
        Draft.Nodes.Add(node);
    }

    public void AddLink(DraftLink link)
    {
        _arcs += link.OneWay ? 1 : 2;
        RequireAtMost((_arcs + 1) / 2, Limits.Links, "links", link.Line);
        Draft.Links.Add(link);
    }

    public void AddDemand(DraftDemand demand)
    {
        RequireAtMost(Draft.Demands.Count + 1, Limits.Connections, "demands", demand.Line);
        Draft.Demands.Add(demand);
    }

    /// <exception cref="InputException">The count is past the limit.</exception>
    public void RequireAtMost(long count, int limit, string things, int? line)
    {
        if (count > limit)
        {
            string cause = FormattableString.Invariant($"The file has more {things} than the limit of {limit:N0}.");
            throw new InputException(path, line, cause, "Check that it is the right file, or split it.");
        }
    }

    public double Finite(ReadOnlySpan<char> text, string name, int? line) =>
        Number(text, name, line, double.MinValue, double.MaxValue, "a finite number");

    public double Km(ReadOnlySpan<char> text, string name, int? line) =>
        Number(text, name, line, 0, Limits.LinkKm, "a length from 0 to 1,000,000 km");

    public double NotNegative(ReadOnlySpan<char> text, string name, int? line) =>
        Number(text, name, line, 0, double.MaxValue, "a finite number that is not negative");

    /// <summary>A bad count is recorded as an error and read as 1.</summary>
    public int SpanCount(ReadOnlySpan<char> text, string name, int? line)
    {
        const string Expected = "a whole number from 1 to 1,000";
        double count = Number(text, name, line, 1, Link.MostSpans, Expected);
        if (!double.IsInteger(count))
            Error(line, $"'{name}' is '{Excerpt.Of(text)}'.", $"Give {Expected}.");
        return Math.Max((int)count, 1);
    }

    /// <summary>Names and places the nodes, and pairs opposite arcs.</summary>
    public NetworkDraft Finish()
    {
        // Where nothing has a label, the ids are the names that the author knows.
        if (Draft.Nodes.TrueForAll(node => node.Name is null))
        {
            for (int node = 0; node < Draft.Nodes.Count; node++)
                Draft.Nodes[node] = Draft.Nodes[node] with { Name = Draft.Nodes[node].Key };
        }

        WarnOfUnread(_unreadLengths, "lengths", "km");
        WarnOfUnread(_unreadNames, "names of nodes", "name");
        PlaceNodes();
        OppositeLinks.PairArcs(this);
        RequireAtMost(Draft.Links.Count, Limits.Links, "links", line: null);
        return Draft;
    }

    /// <summary>A bad number is recorded as an error and read as 0, so that it causes no second error.</summary>
    private double Number(ReadOnlySpan<char> text, string name, int? line, double least, double most, string expected)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most)
            return value;
        string hint = text.Contains(',') ? ", with a decimal point and no comma" : "";
        Error(line, $"'{name}' is '{Excerpt.Of(text)}'.", $"Give {expected}{hint}.");
        return 0;
    }

    private void WarnOfUnread(OrderedDictionary<string, int> lineByAttribute, string things, string known)
    {
        if (lineByAttribute.Count == 0)
            return;
        string cause = $"These attributes look like {things}, and are not used: {Listing.Of(lineByAttribute.Keys)}.";
        Warn(lineByAttribute.GetAt(0).Value, cause, $"To use one, rename it to '{known}'.");
    }

    private void PlaceNodes()
    {
        // Editors put every node at the origin until it is moved.
        if (_coordinates.Count > 1 && _coordinates.TrueForAll(point => point is (_, 0, 0)))
            return;

        // One point off the globe shows that the rest, though in range, are on a plane too.
        int offGlobe = _coordinates.FindIndex(point => Math.Abs(point.X) > 180 || Math.Abs(point.Y) > 90);
        if (offGlobe < 0)
        {
            foreach ((int node, double x, double y) in _coordinates)
                Draft.Nodes[node] = Draft.Nodes[node] with { Position = new GeoPoint(latitude: y, longitude: x) };
        }
        else if (Draft.Links.Exists(link => link.Km is null))
        {
            (int node, double x, double y) = _coordinates[offGlobe];
            string key = Excerpt.Of(Draft.Nodes[node].Key);
            string example = FormattableString.Invariant($"node '{key}' would have longitude {x} and latitude {y}");
            const string Cure = "Correct them, check that the two are not swapped, or state the length of each link.";
            Warn(Draft.Nodes[node].Line, $"The coordinates are not degrees, so none is used: {example}.", Cure);
        }
    }
}
