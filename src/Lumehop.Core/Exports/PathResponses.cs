using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop;

/// <summary>Restates a checked plan in GNPy's terms.</summary>
internal sealed class PathResponses(Plan plan)
{
    private readonly Problem _problem = plan.Problem;
    private readonly SpectrumBand _band = ((FlexibleGrid)plan.Problem.Grid).Band;
    private readonly CoherentModel _model = new(plan.Problem);

    public IEnumerable<PathResponse> All()
    {
        ILookup<string, Connection> served = plan.Connections
            .SelectMany(connection => connection.RequestIds, (connection, id) => (id, connection))
            .ToLookup(pair => pair.id, pair => pair.connection);
        Dictionary<string, BlockingCause> blocked = plan.Blocked.ToDictionary(connection => connection.Id, connection => connection.Cause);
        UniqueNames ids = new(_problem.Requests.Select(request => request.Id));
        foreach (Request request in _problem.Requests)
        {
            if (!served.Contains(request.Id))
                yield return new PathResponse(request) { NoPath = Reason(request.Demand, blocked[request.Id]) };

            // GNPy knows no protection, so a backup is a response of its own.
            foreach (Connection path in served[request.Id].OrderBy(path => path.Role))
            {
                string id = path.Role == ConnectionRole.Working ? request.Id : ids.Like($"{request.Id} backup");
                yield return Served(request, path) with { Id = id };
            }
        }
    }

    private string Reason(Demand demand, BlockingCause cause)
    {
        Signal[] signals = [.. Signals.Alone(_problem, demand)];
        bool isSlotTooNarrow = demand.FixedChannel is { } channel && Array.TrueForAll(signals, signal => signal.Slots > channel.M);
        return cause switch
        {
            _ when signals is [] && demand.SpacingGhz is not null => "NO_FEASIBLE_BAUDRATE_WITH_SPACING",
            _ when isSlotTooNarrow => "NOT_ENOUGH_RESERVED_SPECTRUM",
            BlockingCause.Wavelengths or BlockingCause.OutOfBand => "NO_SPECTRUM",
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
            Segments = [.. lightpaths.Select(lightpath => SegmentOf(lightpath.Stated, lightpath.Route, request.Demand))],
            Forward = MetricsOf(route, SignalOf(weakest, request.Demand), ChannelOf(weakest)),
            Back = _problem.Settings.Duplex ? MetricsOf(route.Reversed()!, SignalOf(weakest, request.Demand), ChannelOf(weakest)) : null,
        };
    }

    private Route RouteOf(Lightpath lightpath)
    {
        Network network = _problem.Network;
        int FibreOf(string link, string from) => network.FindFibre(network.FindLink(link)!.Value, network.NodeIndex(from))!.Value;
        return new Route(network, lightpath.Links.Zip(lightpath.Nodes, FibreOf));
    }

    private FlexChannel ChannelOf(Lightpath lightpath) => lightpath.Channel ?? _band.ChannelOf(lightpath.Slots);

    private Signal SignalOf(Lightpath lightpath, Demand demand)
    {
        Signal single = Signals.Single(_problem, demand)
            .First(one => one.Mode.Name == lightpath.Mode && one.Part.Name == (lightpath.Transceiver ?? one.Part.Name));
        return single with { Carriers = lightpath.Carriers };
    }

    private PathSegment SegmentOf(Lightpath lightpath, Route route, Demand demand) =>
        new(UidsOf(route), ChannelOf(lightpath), SignalOf(lightpath, demand));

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
        Comb OwnCarrier() => new([FullLoad.Kind.Of(signal, _model.Design).Template with { Ghz = channel.CentreGhz }]);
        SpectralInformation light = new(comb.Count > 0 ? comb : OwnCarrier());
        _model.Design.Propagate(route.Fibres.AsSpan(), light);
        ChannelFigures[] received = [.. Enumerable.Range(0, Math.Max(comb.Count, 1)).Select(index => light[index])];
        double gsnrDb = received.Average(figures => figures.GsnrDb);
        double osnrDb = received.Average(figures => figures.OsnrDb);
        return new PathMetrics(gsnrDb, osnrDb, received[0].ToReferenceDb, _problem.Equipment.Coherent.DesignLoad.PowerDbm);
    }
}
