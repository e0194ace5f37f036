using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Grooming;

/// <summary>Finds the faster modes that a live carrier can take, on the same parts, route and slots.</summary>
internal sealed class ModeRaiser(Infrastructure infrastructure)
{
    private readonly Problem _problem = infrastructure.Problem;

    /// <summary>Each rate that the paths can be raised to, the slowest first. No step costs less than the one before.</summary>
    /// <param name="paths">A live carrier, with its backup if the two carry the same services.</param>
    /// <param name="services">Those on it, whose fixed parts and modes bind it.</param>
    public RaiseStep[] StepsOf(Connection[] paths, Demand[] services)
    {
        bool isSwitched = paths.Length > 1 && _problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        Signal?[] signals = [.. paths.SelectMany(path => path.Lightpaths).Select(infrastructure.Live.SignalOf)];
        if (isSwitched || signals.Any(signal => signal is not { Carriers: 1 }))
            return [];
        Signal slowest = signals.MinBy(signal => signal!.Gbps)!;
        IEnumerable<double> rates = signals.SelectMany(signal => signal!.Part.Modes, (_, mode) => mode.Gbps).Distinct().Order();
        List<RaiseStep> steps = [];
        foreach (double gbps in rates.Where(gbps => gbps > slowest.Gbps))
        {
            Connection?[] raised = [.. paths.Select(path => Raised(path, services, gbps))];
            if (raised.Contains(null))
                break;
            steps.Add(new RaiseStep(gbps, infrastructure.Prices.InUnits(paths.Zip(raised, (path, up) => PriceOf(path, up!)).Sum())));
        }

        return [.. steps];
    }

    /// <summary>The plan, with each live carrier in a mode that holds what was put on it. The same object if none needs that.</summary>
    public Plan Apply(Plan plan)
    {
        Problem problem = plan.Problem;
        if (!problem.Grid.IsFlexible || problem.Live.IsEmpty)
            return plan;
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        Model.Grooming grooming = new(plan);
        Connection Holding(Connection carrier)
        {
            if (!problem.IsLiveConnection(carrier.Id) || grooming.RequestsOn(carrier).All(problem.IsLive))
                return carrier;
            Demand[] services = plan.IsGroomed
                ? [.. grooming.RidersOf(carrier).Select(rider => rider.Demand!)]
                : [.. carrier.RequestIds.Select(id => asked[id])];
            return Raised(carrier, services, services.Sum(service => service.Gbps ?? 0)) ?? carrier;
        }

        ImmutableArray<Connection> connections = [.. plan.Connections.Select(Holding)];
        bool IsSame(Connection before, Connection after) => before.Lightpaths.SequenceEqual(after.Lightpaths);
        return plan.Connections.Zip(connections, IsSame).All(isSame => isSame) ? plan : plan with { Connections = connections };
    }

    private static bool Permits(Demand service, TransceiverMode mode) =>
        (service.Mode ?? mode.Name) == mode.Name && !(service.SpacingGhz < mode.SpacingGhz);

    /// <summary>Null if one of its lightpaths has no mode for the rate.</summary>
    private Connection? Raised(Connection path, Demand[] services, double gbps)
    {
        Lightpath?[] lightpaths = [.. path.Lightpaths.Select(lightpath => Raised(path, lightpath, services, gbps))];
        return lightpaths.Contains(null) ? null : path with { Lightpaths = [.. lightpaths.OfType<Lightpath>()] };
    }

    /// <summary>Of the cheapest modes that work, the fastest, so that it need not be raised again.</summary>
    private Lightpath? Raised(Connection path, Lightpath lightpath, Demand[] services, double gbps)
    {
        if (infrastructure.Live.SignalOf(lightpath) is not { } now || lightpath.Channel is not { } channel)
            return null;
        if (Signals.Holds(now.Gbps, gbps))
            return lightpath;
        Route route = infrastructure.Live.RouteOf(path, lightpath);
        IEnumerable<Signal> faster =
            from mode in now.Part.Modes
            where Signals.Holds(mode.Gbps, gbps) && services.All(service => Permits(service, mode)) && SparesNeighbours(now.Mode, mode)
            let signal = Signals.Of(services.FirstOrDefault(), now.Part, mode, carriers: 1)
            where signal.Slots <= channel.M
            orderby Math.Max(signal.Price, now.Price), signal.Gbps descending
            select signal;
        return faster.FirstOrDefault(signal => Works(signal, route, channel)) is { } chosen
            ? lightpath with { Mode = chosen.Mode.Name, Transceiver = chosen.Part.Name, Gbps = null }
            : null;
    }

    // Under the actual load, another baud rate or power would change the noise of the live circuits beside it.
    private bool SparesNeighbours(TransceiverMode now, TransceiverMode next) =>
        _problem.Settings.Load == ChannelLoad.Full
        || (now.BaudGbd, now.SpacingGhz, now.OffsetDb) == (next.BaudGbd, next.SpacingGhz, next.OffsetDb);

    private bool Works(Signal signal, Route route, FlexChannel channel)
    {
        bool Passes(Route? direction) => direction is not null
            && infrastructure.PhysicalLayer.Quality is CoherentModel model
            && model.Passes(direction.Fibres.AsSpan(), signal, channel);
        return Passes(route) && (!_problem.Settings.Duplex || Passes(route.Reversed()));
    }

    /// <summary>A regenerator that has a price of its own costs the same in every mode.</summary>
    private double PriceOf(Connection before, Connection after)
    {
        double DifferenceOf(Lightpath old, Lightpath raised) =>
            Math.Max(0, infrastructure.Live.SignalOf(raised)!.Price - infrastructure.Live.SignalOf(old)!.Price);
        double[] differences = [.. before.Lightpaths.Zip(after.Lightpaths, DifferenceOf)];
        return _problem.Equipment.Prices.Regenerator is null ? 2 * differences.Sum() : differences[0] + differences[^1];
    }
}
