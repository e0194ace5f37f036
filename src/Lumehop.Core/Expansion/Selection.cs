using Lumehop.Model;

namespace Lumehop;

/// <summary>Some of a problem's candidates, by their places in its offer.</summary>
internal sealed class Selection
{
    private readonly ImmutableArray<Candidate> _offer;
    private readonly int[] _places;

    private Selection(ImmutableArray<Candidate> offer, IEnumerable<int> places) => (_offer, _places) = (offer, [.. places.Order()]);

    public IEnumerable<Candidate> Candidates => _places.Select(place => _offer[place]);

    public int Count => _places.Length;

    public double Price => Candidates.Sum(candidate => candidate.Price);

    public string Key => string.Join(',', _places);

    public static Selection None(ImmutableArray<Candidate> offer) => new(offer, []);

    /// <summary>Every selection from the offer, the cheapest first.</summary>
    public static IEnumerable<Selection> All(ImmutableArray<Candidate> offer) => Enumerable.Range(0, 1 << offer.Length)
        .Select(bits => new Selection(offer, Enumerable.Range(0, offer.Length).Where(place => ((bits >> place) & 1) != 0)))
        .OrderBy(selection => selection.Price);

    /// <summary>Of equal candidates, each takes the first place that is still free.</summary>
    public Selection With(IEnumerable<Candidate> more)
    {
        HashSet<int> places = [.. _places];
        foreach (Candidate candidate in more)
            places.Add(Enumerable.Range(0, _offer.Length).First(place => _offer[place] == candidate && !places.Contains(place)));
        return new Selection(_offer, places);
    }

    public Selection Without(Candidate candidate) => None(_offer).With(CandidateRules.Without(Candidates, [candidate]));

    public Selection Where(Func<Candidate, bool> isKept) => new(_offer, _places.Where(place => isKept(_offer[place])));
}
