namespace Lumehop.Model;

/// <summary>A row of the traffic matrix: one or more connections between two nodes.</summary>
public sealed record Demand
{
    public Demand(string id, string from, string to)
    {
        (Id, From, To) = (Require.Text(id), Require.Text(from), Require.Text(to));
        if (from == to)
            throw new ModelException($"Demand '{id}' starts and ends at '{from}'.");
    }

    public string Id { get; init => field = Require.Text(value, nameof(Id)); }

    public string From { get; }

    public string To { get; }

    /// <summary>How many connections are asked for.</summary>
    public int Count { get; init => field = Require.Between(value, 1, Limits.Connections); } = 1;

    /// <summary>The rate of each connection, or null where a connection is one wavelength.</summary>
    public double? Gbps { get; init => field = value is { } rate ? Require.Positive(rate) : null; }
}
