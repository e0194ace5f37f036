using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Solutions;
using static System.FormattableString;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The message for each kind of blocking: what stands in the way, and what to change.</summary>
internal sealed class CureMessages(Problem problem, RegeneratorLedger ledger)
{
    public const string StoppedEarly = "Planning was stopped before a channel was found. Let it run longer, or allow more wavelengths.";

    public const string NoMode =
        "No mode of the equipment fits its rate, spacing and channel within the band. Loosen those, or add such a mode.";

    public const string NoPort = "No card that it may use has a client port of its type. Add such a port or card, or change the type.";

    public const string NoGoodChannel =
        "No channel that it may take is good enough on any route. Allow a slower mode or another channel, or add a site.";

    public const string PermittedRoutesTooWeak =
        "No route that keeps its route constraints and latency limit is good enough. Loosen them, or let a node on the way regenerate.";

    public const string RouteRules = "No route was found that keeps its route constraints and latency limit. Loosen them.";

    private readonly Network _network = problem.Network;
    private readonly Lazy<FibreGraph> _byLength = new(() => FibreGraph.ByLength(problem));
    private readonly Lazy<FibreGraph> _oneWay =
        new(() => FibreGraph.ByHops(new Problem(problem.Network, [], problem.Settings with { Duplex = false })));

    /// <summary>Names the limit that binds: a fixed channel, the maximum fill, the band, or the number of wavelengths.</summary>
    public static string NoChannel(Problem problem, int wavelengths, Demand demand)
    {
        ProblemSettings settings = problem.Settings;
        int usable = settings.Usable(wavelengths);
        if (demand.FixedChannel is { } channel && problem.Band?.Covering(channel).Last <= usable)
            return "Its fixed channel is taken on its routes. Allow another channel, or add a fibre.";
        if (demand.Centre is { } centre && problem.Band?.Covering(new FlexChannel(centre, M: 1)).Last <= usable)
            return Invariant($"There is no room at its fixed frequency of {demand.FrequencyThz} THz. Allow another, or add a fibre.");
        if (usable < wavelengths)
        {
            return Invariant($"--max-fill {settings.MaxFill} leaves {usable} of the {wavelengths} in each fibre, ")
                + "and its routes have too few of those free. Raise it, or add a fibre.";
        }

        if (wavelengths >= problem.Grid.Slots && problem.Grid is FlexibleGrid { Bands.Length: > 1 })
            return "The bands that its routes have are full. Add a fibre, or light another band on them.";
        return wavelengths >= problem.Grid.Slots
            ? Invariant($"The band is full: its routes have too few of the {wavelengths} slots free. Add a fibre, or widen the band.")
            : Invariant($"With {wavelengths} in each fibre, its routes have too few free channels. ")
                + "Allow more wavelengths, or add a fibre.";
    }

    public static string SwitchOnSpur(string node) =>
        $"Behind an optical switch both paths leave on one channel, and {node} has only one link. "
        + "Add a link, or use --protection-style transceivers.";

    public static string NotDisjoint(IEnumerable<string> ids)
    {
        string others = string.Join(" and ", ids.Select(id => $"'{id}'"));
        return $"No route was found that is disjoint from {others}. Add a link, or drop the disjointness.";
    }

    public static string Interference(int wavelengths) =>
        "Some channels are free, but on each this connection or a lit one would fall under the minimum Q. "
        + Invariant($"Allow more than {wavelengths} wavelengths, so that lightpaths can lie further apart.");

    public string NoRoute(Request request)
    {
        (string from, string to) = (request.Demand.From, request.Demand.To);
        foreach (int end in (int[])[request.From, request.To])
        {
            if (_network.FibresFrom(end).IsEmpty && _network.FibresTo(end).IsEmpty)
                return $"{NameOf(end)} has no link. Connect it.";
        }

        if (_oneWay.Value.Distance(request.From, request.To) is not null)
            return $"Every route from {from} to {to} has a one-way link, which a duplex connection cannot use. Add the fibre back.";
        return _oneWay.Value.Distance(request.To, request.From) is not null
            ? $"One-way links lead from {to} to {from}, but not back. Add a fibre in that direction."
            : $"{from} and {to} are in separate parts of the network. Add a link between the parts.";
    }

    /// <param name="reached">The nodes that the source can reach with a regenerator at every ROADM.</param>
    public string OutOfReach(Request request, bool[] reached)
    {
        Route route = ShortestRoute(request);
        int start = LastSiteReached(route, reached);
        bool EndsStretch(int position) => position == route.Hops || CanRegenerate(route.Nodes[position]);
        int end = Enumerable.Range(start + 1, route.Hops - start).First(EndsStretch);
        if (end == start + 1)
        {
            string link = _network.Links[_network.Fibres[route.Fibres[start]].Link].Id;
            return $"Link '{link}' is too long or lossy for any lightpath that can carry it, and there is no way round it. "
                + "Split it at a node that can regenerate, or improve its equipment.";
        }

        return $"No lightpath gets from {NameOf(route.Nodes[start])} to {NameOf(route.Nodes[end])}, "
            + "with only amplifier huts or nodes that cannot regenerate between them, and there is no way round. "
            + "Let one of them regenerate, or improve the equipment.";
    }

    /// <param name="reached">The nodes that the source can reach with the regenerators that are left.</param>
    public string PoolUsedUp(Request request, bool[] reached)
    {
        int site = Enumerable.Range(0, reached.Length)
            .Where(node => reached[node] && node != request.From && ledger.Limit(node) > 0 && !ledger.HasRoom(node))
            .MinBy(node => _byLength.Value.Distance(node, request.To)?.First ?? long.MaxValue);
        return Invariant($"The pools that it needs are used up, such as the {ledger.Limit(site)} at {NameOf(site)}. Enlarge them.");
    }

    /// <param name="reached">The nodes that the source could reach if no pool ran out.</param>
    public string NoPool(Request request, bool[] reached)
    {
        Route route = ShortestRoute(request);
        int site = route.Nodes[LastSiteReached(route, reached)];
        return site == request.From || ledger.Limit(site) > 0
            ? "The pools are too far apart to reach the destination. Add regenerators between them."
            : $"The signal gets as far as {NameOf(site)}, which has no regenerators. Add a pool there, and further on if need be.";
    }

    private Route ShortestRoute(Request request) => _byLength.Value.Routes(request.From, request.To).First();

    private int LastSiteReached(Route route, bool[] reached)
    {
        bool IsReachedSite(int node) => reached[node] && CanRegenerate(node);
        return Enumerable.Range(0, route.Hops).Last(position => position == 0 || IsReachedSite(route.Nodes[position]));
    }

    private bool CanRegenerate(int node) => PossibleSites.Include(_network, node);

    private string NameOf(int node) => _network.Nodes[node].Name;
}
