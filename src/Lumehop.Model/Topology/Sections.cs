namespace Lumehop.Model;

/// <summary>
/// How the spans of a network join at its amplifier huts. A section is the spans of one fibre pair from a ROADM to the next, and
/// light cannot leave it on the way. Physics, checker and planners all take their sections from here.
/// </summary>
internal sealed class Sections
{
    private readonly Network _network;
    private readonly int[] _next;
    private readonly List<int> _pairedInOrder = [];
    private readonly List<(int Hut, int Link)> _looseEnds = [];

    private Sections(Network network, bool pairsUp)
    {
        (_network, _next) = (network, new int[network.Fibres.Length]);
        Array.Fill(_next, -1);
        foreach (int hut in Enumerable.Range(0, network.Nodes.Length).Where(network.IsHut))
        {
            if (pairsUp)
                PairUp(hut);
            else
                JoinIfUnbranched(hut);
        }

        Runs = FindRuns();
    }

    /// <summary>The fibres of each direction of each section, in order. Every fibre is in exactly one.</summary>
    public IReadOnlyList<int[]> Runs { get; }

    /// <summary>The huts where only the order of the links says which spans are one pair.</summary>
    public IReadOnlyList<int> PairedInOrder => _pairedInOrder;

    /// <summary>The spans that have no partner at a hut, and so end there.</summary>
    public IReadOnlyList<(int Hut, int Link)> LooseEnds => _looseEnds;

    public static Sections Of(Network network) => new(network, pairsUp: true);

    /// <summary>Under the first rules, a line went on through a hut only where nothing branched.</summary>
    public static Sections UnderFirstRules(Network network) => new(network, pairsUp: false);

    /// <summary>The fibre that continues this one through a hut, or −1.</summary>
    public int Next(int fibre) => _next[fibre];

    /// <summary>
    /// Each way along one section from the first node to the last that passes those between, in order. It may pass other huts too.
    /// </summary>
    public IEnumerable<int[]> Through(IReadOnlyList<int> nodes)
    {
        foreach (int first in _network.FibresFrom(nodes[0]))
        {
            (List<int> fibres, int passed) = ([], 1);
            for (int fibre = first; fibre >= 0 && passed < nodes.Count; fibre = _next[fibre])
            {
                fibres.Add(fibre);
                passed += _network.Fibres[fibre].To == nodes[passed] ? 1 : 0;
            }

            if (passed == nodes.Count)
                yield return [.. fibres];
        }
    }

    /// <summary>A list of nodes, cut at each ROADM between its ends. The ROADM ends one piece and starts the next.</summary>
    public IEnumerable<int[]> CutAtRoadms(int[] nodes)
    {
        for (int start = 0, end = 1; end < nodes.Length; end++)
        {
            if (end < nodes.Length - 1 && _network.IsHut(nodes[end]))
                continue;
            yield return nodes[start..(end + 1)];
            start = end;
        }
    }

    private void PairUp(int hut)
    {
        IEnumerable<int> fibres = _network.FibresFrom(hut).Concat(_network.FibresTo(hut));
        List<int> links = [.. fibres.Select(fibre => _network.Fibres[fibre].Link).Distinct().Order()];
        static bool ShareName(string? one, string? other) => one is not null && one.Equals(other, StringComparison.OrdinalIgnoreCase);
        bool choseAmongNamed = PairOff(hut, links, ShareName);
        bool choseAmongOthers = PairOff(hut, links, (one, other) => one is null || other is null);
        if (choseAmongNamed || choseAmongOthers)
            _pairedInOrder.Add(hut);
        _looseEnds.AddRange(links.Select(link => (hut, link)));
    }

    /// <summary>Joins each link to the first later one that can continue it, and takes both off the list.</summary>
    /// <returns>Whether any link had a choice.</returns>
    private bool PairOff(int hut, List<int> links, Func<string?, string?, bool> namesAgree)
    {
        bool Fits(int one, int other) => namesAgree(_network.Links[one].Pair, _network.Links[other].Pair) && CanJoin(hut, one, other);
        bool hadChoice = links.Exists(link => links.Where(other => Fits(link, other)).Skip(1).Any());
        for (int at = 0; at < links.Count; at++)
        {
            int link = links[at];
            int partner = links.FindIndex(at + 1, other => Fits(link, other));
            if (partner < 0)
                continue;
            Join(hut, link, links[partner]);
            Join(hut, links[partner], link);
            links.RemoveAt(partner);
            links.RemoveAt(at--);
        }

        return hadChoice;
    }

    // Two spans to one neighbour lie side by side, and two one-way spans must run the same way.
    private bool CanJoin(int hut, int one, int other)
    {
        bool Leads(int from, int to) => Arriving(hut, from) is not null && _network.FindFibre(to, hut) is not null;
        return FarEnd(hut, one) != FarEnd(hut, other) && (Leads(one, other) || Leads(other, one));
    }

    private void Join(int hut, int from, int to)
    {
        if (Arriving(hut, from) is { } arriving)
            _next[arriving] = _network.FindFibre(to, hut) ?? -1;
    }

    private int? Arriving(int hut, int link) => _network.FindFibre(link, FarEnd(hut, link));

    private int FarEnd(int hut, int link)
    {
        Link span = _network.Links[link];
        return _network.NodeIndex(span.From == _network.Nodes[hut].Name ? span.To : span.From);
    }

    private void JoinIfUnbranched(int hut)
    {
        foreach (int fibre in _network.FibresTo(hut))
        {
            int[] onward = [.. _network.FibresFrom(hut).Where(next => next != _network.Fibres[fibre].Reverse)];
            if (onward is [int only] && _network.FibresTo(hut).Count(from => from != _network.Fibres[only].Reverse) == 1)
                _next[fibre] = only;
        }
    }

    private List<int[]> FindRuns()
    {
        bool[] continues = new bool[_next.Length], taken = new bool[_next.Length];
        foreach (int next in _next.Where(next => next >= 0))
            continues[next] = true;

        // The second pass finds rings that consist only of huts, and opens each at its lowest fibre.
        List<int[]> runs = [];
        for (int turn = 0; turn < 2 * _next.Length; turn++)
        {
            int first = turn % _next.Length;
            if (taken[first] || (continues[first] && turn == first))
                continue;
            List<int> run = [];
            for (int fibre = first; fibre >= 0 && !taken[fibre]; fibre = _next[fibre])
            {
                run.Add(fibre);
                taken[fibre] = true;
            }

            _next[run[^1]] = -1;
            runs.Add([.. run]);
        }

        return runs;
    }
}
