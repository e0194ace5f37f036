namespace Lumehop.Model;

/// <summary>A card's client ports of one type.</summary>
public sealed record ClientPort
{
    /// <summary>A client type such as 10GE or OTU4, or a rate such as 100G for ports that take every client of that rate.</summary>
    public required string Type
    {
        get;
        init => (field, Client) = (value, ClientTypes.OfPort(Require.Text(value, nameof(Type))));
    }

    public required int Count { get; init => field = Require.Between(value, 1, 100_000); }

    internal Client Client { get; private init; }
}
