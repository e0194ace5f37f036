using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;

namespace Lumehop.Formats.Gnpy;

/// <summary>The elements from one node to the next.</summary>
internal sealed record Chain(GnpyElement From, List<InlineElement> Elements, GnpyElement To)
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
        Chains = [.. Nodes.SelectMany(node => node.Next.Where(next => NodeOf(next) != node).Select(next => Follow(node, next)))];
        Draft.Nodes.AddRange(Nodes.Select(node => new DraftNode(node.Uid, node.Place.Line) { Name = node.Uid, Position = node.Position }));
        PairChains();
        HashSet<GnpyElement> used = [.. Chains.SelectMany(chain => chain.Elements)];
        if (elements.FindAll(element => element is InlineElement && !used.Contains(element)) is [var first, ..] unused)
            diagnostics.Warn(first.Place.File, first.Place.Line, $"These elements lie on no link, and are left out: {Listing.Of(unused.Select(element => element.Uid))}.", "Check the connections.");
        Chains.RemoveAll(chain => chain.From == chain.To);
    }

    public NetworkDraft Draft { get; }

    public List<GnpyElement> Elements { get; }

    public List<GnpyElement> Nodes { get; }

    public List<Chain> Chains { get; }

    /// <returns>Null if the file is not a GNPy network.</returns>
    public static GnpyNetwork? TryRead(string path, byte[] bytes, Diagnostics diagnostics) =>
        (TableFile.IsWorkbook(bytes)
            ? NetworkWorkbook.TryRead(path, bytes, diagnostics)
            : GnpyJson.TryRead(path, bytes, GnpyFileKind.Network, root => NetworkJson.Read(root, diagnostics))) is { } elements
            ? new GnpyNetwork(path, elements, diagnostics)
            : null;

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

    private static Chain Follow(GnpyElement from, GnpyElement next)
    {
        // Each element of a line has one way in, so the walk cannot enter a loop.
        List<InlineElement> elements = [];
        for (; next is InlineElement inline; next = next.Next[0])
            elements.Add(inline);
        return new Chain(from, elements, next);
    }

    private void Classify(GnpyElement element)
    {
        GnpyElement[] neighbours = [.. element.Next.Union(element.Previous)];
        switch (element)
        {
            case InlineElement when (element.Previous.Count, element.Next.Count) is not ((1, 1) or (0, 0)):
                throw element.Place.Error(
                    FormattableString.Invariant($"Element '{element.Uid}' has {element.Previous.Count} connections in and {element.Next.Count} out."),
                    "A fibre, amplifier or fused joint needs one of each.");
            case TransceiverElement when neighbours is [RoadmElement roadm]:
                _nodeOf[element] = roadm;
                break;
            case TransceiverElement when element.Next.Count > 1 || element.Previous.Count > 1 || Array.Exists(neighbours, other => other is RoadmElement):
                throw element.Place.NotModelled($"Transceiver '{element.Uid}'", "connections to several ROADMs or lines", "Connect it to one ROADM, or to one line.");
            case not InlineElement:
                _nodeOf[element] = element;
                break;
        }
    }

    /// <summary>Parallel links are matched by the sites that they pass and by length, so that their directions are not crossed.</summary>
    private void PairChains()
    {
        static string Sites(Chain chain) => string.Join('|', chain.Elements.Select(element => element.City).OfType<string>()
            .Except([chain.From.City, chain.To.City]).Order(StringComparer.Ordinal));

        Dictionary<Chain, Chain> backOf = new(ReferenceEqualityComparer.Instance);
        foreach (Func<Chain, object> likeness in (Func<Chain, object>[])[chain => (Sites(chain), chain.Km), Sites, chain => chain.Km, _ => 0])
        {
            Dictionary<(GnpyElement, GnpyElement, object), Queue<Chain>> waiting = [];
            foreach (Chain chain in Chains.Where(chain => !backOf.ContainsKey(chain)))
            {
                object like = likeness(chain);
                if (waiting.TryGetValue((chain.To, chain.From, like), out Queue<Chain>? opposites) && opposites.TryDequeue(out Chain? back))
                    (backOf[chain], backOf[back]) = (back, chain);
                else if (!waiting.TryAdd((chain.From, chain.To, like), new Queue<Chain>([chain])))
                    waiting[(chain.From, chain.To, like)].Enqueue(chain);
            }
        }

        UniqueNames ids = new([]);
        foreach (Chain chain in Chains.Where(chain => chain.Link.Length == 0))
        {
            Chain? back = backOf.GetValueOrDefault(chain);
            chain.Link = ids.Like($"{chain.From.Uid}-{chain.To.Uid}");
            back?.Link = chain.Link;
            Draft.Links.Add(new DraftLink(chain.From.Uid, chain.To.Uid, chain.Elements.FirstOrDefault()?.Place.Line) { Id = chain.Link, Km = Math.Max(chain.Km, back?.Km ?? 0), OneWay = back is null });
        }

        if (backOf.Count > 0 && Draft.Links.FindAll(link => link.OneWay) is [var first, ..] oneWay)
            _diagnostics.Warn(Draft.File, first.Line, $"These links have no way back, so no duplex circuit can use them: {Listing.Of(oneWay.Select(link => link.Id!))}.", "");
    }
}
