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
        foreach ((string node, int spare) in problem.Settings.SpareRegenerators ?? ImmutableSortedDictionary<string, int>.Empty)
            Installed[network.NodeIndex(node)] += spare;
        TopSlot = Lightpaths.Select(lit => lit.Slots.Last).DefaultIfEmpty().Max();
    }

    public (Connection Connection, ImmutableArray<RoutedLightpath> Chain)[] Chains { get; }

    /// <summary>The requests that are live.</summary>
    public HashSet<string> Ids { get; }

    /// <summary>The regenerators at each node that need not be bought, in use or spare.</summary>
    public int[] Installed { get; }

    public int TopSlot { get; }

    public IEnumerable<RoutedLightpath> Lightpaths => Chains.SelectMany(live => live.Chain);

    /// <summary>
    /// Where only actual neighbours count, a live lightpath may be unable to bear a full band. This is the spectrum round each
    /// such lightpath that a cautious plan leaves dark: none at first, and in the end its whole fibres.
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
            from fibre in pair.Second.Route.Fibres
            select (fibre, new SlotRange(pair.Second.Slots.First - clear, pair.Second.Slots.Width + (2 * clear)));
    }

    /// <summary>One carrier of the lightpath's mode, as the given demand would send it; null if the equipment has none such.</summary>
    public Signal? SignalOf(Lightpath lightpath) => (
        from part in _problem.Equipment.Coherent.Transceivers
        from mode in part.Modes
        where mode.Name == lightpath.Mode && (lightpath.Transceiver ?? part.Name) == part.Name
        select Signals.Of(demand: null, part, mode, lightpath.Carriers)).FirstOrDefault();

    private bool BearsFullLoad(CoherentModel model, Lightpath lightpath, Route route) =>
        SignalOf(lightpath) is { } signal && lightpath.Channel is { } channel
        && model.Passes(route.Fibres.AsSpan(), signal, channel) && (route.Reversed() is not { } back || model.Passes(back.Fibres.AsSpan(), signal, channel));

    private ImmutableArray<RoutedLightpath> ChainOf(Connection connection) =>
    [
        .. connection.Lightpaths.Zip(connection.Joints.Select(joint => joint.Regenerators).Prepend(0), (lightpath, regenerators) =>
            new RoutedLightpath(RouteOf(connection, lightpath), _problem.Band is { } band && lightpath.Channel is { } channel ? band.Covering(channel) : lightpath.Slots) { Regenerators = regenerators }),
    ];

    private Route RouteOf(Connection connection, Lightpath lightpath)
    {
        Network network = _problem.Network;
        int FibreOf(int hop) => network.FibresFrom(network.NodeIndex(lightpath.Nodes[hop])).FirstOrDefault(
            fibre => network.Nodes[network.Fibres[fibre].To].Name == lightpath.Nodes[hop + 1] && (lightpath.Links.Length <= hop || network.Links[network.Fibres[fibre].Link].Id == lightpath.Links[hop]),
            defaultValue: -1) is >= 0 and var found
            ? found
            : throw new ModelException($"Live circuit '{connection.Id}' goes from '{lightpath.Nodes[hop]}' to '{lightpath.Nodes[hop + 1]}' on a link that is not in the network.");
        return new Route(network, Enumerable.Range(0, Math.Max(0, lightpath.Nodes.Length - 1)).Select(FibreOf));
    }
}
