namespace Lumehop.Model;

/// <summary>One or more fibres, each starting where the last ended. Routes over the same fibres are equal.</summary>
public sealed class Route : IEquatable<Route>
{
    private readonly Network _network;

    public Route(Network network, IEnumerable<int> fibres)
    {
        _network = network;
        Fibres = [.. fibres];
        if (Fibres.IsEmpty)
            throw new ModelException("A route needs at least one fibre.");
        ImmutableArray<int>.Builder nodes = ImmutableArray.CreateBuilder<int>(Fibres.Length + 1);
        nodes.Add(network.Fibres[Fibres[0]].From);
        foreach (int fibre in Fibres)
        {
            if (network.Fibres[fibre].From != nodes[^1])
                throw new ModelException($"The route has a gap after '{network.Nodes[nodes[^1]].Name}'.");
            nodes.Add(network.Fibres[fibre].To);
            LengthKm += network.FibreKm(fibre);
        }

        Nodes = nodes.MoveToImmutable();
    }

    public ImmutableArray<int> Fibres { get; }

    public ImmutableArray<int> Nodes { get; }

    public double LengthKm { get; }

    internal Network Network => _network;

    public int From => Nodes[0];

    public int To => Nodes[^1];

    public int Hops => Fibres.Length;

    /// <summary>The way back over the same links, or null if one of them is one-way.</summary>
    public Route? Reversed()
    {
        int[] back = new int[Hops];
        for (int hop = 0; hop < back.Length; hop++)
            back[hop] = _network.Fibres[Fibres[^(hop + 1)]].Reverse;
        return Array.Exists(back, fibre => fibre < 0) ? null : new Route(_network, back);
    }

    /// <summary>This route on the given slots, by name, as a plan holds it.</summary>
    public Lightpath ToLightpath(SlotRange slots) => new(
        [.. Nodes.Select(node => _network.Nodes[node].Name)],
        [.. Fibres.Select(fibre => _network.Links[_network.Fibres[fibre].Link].Id)],
        slots);

    public bool Equals(Route? other) => other is not null && Fibres.AsSpan().SequenceEqual(other.Fibres.AsSpan());

    public override bool Equals(object? obj) => Equals(obj as Route);

    public override int GetHashCode() => Fibres.Aggregate(0, (hash, fibre) => unchecked((hash * 486_187_739) + fibre));

    public override string ToString() => string.Join(" → ", Nodes.Select(node => _network.Nodes[node].Name));
}
