using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>What the empty network holds against a request: shared risks, length, and stretches that no lightpath can cross.</summary>
internal sealed class EmptyNetworkAnalysis(Problem problem)
{
    // A route goes a long way round to keep clear of a link that is out of reach.
    private const float KmPerShortfall = 1e5f;
    private const double Hopeless = 1e3;

    private readonly Network _network = problem.Network;
    private readonly Lazy<Infrastructure> _infrastructure = new(() => RemedyTrial.InfrastructureOf(problem));
    private readonly Dictionary<ModeSet[], float[]> _costs = [];

    /// <summary>The shortest route, or pair if the request is protected, that keeps off what it must avoid. Null if there is none.</summary>
    public RoutePair? Shortest(Request request) => Find(request, [.. Enumerable.Range(0, _network.Fibres.Length).Select(fibre => (float)_network.FibreKm(fibre))]);

    /// <summary>On the routes that are nearest to working: the longer one's km, and the worst stretch with what it lacks in dB or km.</summary>
    public (double Km, string Link, double Shortfall)? Weakest(Request request)
    {
        ModeSet[] modeSets = _infrastructure.Value.ModeSets.Alone(request.Demand);
        if (modeSets.Length == 0)
            return null;
        if (!_costs.TryGetValue(modeSets, out float[]? costs))
            costs = _costs[modeSets] = [.. Enumerable.Range(0, _network.Fibres.Length).Select(fibre => (float)(_network.FibreKm(fibre) + (KmPerShortfall * Math.Min(Hopeless, Shortfall(modeSets, [fibre])))))];
        if (Find(request, [.. costs]) is not { } pair)
            return null;
        (int[] worst, double shortfall) = Stretches(pair.First).Concat(Stretches(pair.Second)).Select(stretch => (stretch, Shortfall(modeSets, stretch))).MaxBy(entry => entry.Item2);
        return (Math.Max(pair.First.Sum(_network.FibreKm), pair.Second.Sum(_network.FibreKm)), _network.Links[_network.Fibres[worst.MaxBy(_network.FibreKm)].Link].Id, shortfall);
    }

    private RoutePair? Find(Request request, float[] costs)
    {
        ImmutableArray<Waypoint> avoided = request.Demand.Route.Strict().Avoid;
        foreach ((int index, Fibre fibre) in _network.Fibres.Index())
        {
            if ((problem.Settings.Duplex && fibre.Reverse < 0) || avoided.Any(point => point.Name == (point.Kind == WaypointKind.Node ? _network.Nodes[fibre.To].Name : _network.Links[fibre.Link].Id)))
                costs[index] = float.PositiveInfinity;
        }

        Protection protection = problem.ProtectionOf(request.Demand);
        return protection != Protection.None ? PairFinder.Find(_network, request.From, request.To, protection, costs)
            : new DisjointPairProblem(_network, request.From, request.To, protection, costs).Cheapest(_ => true) is { } route ? new RoutePair(route, [], []) : null;
    }

    /// <summary>A route, cut wherever a regenerator could stand.</summary>
    private IEnumerable<int[]> Stretches(int[] route)
    {
        for (int start = 0, end = 1; end <= route.Length; end++)
        {
            if (end < route.Length && _network.Nodes[_network.Fibres[route[end]].From] is { Type: NodeType.Ila } or { CanRegenerate: false })
                continue;
            yield return route[start..end];
            start = end;
        }
    }

    /// <summary>Zero if the stretch works, and infinite if no margin would make it work.</summary>
    private double Shortfall(ModeSet[] modeSets, int[] fibres)
    {
        if (problem.Settings.Duplex && fibres.Any(fibre => _network.Fibres[fibre].Reverse < 0))
            return double.PositiveInfinity;
        if (problem.Settings.Qot == QotModel.Ideal || modeSets.Any(modeSet => modeSet.OptionsOn(fibres).Length > 0))
            return 0;
        if (problem.Settings is { Qot: QotModel.Reach, ReachKm: { } reach })
            return fibres.Sum(_network.FibreKm) - reach;
        Route there = new(_network, fibres);
        Route[] ways = problem.Settings.Duplex ? [there, new Route(_network, Enumerable.Reverse(fibres).Select(fibre => _network.Fibres[fibre].Reverse))] : [there];
        return Math.Max(0, modeSets.SelectMany(modeSet => modeSet.Formats).Min(format => Shortfall(format, ways)));
    }

    private double Shortfall(ChannelFormat format, Route[] ways)
    {
        SlotRange middle = new(1 + (problem.Band is { } band ? (band.Slots - format.Width) / 2 : 0), format.Width);
        return _infrastructure.Value.PhysicalLayer.Quality.Judge([.. ways.Select(way => new Beam(way, middle) { Signal = format.Signal, Channel = format.FixedChannel })])
            .Max(verdict => (problem.Equipment.Ook.Signal.MinimumQDb - verdict.QDb) ?? -verdict.MarginDb ?? double.PositiveInfinity);
    }
}
