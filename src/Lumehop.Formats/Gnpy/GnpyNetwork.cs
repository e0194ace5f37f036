using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using static System.FormattableString;

namespace Lumehop.Formats.Gnpy;

/// <summary>An optical multiplex section (OMS): the elements from one node to the next, in one direction.</summary>
internal sealed record MultiplexSection(GnpyElement From, List<InlineElement> Elements, GnpyElement To)
{
    public double Km => Math.Round(Elements.Sum(element => element.Stated.Fibre?.LengthKm ?? 0), 9);

    /// <summary>The id of the link that it is one direction of.</summary>
    public string Link { get; set; } = "";
}

/// <summary>GNPy's graph of elements, seen as nodes and links. A node is a ROADM, or a transceiver that feeds a line directly.</summary>
internal sealed class GnpyNetwork
{
    private readonly Dictionary<GnpyElement, GnpyElement> _nodeOf = [];
    private readonly Diagnostics _diagnostics;

    public GnpyNetwork(string file, List<GnpyElement> elements, Diagnostics diagnostics)
    {
        (Elements, _diagnostics, Draft) = (elements, diagnostics, new NetworkDraft(file, NetworkFormat.Gnpy));
        foreach (GnpyElement element in elements)
            diagnostics.Attempt(file, element.Place.Line, () => Classify(element));
        diagnostics.ThrowIfErrors();
        Nodes = elements.FindAll(element => NodeOf(element) == element);
        Sections = [.. Nodes.SelectMany(SectionsFrom)];
        if (Sections.Count == 0 && Nodes.Find(node => node.Next.Count > 1) is { } only)
            throw BackToBack(only.Place, only.Uid);
        foreach (GnpyElement node in Nodes)
            Draft.Nodes.Add(new DraftNode(node.Uid, node.Place.Line) { Name = node.Uid, Position = node.Position });
        AddLinks(PairDirections());
        WarnOfUnusedElements();
        Sections.RemoveAll(section => section.From == section.To);
    }

    public NetworkDraft Draft { get; }

    /// <summary>The JSON file, which may be a bundle with the other inputs too. Null for a workbook.</summary>
    public GnpyFile? File { get; private init; }

    public List<GnpyElement> Elements { get; }

    public List<GnpyElement> Nodes { get; }

    public List<MultiplexSection> Sections { get; }

    /// <returns>Null if the file is not a GNPy network.</returns>
    public static GnpyNetwork? TryRead(string path, byte[] bytes, Diagnostics diagnostics)
    {
        if (TableFile.IsWorkbook(bytes))
            return NetworkWorkbook.TryRead(path, bytes, diagnostics) is { } elements ? new GnpyNetwork(path, elements, diagnostics) : null;
        return GnpyFile.TryParse(path, bytes) switch
        {
            { Network: { } network } file => new GnpyNetwork(path, NetworkJson.Read(network, diagnostics), diagnostics) { File = file },
            ({ IsYang: true } or { SimParams: not null }) and var other => throw other.Lacks("a network"),
            _ => null,
        };
    }

    /// <summary>The error for a path between two transceivers of one ROADM.</summary>
    public static InputException BackToBack(Place place, string roadm) => place.Error(
        $"Transceivers that are both on '{roadm}' are back to back, with no line between them to plan.",
        "Connect them to two ROADMs that a fibre joins.");

    /// <summary>The node that a ROADM or transceiver belongs to. Null for an element of a line.</summary>
    public GnpyElement? NodeOf(GnpyElement element) => _nodeOf.GetValueOrDefault(element);

    /// <summary>The other names of nodes: their transceivers' uids, and their cities. A uid wins over a city.</summary>
    public Dictionary<string, string[]> Aliases()
    {
        Dictionary<string, string[]> aliases = _nodeOf.Where(pair => pair.Key.City is not null)
            .GroupBy(pair => pair.Key.City!, pair => pair.Value.Uid)
            .ToDictionary(city => city.Key, city => city.Distinct().ToArray());
        foreach ((GnpyElement element, GnpyElement node) in _nodeOf)
        {
            if (element == node)
                aliases.Remove(element.Uid);
            else
                aliases[element.Uid] = [node.Uid];
        }

        return aliases;
    }

    private static MultiplexSection Follow(GnpyElement from, GnpyElement next)
    {
        // Each element of a line has one way in, so the walk cannot enter a loop.
        List<InlineElement> elements = [];
        for (; next is InlineElement inline; next = next.Next[0])
            elements.Add(inline);
        return new MultiplexSection(from, elements, next);
    }

    private IEnumerable<MultiplexSection> SectionsFrom(GnpyElement node) =>
        node.Next.Where(next => NodeOf(next) != node).Select(next => Follow(node, next));

    private void Classify(GnpyElement element)
    {
        GnpyElement[] neighbours = [.. element.Next.Union(element.Previous)];
        (int inputs, int outputs) = (element.Previous.Count, element.Next.Count);
        switch (element)
        {
            case InlineElement when (inputs, outputs) is not ((1, 1) or (0, 0)):
                string cause = Invariant($"Element '{element.Uid}' has {inputs} connections in and {outputs} out.");
                throw element.Place.Error(cause, "A fibre, amplifier or fused joint needs one of each.");
            case TransceiverElement when neighbours is [RoadmElement roadm]:
                _nodeOf[element] = roadm;
                break;
            case TransceiverElement when outputs > 1 || inputs > 1 || Array.Exists(neighbours, other => other is RoadmElement):
                const string Cure = "Connect it to one ROADM, or to one line.";
                throw element.Place.NotModelled($"Transceiver '{element.Uid}'", "connections to several ROADMs or lines", Cure);
            case not InlineElement:
                _nodeOf[element] = element;
                break;
        }
    }

    /// <summary>Parallel links are matched by the sites that they pass and by length, so that their directions are not crossed.</summary>
    private Dictionary<MultiplexSection, MultiplexSection> PairDirections()
    {
        static string Sites(MultiplexSection section) => string.Join('|', section.Elements.Select(element => element.City).OfType<string>()
            .Except([section.From.City, section.To.City]).Order(StringComparer.Ordinal));

        Dictionary<MultiplexSection, MultiplexSection> backOf = new(ReferenceEqualityComparer.Instance);
        Func<MultiplexSection, object>[] keysStrictestFirst =
            [section => (Sites(section), section.Km), Sites, section => section.Km, _ => 0];
        foreach (Func<MultiplexSection, object> keyOf in keysStrictestFirst)
        {
            Dictionary<(GnpyElement, GnpyElement, object), Queue<MultiplexSection>> waiting = [];
            foreach (MultiplexSection section in Sections.Where(section => !backOf.ContainsKey(section)))
            {
                object key = keyOf(section);
                Queue<MultiplexSection>? opposites = waiting.GetValueOrDefault((section.To, section.From, key));
                if (opposites is not null && opposites.TryDequeue(out MultiplexSection? back))
                    (backOf[section], backOf[back]) = (back, section);
                else if (!waiting.TryAdd((section.From, section.To, key), new Queue<MultiplexSection>([section])))
                    waiting[(section.From, section.To, key)].Enqueue(section);
            }
        }

        return backOf;
    }

    private void AddLinks(Dictionary<MultiplexSection, MultiplexSection> backOf)
    {
        UniqueNames ids = new([]);
        foreach (MultiplexSection section in Sections.Where(section => section.Link.Length == 0))
        {
            MultiplexSection? back = backOf.GetValueOrDefault(section);
            section.Link = ids.Like($"{section.From.Uid}-{section.To.Uid}");
            back?.Link = section.Link;
            int? line = section.Elements.FirstOrDefault()?.Place.Line;
            double km = Math.Max(section.Km, back?.Km ?? 0);
            Draft.Links.Add(new DraftLink(section.From.Uid, section.To.Uid, line) { Id = section.Link, Km = km, OneWay = back is null });
        }

        if (backOf.Count > 0 && Draft.Links.FindAll(link => link.OneWay) is [var first, ..] oneWay)
        {
            string links = Listing.Of(oneWay.Select(link => link.Id!));
            _diagnostics.Warn(Draft.File, first.Line, $"These links have no way back, so no duplex circuit can use them: {links}.", "");
        }
    }

    private void WarnOfUnusedElements()
    {
        HashSet<GnpyElement> used = [.. Sections.SelectMany(section => section.Elements)];
        List<GnpyElement> unused = Elements.FindAll(element => element is InlineElement && !used.Contains(element));
        if (unused is not [var first, ..])
            return;
        string cause = $"These elements lie on no link, and are left out: {Listing.Of(unused.Select(element => element.Uid))}.";
        _diagnostics.Warn(first.Place.File, first.Place.Line, cause, "Check the connections.");
    }
}
