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
}
