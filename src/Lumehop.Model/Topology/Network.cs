using System.Runtime.InteropServices;

namespace Lumehop.Model;

/// <summary>The fibre map. Algorithms refer to nodes, links and fibres by their index in its lists.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> _nodeByName;
    private readonly Dictionary<string, int> _linkById;
    private readonly int[] _forwardFibre;
    private readonly ImmutableArray<int>[] _leaving;
    private readonly ImmutableArray<int>[] _entering;

    public Network(IEnumerable<Node> nodes, IEnumerable<Link> links)
    {
        Nodes = [.. nodes];
        Links = [.. links];
        Require.Between(Nodes.Length, 0, Limits.Nodes, "The number of nodes");
        Require.Between(Links.Length, 0, Limits.Links, "The number of links");
        (_nodeByName, _linkById) = (new(Nodes.Length), new(Links.Length));
        foreach (Node node in Nodes)
        {
            if (!_nodeByName.TryAdd(node.Name, _nodeByName.Count))
                throw new ModelException($"Two nodes are named '{node.Name}'.");
        }

        _forwardFibre = new int[Links.Length];
        ImmutableArray<Fibre>.Builder fibres = ImmutableArray.CreateBuilder<Fibre>(Links.Sum(link => link.OneWay ? 1 : 2));
        foreach ((int index, Link link) in Links.Index())
        {
            if (!_linkById.TryAdd(link.Id, index))
                throw new ModelException($"Two links have the id '{link.Id}'.");
            (int from, int to) = (NodeIndex(link.From), NodeIndex(link.To));
            int forward = _forwardFibre[index] = fibres.Count;
            fibres.Add(new Fibre(index, from, to, link.OneWay ? -1 : forward + 1));
            if (!link.OneWay)
                fibres.Add(new Fibre(index, to, from, forward));
        }

        Fibres = fibres.MoveToImmutable();
        _leaving = FibresByNode(fibre => fibre.From);
        _entering = FibresByNode(fibre => fibre.To);
        HasHuts = Nodes.Any(node => node.Type == NodeType.Ila);
    }

    private Network(Network same, ImmutableArray<Link> links)
    {
        (Nodes, Links, Fibres, HasHuts) = (same.Nodes, links, same.Fibres, same.HasHuts);
        (_nodeByName, _linkById) = (same._nodeByName, same._linkById);
        (_forwardFibre, _leaving, _entering) = (same._forwardFibre, same._leaving, same._entering);
    }

    public ImmutableArray<Node> Nodes { get; }

    public ImmutableArray<Link> Links { get; }

    public ImmutableArray<Fibre> Fibres { get; }

    /// <summary>The length of all links whose length is known, each pair counted once.</summary>
    public double TotalKm => Links.Sum(link => link.LengthKm ?? 0);

    internal bool HasHuts { get; }

    internal Sections Sections => field ?? LazyInitializer.EnsureInitialized(ref field, () => Sections.Of(this));

    /// <summary>This network from ROADM to ROADM, as planners see it.</summary>
    internal Network BySections => field ?? LazyInitializer.EnsureInitialized(ref field, () => SectionNetwork.Of(this, [], taken: null));

    /// <summary>Null unless this is a network of sections.</summary>
    internal SpanMap? SpanMap { get; init; }

    /// <summary>The network that names every span and hut: this one, or the one whose sections it holds.</summary>
    internal Network BySpans => SpanMap?.Spans ?? this;

    /// <summary>By link: the first link of its cable, which is itself unless it is a pair that was added.</summary>
    internal int[] CableOf => field ?? LazyInitializer.EnsureInitialized(ref field, FindCables);

    public int? FindNode(string name) => _nodeByName.TryGetValue(name, out int node) ? node : null;

    public int? FindLink(string id) => _linkById.TryGetValue(id, out int link) ? link : null;

    /// <exception cref="ModelException">There is no such node.</exception>
    public int NodeIndex(string name) => FindNode(name) ?? throw new ModelException($"Node '{name}' is not in the network.");

    /// <summary>The fibre of a link that leaves a node, or null if there is none.</summary>
    public int? FindFibre(int link, int from)
    {
        Fibre forward = Fibres[_forwardFibre[link]];
        if (forward.From == from)
            return _forwardFibre[link];
        return forward.To == from && forward.Reverse >= 0 ? forward.Reverse : null;
    }

    public ImmutableArray<int> FibresFrom(int node) => _leaving[node];

    public ImmutableArray<int> FibresTo(int node) => _entering[node];

    /// <summary>The length of a fibre, or 0 where it is unknown.</summary>
    public double FibreKm(int fibre) => Links[Fibres[fibre].Link].LengthKm ?? 0;

    internal bool IsHut(int node) => Nodes[node].Type == NodeType.Ila;

    /// <summary>The links of <see cref="BySpans"/> that a link stands for.</summary>
    internal IEnumerable<Link> SpansOfLink(int link) =>
        SpanMap is { } map ? map.SpansOf(_forwardFibre[link]).Select(span => map.Spans.Links[map.Spans.Fibres[span].Link]) : [Links[link]];

    /// <summary>The spans and nodes that a fibre passes after its start, in order.</summary>
    internal IEnumerable<Waypoint> PlacesOn(int fibre) => SpanMap?.PlacesOn(fibre)
        ?? Links[Fibres[fibre].Link].Names
            .Select(name => new Waypoint(WaypointKind.Link, name))
            .Append(new Waypoint(WaypointKind.Node, Nodes[Fibres[fibre].To].Name));

    /// <summary>The nodes that a link joins to this one, in either direction.</summary>
    internal IEnumerable<int> Neighbours(int node) =>
        _leaving[node].Select(fibre => Fibres[fibre].To).Concat(_entering[node].Select(fibre => Fibres[fibre].From)).Distinct();

    /// <summary>The same map, where each link with no length takes the one given for its index, if any.</summary>
    internal Network WithMissingLengths(Func<int, double?> km) =>
        new(this, [.. Links.Select((link, index) => link.LengthKm is null && km(index) is { } known ? link.WithLength(known) : link)]);

    private int[] FindCables()
    {
        int[] cables = [.. Enumerable.Range(0, Links.Length)];
        if (BySpans.Links.All(link => link.Cable is null))
            return cables;
        Dictionary<string, int> firstLinks = [];
        foreach (int link in Enumerable.Range(0, Links.Length))
        {
            string cable = SpansOfLink(link).Select(span => span.Cable ?? span.Id).Min(StringComparer.Ordinal)!;
            cables[link] = firstLinks.TryAdd(cable, link) ? link : firstLinks[cable];
        }

        return cables;
    }

    private ImmutableArray<int>[] FibresByNode(Func<Fibre, int> end)
    {
        int[] unfilled = new int[Nodes.Length];
        foreach (Fibre fibre in Fibres)
            unfilled[end(fibre)]++;
        int[][] byNode = Array.ConvertAll(unfilled, degree => new int[degree]);
        for (int fibre = Fibres.Length - 1; fibre >= 0; fibre--)
        {
            int node = end(Fibres[fibre]);
            byNode[node][--unfilled[node]] = fibre;
        }

        return Array.ConvertAll(byNode, ImmutableCollectionsMarshal.AsImmutableArray);
    }
}
