namespace Lumehop.Model;

/// <summary>One connection that a <see cref="Model.Demand"/> asks for.</summary>
public sealed record Request
{
    internal Request(string id, Demand demand, int from, int to) => (Id, Demand, From, To) = (id, demand, from, to);

    /// <summary>The demand's id, followed by "/1", "/2" and so on if it asks for several connections.</summary>
    public string Id { get; }

    public Demand Demand { get; }

    /// <summary>The index of the source node.</summary>
    public int From { get; }

    /// <summary>The index of the destination node.</summary>
    public int To { get; }

    internal static ImmutableArray<Request> AllOf(ImmutableArray<Demand> demands, Network network)
    {
        int count = (int)Require.Between(demands.Sum(demand => (double)demand.Count), 0, Limits.Connections, "The number of connections");
        ImmutableArray<Request>.Builder requests = ImmutableArray.CreateBuilder<Request>(count);
        HashSet<string> ids = new(count);
        foreach (Demand demand in demands)
        {
            (int from, int to) = (EndNode(network, demand, demand.From), EndNode(network, demand, demand.To));
            for (int number = 1; number <= demand.Count; number++)
            {
                string id = demand.Count == 1 ? demand.Id : FormattableString.Invariant($"{demand.Id}/{number}");
                if (!ids.Add(id))
                    throw new ModelException($"Two connections have the id '{id}'. Give each demand an id of its own.");
                requests.Add(new Request(id, demand, from, to));
            }
        }

        return requests.MoveToImmutable();
    }

    private static int EndNode(Network network, Demand demand, string name)
    {
        int node = network.NodeIndex(name);
        if (network.Nodes[node].Type != NodeType.Ila)
            return node;
        string cause = $"Demand '{demand.Id}' ends at '{name}', an amplifier hut.";
        throw new ModelException($"{cause} Make that node a ROADM, or move the demand.");
    }
}
