using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Diagnosis;

/// <summary>What blocks a request even in an empty network: shared risks, length, and stretches that no lightpath can cross.</summary>
internal sealed class EmptyNetworkAnalysis(Problem problem)
{
    // The penalty is large, so that a route takes a long detour to avoid a link that no lightpath can cross.
    private const float KmPerShortfall = 1e5f;
    private const double LargestShortfall = 1e3;

    private readonly Network _network = problem.Network;
    private readonly Lazy<Infrastructure> _infrastructure = new(() => RemedyTrial.InfrastructureOf(problem));
    private readonly Dictionary<ModeSet[], float[]> _costs = [];

    /// <summary>The shortest route, or pair if protected, that keeps off what it must avoid. Null if there is none.</summary>
    public RoutePair? Shortest(Request request) => Find(request, CostOfEachFibre(_network.FibreKm));

    /// <summary>
    /// For the routes that are nearest to working: the longer one's km, the longest link of the worst stretch, and what that stretch
    /// lacks in dB or km.
    /// </summary>
    public (double Km, string Link, double Shortfall)? Weakest(Request request)
    {
        ModeSet[] modeSets = _infrastructure.Value.ModeSets.Alone(request.Demand);
        if (modeSets.Length == 0)
            return null;
        if (!_costs.TryGetValue(modeSets, out float[]? costs))
            costs = _costs[modeSets] = CostOfEachFibre(fibre => PenalisedKm(modeSets, fibre));
        if (Find(request, [.. costs]) is not { } pair)
            return null;
        (int[] worst, double shortfall) = Stretches(pair.First).Concat(Stretches(pair.Second))
            .Select(stretch => (Fibres: stretch, Shortfall: Shortfall(modeSets, stretch)))
            .MaxBy(stretch => stretch.Shortfall);
        double km = Math.Max(pair.First.Sum(_network.FibreKm), pair.Second.Sum(_network.FibreKm));
        Fibre longest = _network.Fibres[worst.MaxBy(_network.FibreKm)];
        return (km, _network.Links[longest.Link].Id, shortfall);
    }

    private float[] CostOfEachFibre(Func<int, double> cost) =>
        [.. Enumerable.Range(0, _network.Fibres.Length).Select(fibre => (float)cost(fibre))];

    private double PenalisedKm(ModeSet[] modeSets, int fibre) =>
        _network.FibreKm(fibre) + (KmPerShortfall * Math.Min(LargestShortfall, Shortfall(modeSets, [fibre])));

    private bool Passes(int fibre, Waypoint point) => _network.PlacesOn(fibre).Contains(point);

    private RoutePair? Find(Request request, float[] costs)
    {
        ImmutableArray<Waypoint> avoided = request.Demand.Route.Strict().Avoid;
        foreach (int index in Enumerable.Range(0, costs.Length))
        {
            if (!FibreGraph.IsUsable(problem, index) || avoided.Any(point => Passes(index, point)))
                costs[index] = float.PositiveInfinity;
        }

        Protection protection = problem.ProtectionOf(request.Demand);
        if (protection != Protection.None)
            return PairFinder.Find(_network, request.From, request.To, protection, costs);
        int[]? route = new DisjointPairProblem(_network, request.From, request.To, protection, costs).Cheapest(_ => true);
        return route is null ? null : new RoutePair(route, [], []);
    }

    /// <summary>A route, cut wherever a regenerator could stand.</summary>
    private IEnumerable<int[]> Stretches(int[] route)
    {
        for (int start = 0, end = 1; end <= route.Length; end++)
        {
            if (end < route.Length && !PossibleSites.Include(_network, _network.Fibres[route[end]].From))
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
        IEnumerable<int> back = Enumerable.Reverse(fibres).Select(fibre => _network.Fibres[fibre].Reverse);
        Route[] ways = problem.Settings.Duplex ? [there, new Route(_network, back)] : [there];
        return Math.Max(0, modeSets.SelectMany(modeSet => modeSet.Formats).Min(format => Shortfall(format, ways)));
    }

    private double Shortfall(ChannelFormat format, Route[] ways)
    {
        int slotsBelow = problem.Grid.Slots is { } slots ? (slots - format.Width) / 2 : 0;
        SlotRange middle = new(1 + slotsBelow, format.Width);
        Beam[] beams = [.. ways.Select(way => new Beam(way, middle) { Signal = format.Signal, Channel = format.FixedChannel })];
        BeamQuality[] verdicts = _infrastructure.Value.PhysicalLayer.Quality.Judge(beams);
        double minimumQDb = problem.Equipment.Ook.Signal.MinimumQDb;
        return verdicts.Max(verdict => (minimumQDb - verdict.QDb) ?? -verdict.MarginDb ?? double.PositiveInfinity);
    }
}
