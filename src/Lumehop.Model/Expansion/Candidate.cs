namespace Lumehop.Model;

/// <summary>Line capacity that is for sale between two ROADMs. A plan buys it where that is cheapest.</summary>
public sealed record Candidate
{
    public Candidate(string from, string to, CandidateKind kind, double price)
    {
        (From, To, Kind, Price) = (Require.Text(from), Require.Text(to), kind, price);
        if (from == to)
            throw new ModelException($"A candidate starts and ends at '{from}'.");
    }

    public string From { get; }

    public string To { get; }

    public CandidateKind Kind { get; }

    public double Price { get; init => field = Require.NotNegative(value); }

    /// <summary>The length of a new route. Null makes <see cref="CandidateKind.Fibre"/> one more pair in the cable of a section.</summary>
    public double? Km
    {
        get;
        init => field = value is not { } km ? null
            : Kind == CandidateKind.Fibre ? Require.Between(km, 0, Limits.LinkKm, "The length of a new route in km")
            : throw new ModelException("The L band is lit on a section that exists, so it takes no length.");
    }

    internal bool IsPair => Kind == CandidateKind.Fibre && Km is null;

    internal bool IsRoute => Km is not null;

    /// <summary>Equal for candidates that build the same thing, whatever their price and direction.</summary>
    internal (string, string, CandidateKind, double?) Identity =>
        string.CompareOrdinal(From, To) < 0 ? (From, To, Kind, Km) : (To, From, Kind, Km);

    /// <summary>Whether a link is what this candidate builds as a new route.</summary>
    internal bool IsRouteOf(Link link) => IsRoute && (link.From, link.To, Kind, link.LengthKm) == Identity;

    /// <summary>Such as <c>the L band on A–B</c>.</summary>
    public override string ToString() => (Kind, Km) switch
    {
        (CandidateKind.LBand, _) => $"the L band on {From}–{To}",
        (_, { } km) => FormattableString.Invariant($"a new route {From}–{To} of {km} km"),
        _ => $"one more fibre pair on {From}–{To}",
    };
}

public enum CandidateKind
{
    /// <summary>One more pair in the cable of a section or, with a length, a new route.</summary>
    Fibre,

    LBand,
}
