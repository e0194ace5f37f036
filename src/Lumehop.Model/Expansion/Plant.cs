using static System.FormattableString;

namespace Lumehop.Model;

/// <summary>What building candidates changes: the fibre map, the equipment that describes it, and the numbers of slots.</summary>
internal sealed record Plant(Network Network, Equipment Equipment)
{
    /// <summary>With the candidates built. Links take their ids from the candidates' order, so what is there is not built twice.</summary>
    public Plant With(IEnumerable<Candidate> candidates)
    {
        Plant plant = this;
        foreach (var alike in candidates.GroupBy(candidate => candidate.Identity with { Item4 = candidate.IsRoute ? 0 : null }))
        {
            foreach ((int index, Candidate candidate) in alike.Index())
            {
                plant = candidate.IsRoute ? plant.WithRoute(candidate, index + 1)
                    : candidate.IsPair ? plant.WithPair(CandidateRules.SpansOf(plant.Network, candidate), index + 2, LinkBands.WithoutL)
                    : plant.WithL(CandidateRules.SpansOf(plant.Network, candidate));
            }
        }

        return plant;
    }

    /// <summary>
    /// With an empty copy of each of these sections beside it, which has the L band. No plan is made on it: whatever can be lit with
    /// or without that band can be lit here, so its bounds hold for either choice.
    /// </summary>
    public Plant WithCopiesInL(IEnumerable<Candidate> candidates) => candidates.Aggregate(
        OfferingL(),
        (plant, candidate) => plant.WithPair(CandidateRules.SpansOf(Network, candidate), number: 0, LinkBands.WithL));

    /// <summary>By how much the number of a slot has risen since an earlier state, as slots are counted from the lowest band.</summary>
    public int SlotsBelow(Plant earlier) => Equipment.Coherent.SlotsBelow(earlier.Equipment.Coherent.LowestSlotThz);

    public static bool IsBoughtRoute(Link link) => link.Id.StartsWith(RouteId(link.From, link.To), StringComparison.Ordinal);

    private static string RouteId(string from, string to) => $"{from}-{to} new";

    private Plant WithRoute(Candidate candidate, int number)
    {
        (string from, string to, _, _) = candidate.Identity;
        string id = number == 1 ? RouteId(from, to) : Invariant($"{RouteId(from, to)} {number}");
        Link link = new(id, from, to, candidate.Km);
        return WithLinks([link with { Bands = LinkBands.WithoutL(Equipment.Coherent, link) }]);
    }

    private Plant WithPair(Link[] spans, int number, Func<CoherentEquipment, Link, ImmutableArray<string>> bandsOf)
    {
        string IdOf(string span) => Invariant($"{span} pair {number}");
        Link Copy(Link span) => span.Renamed(IdOf(span.Id)) with
        {
            Cable = span.Id,
            Pair = IdOf(spans[0].Id),
            Barred = [],
            Bands = bandsOf(Equipment.Coherent, Network.Links[Network.FindLink(span.Id)!.Value]),
        };

        HashSet<string> ids = [.. spans.Select(span => span.Id)];
        (ImmutableArray<Line> lines, OokEquipment ook) = (Equipment.Coherent.Lines, Equipment.Ook);
        bool LacksLine(string span) => ids.Contains(span) && lines.All(line => line.Link != IdOf(span));
        Line[] listed = [.. lines.Where(line => LacksLine(line.Link)).Select(line => line with { Link = IdOf(line.Link) })];
        string[] own = [.. ids.Where(span => ook.Links.ContainsKey(span) && !ook.Links.ContainsKey(IdOf(span)))];
        Plant laid = WithLinks(spans.Select(Copy));
        if (listed.Length + own.Length == 0)
            return laid;
        Equipment equipment = Equipment with
        {
            Coherent = Equipment.Coherent with { Lines = [.. lines, .. listed] },
            Ook = ook with { Links = ook.Links.AddRange(own.Select(span => KeyValuePair.Create(IdOf(span), ook.Links[span]))) },
        };
        return laid with { Equipment = equipment };
    }

    private Plant WithLinks(IEnumerable<Link> links)
    {
        Link[] added = [.. links.Where(link => Network.FindLink(link.Id) is null)];
        return added.Length == 0 ? this : this with { Network = new Network(Network.Nodes, [.. Network.Links, .. added]) };
    }

    private Plant WithL(Link[] spans)
    {
        (Network network, Equipment equipment) = OfferingL();
        HashSet<string> dark = [.. network.Links.Where(link => !LinkBands.HasL(equipment.Coherent, link)).Select(link => link.Id)];
        dark.IntersectWith(spans.Select(span => span.Id));
        Link Lit(Link link) => dark.Contains(link.Id) ? link with { Bands = LinkBands.WithL(equipment.Coherent, link) } : link;
        return dark.Count == 0 ? this : new Plant(new Network(network.Nodes, network.Links.Select(Lit)), equipment);
    }

    /// <summary>With the L band in the equipment, and lit on no more links than before.</summary>
    private Plant OfferingL()
    {
        CoherentEquipment coherent = Equipment.Coherent;
        if (coherent.Bands.Any(LinkBands.IsL))
            return this;
        ImmutableArray<string> before = coherent.Bands.IsEmpty ? [BuiltInBands.C.Name] : [.. coherent.Bands.Select(band => band.Name)];
        Plant wider = this with { Equipment = Equipment with { Coherent = coherent.WithBands([.. before, BuiltInBands.L.Name]) } };
        int shift = wider.SlotsBelow(this);
        Link Restated(Link link) => link with
        {
            Bands = link.Bands.IsEmpty ? before : BandNames.Common(link.Bands, before),
            Barred = [.. link.Barred.Select(range => range with { First = range.First + shift })],
        };
        return wider with { Network = new Network(Network.Nodes, Network.Links.Select(Restated)) };
    }
}
