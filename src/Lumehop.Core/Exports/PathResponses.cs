using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop;

/// <summary>Restates a checked plan in GNPy's terms.</summary>
internal sealed class PathResponses(Plan plan)
{
    private readonly Problem _problem = plan.Problem;
    private readonly CoherentModel _model = new(plan.Problem);

    public IEnumerable<PathResponse> All()
    {
        ILookup<string, Connection> served = plan.Connections.SelectMany(connection => connection.RequestIds, (connection, id) => (id, connection)).ToLookup(pair => pair.id, pair => pair.connection);
        Dictionary<string, BlockingCause> blocked = plan.Blocked.ToDictionary(connection => connection.Id, connection => connection.Cause);
        UniqueNames ids = new(_problem.Requests.Select(request => request.Id));

        // GNPy knows no protection, so a backup is a response of its own.
        PathResponse Answer(Request request, Connection path) => Served(request, path) with { Id = path.Role == ConnectionRole.Working ? request.Id : ids.Like($"{request.Id} backup") };
        return _problem.Requests.SelectMany(request => served.Contains(request.Id)
            ? served[request.Id].OrderBy(path => path.Role).Select(path => Answer(request, path))
            : [new PathResponse(request) { NoPath = Reason(request.Demand, blocked[request.Id]) }]);
    }

    private string Reason(Demand demand, BlockingCause cause)
    {
        Signal[] signals = [.. Signals.Alone(_problem, demand)];
        return cause switch
        {
            _ when signals is [] && demand.SpacingGhz is not null => "NO_FEASIBLE_BAUDRATE_WITH_SPACING",
            _ when demand.FixedChannel is { } channel && Array.TrueForAll(signals, signal => signal.Slots > channel.M) => "NOT_ENOUGH_RESERVED_SPECTRUM",
            BlockingCause.Wavelengths => "NO_SPECTRUM",
            BlockingCause.Quality or BlockingCause.Regenerators => demand.Mode is null ? "NO_FEASIBLE_MODE" : "MODE_NOT_FEASIBLE",
            BlockingCause.NoRoute when demand.Route.IsEmpty => "NO_PATH",
            _ => "NO_PATH_WITH_CONSTRAINT",
        };
    }

    private PathResponse Served(Request request, Connection connection)
    {
        (Lightpath Stated, Route Route)[] lightpaths = [.. connection.Lightpaths.Select(lightpath => (lightpath, RouteOf(lightpath)))];

        // A duplex carrier may be shared by a request that runs the other way.
        if (lightpaths[0].Route.From != request.From)
            lightpaths = [.. Enumerable.Reverse(lightpaths).Select(lightpath => (lightpath.Stated, lightpath.Route.Reversed()!))];
        (Lightpath weakest, Route route) = lightpaths.MinBy(lightpath => lightpath.Stated.MarginDb);
        return new PathResponse(request)
        {
            Segments = [.. lightpaths.Select(lightpath => new PathSegment(UidsOf(lightpath.Route), ChannelOf(lightpath.Stated), SignalOf(lightpath.Stated, request.Demand)))],
            Forward = MetricsOf(route, SignalOf(weakest, request.Demand), ChannelOf(weakest)),
            Back = _problem.Settings.Duplex ? MetricsOf(route.Reversed()!, SignalOf(weakest, request.Demand), ChannelOf(weakest)) : null,
        };
    }

    private Route RouteOf(Lightpath lightpath)
    {
        Network network = _problem.Network;
        return new Route(network, lightpath.Links.Zip(lightpath.Nodes, (link, from) => network.FindFibre(network.FindLink(link)!.Value, network.NodeIndex(from))!.Value));
    }

    private FlexChannel ChannelOf(Lightpath lightpath) => lightpath.Channel ?? _problem.Band!.ChannelOf(lightpath.Slots);

    private Signal SignalOf(Lightpath lightpath, Demand demand) =>
        Signals.Single(_problem, demand).First(one => one.Mode.Name == lightpath.Mode && one.Part.Name == (lightpath.Transceiver ?? one.Part.Name)) with { Carriers = lightpath.Carriers };

    private List<string> UidsOf(Route route)
    {
        List<string> uids = [TransceiverAt(route.From)];
        foreach ((int hop, int index) in route.Nodes.Index())
        {
            Node node = _problem.Network.Nodes[index];
            if (_problem.Equipment.Coherent.RoadmAt(node) is not null)
                uids.Add(node.Name);
            if (hop < route.Hops)
                uids.AddRange(_model.Design.ElementsOf(route.Fibres[hop]).Select(element => element.Uid));
        }

        uids.Add(TransceiverAt(route.To));
        return uids;
    }

    private string TransceiverAt(int node)
    {
        string name = _problem.Network.Nodes[node].Name;
        return _problem.Equipment.Coherent.Nodes.GetValueOrDefault(name)?.TransceiverUid ?? $"trx {name}";
    }

    private PathMetrics MetricsOf(Route route, Signal signal, FlexChannel channel)
    {
        // A part that tunes over less than one spacing has no load in GNPy's sense, which leaves its own carrier.
        Comb comb = _model.RequestComb(route, signal);
        SpectralInformation light = new(comb.Count > 0 ? comb : new Comb([FullLoad.Kind.Of(signal, _model.Design).Template with { Ghz = channel.CentreGhz }]));
        _model.Design.Propagate(route.Fibres.AsSpan(), light);
        ChannelFigures[] received = [.. Enumerable.Range(0, Math.Max(comb.Count, 1)).Select(index => light[index])];
        return new PathMetrics(
            received.Average(figures => figures.GsnrDb), received.Average(figures => figures.OsnrDb), received[0].ToReferenceDb, _problem.Equipment.Coherent.DesignLoad.PowerDbm);
    }
}
