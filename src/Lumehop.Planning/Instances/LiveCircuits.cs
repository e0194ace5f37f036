using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>A problem's live circuits as routes and slots, and the equipment that they and the spares have put in place.</summary>
internal sealed class LiveCircuits
{
    private const double SlotsKeptClearPerGuardDb = 160;

    private readonly Problem _problem;

    public LiveCircuits(Problem problem)
    {
        _problem = problem;
        Network network = problem.Network;
        Chains = [.. problem.Live.Select(connection => (connection, ChainOf(connection)))];
        Ids = [.. problem.Live.SelectMany(connection => connection.RequestIds)];
        Installed = new int[network.Nodes.Length];
        foreach (RoutedLightpath lit in Lightpaths)
            Installed[lit.Route.From] += lit.Regenerators;
        foreach ((string node, int spare) in problem.Settings.SpareRegenerators)
            Installed[network.NodeIndex(node)] += spare;
        IsOpen = [.. network.Nodes.Select((node, index) => Installed[index] > 0 || problem.Settings.OpenSites.Contains(node.Name))];
        TopSlot = Lightpaths.Select(lit => lit.Slots.Last).DefaultIfEmpty().Max();
    }

    public (Connection Connection, ImmutableArray<RoutedLightpath> Chain)[] Chains { get; }

    /// <summary>The requests that are live.</summary>
    public HashSet<string> Ids { get; }

    /// <summary>The regenerators at each node that need not be bought, in use or spare.</summary>
    public int[] Installed { get; }

    /// <summary>By node: whether it costs nothing to open, since it has a regenerator in use or spare, or was left open.</summary>
    public bool[] IsOpen { get; }

    /// <summary>The highest slot of any live lightpath, or 0.</summary>
    public int TopSlot { get; }

    public long RegeneratorsInUse => Lightpaths.Sum(lit => (long)lit.Regenerators);

    public long SpareRegenerators => _problem.Settings.SpareRegenerators.Values.Sum(count => (long)count);

    /// <summary>How many nodes regenerate a live circuit.</summary>
    public int SitesInUse => Lightpaths.Where(lit => lit.Regenerators > 0).DistinctBy(lit => lit.Route.From).Count();

    public int OpenSites => IsOpen.Count(isOpen => isOpen);

    public IEnumerable<RoutedLightpath> Lightpaths => Chains.SelectMany(live => live.Chain);

    /// <summary>
    /// Under the actual load, a live lightpath may fail once the band fills. This is the spectrum round each such lightpath that
    /// the plan leaves dark. It grows with the guard margin, from nothing to whole fibres.
    /// </summary>
    public IEnumerable<(int Fibre, SlotRange Slots)> KeptClear(QualityModel quality, Caution caution)
    {
        int clear = (int)(SlotsKeptClearPerGuardDb * caution.GuardDb) / 4 * 4;
        if (quality is not CoherentModel model || _problem.Settings.Load != ChannelLoad.Actual || clear == 0)
            return [];
        return
            from live in Chains
            from pair in live.Connection.Lightpaths.Zip(live.Chain)
            where !BearsFullLoad(model, pair.First, pair.Second.Route)
            from fibre in pair.Second.Route.Fibres.SelectMany(Overlapping)
            select (fibre, new SlotRange(pair.Second.Slots.First - clear, pair.Second.Slots.Width + (2 * clear)));
    }

    /// <summary>The signal of the lightpath's mode; null if the equipment has no such mode.</summary>
    public Signal? SignalOf(Lightpath lightpath) => (
        from part in _problem.Equipment.Coherent.Transceivers
        from mode in part.Modes
        where mode.Name == lightpath.Mode && (lightpath.Transceiver ?? part.Name) == part.Name
        select Signals.Of(demand: null, part, mode, lightpath.Carriers)).FirstOrDefault();

    private bool BearsFullLoad(CoherentModel model, Lightpath lightpath, Route route)
    {
        if (SignalOf(lightpath) is not { } signal || lightpath.Channel is not { } channel)
            return false;
        bool Passes(Route direction) => model.Passes(direction.Fibres.AsSpan(), signal, channel);
        return Passes(route) && (route.Reversed() is not { } back || Passes(back));
    }

    public ImmutableArray<RoutedLightpath> ChainOf(Connection connection)
    {
        RoutedLightpath Routed(Lightpath lightpath, int regenerators) =>
            new(RouteOf(connection, lightpath), _problem.Grid.SlotsOf(lightpath))
            {
                Regenerators = regenerators,
                LiveChannel = lightpath.Channel,
            };
        IEnumerable<int> regeneratorsAtStart = connection.Joints.Select(joint => joint.Regenerators).Prepend(0);
        return [.. connection.Lightpaths.Zip(regeneratorsAtStart, Routed)];
    }

    public Route RouteOf(Connection connection, Lightpath lightpath) => RouteIn(_problem.Network, connection, lightpath);

    public static Route RouteIn(Network network, Connection connection, Lightpath lightpath)
    {
        int hops = Math.Max(0, lightpath.Nodes.Length - 1);
        return new Route(network, Enumerable.Range(0, hops).Select(hop => FibreOf(network, connection, lightpath, hop)));
    }

    /// <summary>A fibre, and for a circuit that changes pair at a hut, each section that it takes a part of.</summary>
    private IEnumerable<int> Overlapping(int fibre) =>
        _problem.Network.SpanMap is { } map ? map.SpansOf(fibre).SelectMany(map.FibresOn).Distinct() : [fibre];

    private static int FibreOf(Network network, Connection connection, Lightpath lightpath, int hop)
    {
        (string from, string to) = (lightpath.Nodes[hop], lightpath.Nodes[hop + 1]);
        foreach (int index in network.FibresFrom(network.NodeIndex(from)))
        {
            Fibre fibre = network.Fibres[index];
            bool linkMatches = lightpath.Links.Length <= hop || network.Links[fibre.Link].Id == lightpath.Links[hop];
            if (linkMatches && network.Nodes[fibre.To].Name == to)
                return index;
        }

        throw new ModelException($"Live circuit '{connection.Id}' goes from '{from}' to '{to}' on a link that is not in the network.");
    }
}
