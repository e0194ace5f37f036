namespace Lumehop.Model;

/// <summary>The fibre map. Algorithms refer to nodes, links and fibres by their index in its lists.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> _nodeByName = [];
    private readonly Dictionary<string, int> _linkById = [];
    private readonly int[] _forwardFibre;
    private readonly ImmutableArray<int>[] _leaving;
    private readonly ImmutableArray<int>[] _entering;

    public Network(IEnumerable<Node> nodes, IEnumerable<Link> links)
    {
        Nodes = [.. nodes];
        Links = [.. links];
        Require.Between(Nodes.Length, 0, Limits.Nodes, "The number of nodes");
        Require.Between(Links.Length, 0, Limits.Links, "The number of links");
        foreach (Node node in Nodes)
        {
            if (!_nodeByName.TryAdd(node.Name, _nodeByName.Count))
                throw new ModelException($"Two nodes are named '{node.Name}'.");
        }

        _forwardFibre = new int[Links.Length];
        List<Fibre> fibres = [];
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

        Fibres = [.. fibres];
        _leaving = FibresByNode(fibre => fibre.From);
        _entering = FibresByNode(fibre => fibre.To);
    }

    public ImmutableArray<Node> Nodes { get; }

    public ImmutableArray<Link> Links { get; }

    public ImmutableArray<Fibre> Fibres { get; }

    /// <summary>The length of all links whose length is known, each pair counted once.</summary>
    public double TotalKm => Links.Sum(link => link.LengthKm ?? 0);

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

    /// <summary>The nodes that a link joins to this one, in either direction.</summary>
    internal IEnumerable<int> Neighbours(int node) =>
        _leaving[node].Select(fibre => Fibres[fibre].To).Concat(_entering[node].Select(fibre => Fibres[fibre].From)).Distinct();

    private ImmutableArray<int>[] FibresByNode(Func<Fibre, int> end)
    {
        ILookup<int, int> byNode = Enumerable.Range(0, Fibres.Length).ToLookup(fibre => end(Fibres[fibre]));
        return [.. Enumerable.Range(0, Nodes.Length).Select(node => byNode[node].ToImmutableArray())];
    }
}
