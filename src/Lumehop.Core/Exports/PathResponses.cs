using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Routing;

namespace Lumehop;

/// <summary>Restates a checked plan in GNPy's terms.</summary>
internal sealed class PathResponses(Plan plan)
{
    private const string NoPath = "NO_PATH", NoPathWithConstraint = "NO_PATH_WITH_CONSTRAINT";
    private const string NoBaudRate = "NO_FEASIBLE_BAUDRATE_WITH_SPACING";

    private readonly Problem _problem = plan.Problem;
    private readonly SpectrumBand _band = ((FlexibleGrid)plan.Problem.Grid).Band;
    private readonly CoherentModel _model = new(plan.Problem);

    private WorstChannelRule FullBand => field ??= new(_model);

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
                yield return Blocked(request, Reason(request, blocked[request.Id]));

            // GNPy knows no protection, so a backup is a response of its own.
            foreach (Connection path in served[request.Id].OrderBy(path => path.Role))
            {
                string id = path.Role == ConnectionRole.Working ? request.Id : ids.Like($"{request.Id} backup");
                yield return Served(request, path) with { Id = id };
            }
        }
    }

    /// <summary>Null if there is no channel, or no signal arrives on one.</summary>
    private static PathMetrics? MetricsOf(ChannelFigures[] received, TransceiverMode mode, double referencePowerDbm)
    {
        double[] gsnrDb = [.. received.Select(figures => figures.GsnrDb)];
        if (gsnrDb is [] || !Array.TrueForAll(gsnrDb, double.IsFinite))
            return null;
        double? MeanPenaltyDb(ImmutableArray<PenaltyPoint> points, Func<ChannelFigures, double> impairment) =>
            points.IsEmpty ? null : received.Average(figures => Penalty.At(points, impairment(figures)));

        double osnrDb = received.Average(figures => figures.OsnrDb);
        return new PathMetrics(gsnrDb.Average(), osnrDb, gsnrDb.Min(), gsnrDb.Max(), received[0].ToReferenceDb)
        {
            PdlPenaltyDb = MeanPenaltyDb(mode.PdlPenalties, figures => figures.PdlDb),
            CdPenaltyDb = MeanPenaltyDb(mode.CdPenalties, figures => figures.CdPsPerNm),
            PmdPenaltyDb = MeanPenaltyDb(mode.PmdPenalties, figures => figures.PmdPs),
            ReferencePowerDbm = referencePowerDbm,
        };
    }

    private string Reason(Request request, BlockingCause cause)
    {
        // A plan of version 0.1 also has this cause where all the routes that keep a request's rules are too noisy.
        Demand demand = request.Demand;
        if (cause == BlockingCause.NoRoute && demand.MaxLatencyMs is null && ShortestRoute.Of(_problem, request) is not null)
            cause = BlockingCause.Quality;
        Signal[] signals = [.. Signals.Alone(_problem, demand)];
        bool isSlotTooNarrow = demand.FixedChannel is { } channel && Array.TrueForAll(signals, signal => signal.Slots > channel.M);
        return cause switch
        {
            _ when signals is [] && demand.SpacingGhz is not null => NoBaudRate,
            _ when isSlotTooNarrow => "NOT_ENOUGH_RESERVED_SPECTRUM",
            BlockingCause.Wavelengths or BlockingCause.OutOfBand => "NO_SPECTRUM",
            BlockingCause.Quality or BlockingCause.Regenerators => demand.Mode is null ? "NO_FEASIBLE_MODE" : "MODE_NOT_FEASIBLE",
            BlockingCause.NoRoute when demand.Route.IsEmpty => NoPath,
            _ => NoPathWithConstraint,
        };
    }

    /// <summary>For want of quality or spectrum, GNPy gives the figures of the shortest route, and its CSV writer needs them.</summary>
    private PathResponse Blocked(Request request, string reason)
    {
        PathResponse bare = new(request) { NoPath = reason };
        if (reason is NoPath or NoPathWithConstraint or NoBaudRate)
            return bare;
        if (ShortestRoute.Of(_problem, request) is not { } route)
            return bare with { NoPath = request.Demand.Route.IsEmpty ? NoPath : NoPathWithConstraint };

        // GNPy tries the modes from the fastest down, and reports the first that works, or else the last.
        Signal[] signals = [.. Signals.Single(_problem, request.Demand).OrderByDescending(one => (one.Mode.BaudGbd, one.Mode.Gbps))];
        if (signals is [])
            return bare with { NoPath = NoBaudRate };
        Signal signal = Array.Find(signals, one => FullBand.Worst(route, one) is { MarginDb: >= 0 }) ?? signals[^1];
        PathResponse tried = WithMetrics(bare, route, signal, request.Demand.FixedChannel);
        return tried.Forward is null
            ? bare with { NoPath = "NO_COMPUTED_SNR" }
            : tried with { Segments = [new PathSegment(UidsOf(route), Channel: null, signal)] };
    }

    private PathResponse Served(Request request, Connection connection)
    {
        (Lightpath Stated, Route Route)[] lightpaths = [.. connection.Lightpaths.Select(lightpath => (lightpath, RouteOf(lightpath)))];

        // A duplex carrier may be shared by a request that runs the other way.
        if (lightpaths[0].Route.From != request.From)
            lightpaths = [.. Enumerable.Reverse(lightpaths).Select(lightpath => (lightpath.Stated, lightpath.Route.Reversed()!))];
        PathResponse response = new(request)
        {
            Segments = [.. lightpaths.Select(lightpath => SegmentOf(lightpath.Stated, lightpath.Route, request.Demand))],
        };

        // GNPy holds the figures against the mode of the first transponder.
        Lightpath first = lightpaths[0].Stated;
        (Lightpath weakest, Route route) = lightpaths
            .Where(lightpath => (lightpath.Stated.Transceiver, lightpath.Stated.Mode) == (first.Transceiver, first.Mode))
            .MinBy(lightpath => lightpath.Stated.MarginDb);
        return WithMetrics(response, route, SignalOf(weakest, request.Demand), ChannelOf(weakest));
    }

    private PathResponse WithMetrics(PathResponse response, Route route, Signal signal, FlexChannel? channel)
    {
        double powerDbm = response.Request.Demand.ReferencePowerDbm ?? _problem.Equipment.Coherent.DesignLoad.PowerDbm;
        return response with
        {
            Forward = MetricsOf(ReceivedOn(route, signal, channel), signal.Mode, powerDbm),
            Back = _problem.Settings.Duplex ? MetricsOf(ReceivedOn(route.Reversed()!, signal, channel), signal.Mode, powerDbm) : null,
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

    private ChannelFigures[] ReceivedOn(Route route, Signal signal, FlexChannel? channel)
    {
        ChannelFigures[] received = FullBand.Received(route, signal);
        if (received.Length > 0)
            return received;

        // A part that tunes over less than one spacing has no load in GNPy's sense, which leaves its own carrier.
        if (channel is not { } own || !CoherentFaults.AmplifiersPass(_model.Design, route.Fibres.AsSpan(), signal, own))
            return [];
        SpectralInformation light = new(new Comb([FullLoad.Kind.Of(signal, _model.Design).Template with { Ghz = own.CentreGhz }]));
        _model.Design.Propagate(route.Fibres.AsSpan(), light);
        return [light[0]];
    }
}
