using Lumehop.Model;

namespace Lumehop.Planning.Search.Expansion;

/// <summary>What is for sale on each link of the planners' network, as places in the offer. −1 stands for nothing.</summary>
internal sealed class SectionOffers
{
    private readonly Network _network;

    /// <param name="stated">The problem whose candidates are on offer.</param>
    /// <param name="network">Its network as planners see it, with every new route built.</param>
    public SectionOffers(Problem stated, Network network)
    {
        _network = network;
        int[] None() => [.. network.Links.Select(_ => -1)];
        (Pair, LBand, Route) = (None(), None(), None());
        ILookup<string, int> linksInCable = Enumerable.Range(0, network.Links.Length)
            .SelectMany(network.SpansOfLink, (link, span) => (link, span))
            .ToLookup(part => part.span.Cable ?? part.span.Id, part => part.link);

        // The dearest come first, so that the cheapest of several that are alike stays.
        foreach ((int index, Candidate candidate) in stated.Candidates.Index().OrderByDescending(offer => offer.Item.Price))
        {
            IEnumerable<int> links = candidate.IsRoute
                ? Enumerable.Range(0, network.Links.Length).Where(link => IsNewRoute(stated, link, candidate))
                : CandidateRules.SpansOf(stated.Network, candidate).SelectMany(span => linksInCable[span.Id]);
            int[] offers = candidate.IsRoute ? Route : candidate.IsPair ? Pair : LBand;
            foreach (int link in links.Where(link => offers != LBand || network.CableOf[link] == link))
                offers[link] = index;
        }

        CoherentEquipment equipment = stated.Equipment.Coherent;
        HasL = [.. network.Links.Select(link => LinkBands.HasL(equipment, link))];
    }

    public int[] Pair { get; }

    public int[] LBand { get; }

    /// <summary>For a link that is itself a candidate.</summary>
    public int[] Route { get; }

    public bool[] HasL { get; }

    private bool IsNewRoute(Problem stated, int link, Candidate candidate) =>
        _network.SpansOfLink(link).All(span => stated.Network.FindLink(span.Id) is null && candidate.IsRouteOf(span));
}
