using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;
using static System.FormattableString;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Finds whether a request's fixed channel is outside the band, its parts' tuning range, or the band of its amplifiers.</summary>
internal sealed class OutOfBand
{
    private readonly Problem _problem;
    private readonly Network _network;
    private readonly DesignedNetwork _design;
    private readonly Request _request;
    private readonly FlexChannel _channel;
    private readonly Signal[] _signals;

    private OutOfBand(Problem problem, DesignedNetwork design, Request request, FlexChannel channel)
    {
        (_problem, _network, _design, _request, _channel) = (problem, design.Network, design, request, channel);
        _signals = [.. Signals.Alone(problem, request.Demand).Where(signal => signal.Slots <= channel.M)];
    }

    /// <summary>Null if the request has no fixed channel, or if that is within all three.</summary>
    public static BlockedConnection? Explain(Problem problem, QualityModel quality, Request request)
    {
        Demand demand = request.Demand;
        if (quality is not CoherentModel model)
            return null;
        string?[] cures = [.. ChannelsOf(problem, demand).Select(channel => new OutOfBand(problem, model.Design, request, channel).Cure())];
        return cures is not [{ } cure, ..] || cures.Contains(null)
            ? null
            : new BlockedConnection(request.Id, demand.From, demand.To, BlockingCause.OutOfBand, cure);
    }

    /// <summary>A fixed frequency gives a channel for each width of signal, the narrowest first.</summary>
    private static IEnumerable<FlexChannel> ChannelsOf(Problem problem, Demand demand) => demand switch
    {
        { FixedChannel: { } channel } => [channel],
        { Centre: { } n } => Signals.Alone(problem, demand)
            .Select(signal => new FlexChannel(n, signal.Slots))
            .Distinct()
            .OrderBy(channel => channel.M),
        _ => [],
    };

    private static string TuningRange(TransceiverPart part)
    {
        string range = (part.MinThz, part.MaxThz) switch
        {
            ({ } min, { } max) => CoherentFaults.Range(1000 * min, 1000 * max),
            ({ } min, null) => Invariant($"from {min} THz"),
            (null, var max) => Invariant($"up to {max} THz"),
        };
        return $"the tuning range of transceiver '{part.Name}' ({range})";
    }

    private string? Cure()
    {
        SpectrumBand band = _design.Band;
        List<string> limits = [];
        if (!band.Holds(_channel))
            limits.Add($"the band ({CoherentFaults.Range(band.LowEdgeGhz, band.HighEdgeGhz)})");
        if (!_signals.Any(signal => signal.TunesTo(_channel)))
            limits.AddRange(_signals.Select(signal => TuningRange(signal.Part)).Distinct());
        if (limits.Count == 0 && NarrowFibre() is { } fibre)
        {
            (double min, double max) = _design.AmplifierBand([fibre]);
            string link = _network.Links[_network.Fibres[fibre].Link].Id;
            limits.Add($"the band of the amplifiers on link '{link}' ({CoherentFaults.Range(min, max)}), and there is no way round");
        }

        if (limits.Count == 0)
            return null;
        double halfWidth = _channel.M * FlexChannel.StepGhz;
        string spectrum = CoherentFaults.Range(_channel.CentreGhz - halfWidth, _channel.CentreGhz + halfWidth);
        string channel = Invariant($"n = {_channel.N}, m = {_channel.M} ({spectrum}, centre {_channel.CentreGhz / 1000:0.#####} THz)");
        return $"Its fixed channel {channel} is outside {string.Join(" and ", limits)}. {Advice()}";
    }

    private string Advice()
    {
        SpectrumBand band = _design.Band;
        IEnumerable<int> centres = Enumerable.Range(band.LowEdge, band.HighEdge - band.LowEdge);
        int[] route = Find(_ => true) is { } pair ? [.. pair.First, .. pair.Second] : [];
        int[] fibres = [.. route.SelectMany(BothWays)];
        bool Suits(FlexChannel other) => band.Holds(other) && Passes(fibres, other);
        int? nearest = centres
            .OrderBy(centre => Math.Abs(centre - _channel.N))
            .Cast<int?>()
            .FirstOrDefault(centre => Suits(_channel with { N = centre!.Value }));
        if (_request.Demand.Centre is not null && nearest is { } n)
        {
            double thz = (_channel with { N = n }).CentreGhz / 1000;
            return Invariant($"Leave its frequency open, or fix another: the nearest within range is {thz} THz.");
        }

        return nearest is null
            ? "Leave its channel open, or use equipment that covers it."
            : Invariant($"Leave its channel open, or fix another: the nearest within range is n = {nearest}.");
    }

    private bool Passes(int[] fibres, FlexChannel channel) =>
        _signals.Any(signal => signal.TunesTo(channel) && CoherentFaults.AmplifiersPass(_design, fibres, signal, channel));

    private int[] BothWays(int fibre) => _problem.Settings.Duplex ? [fibre, _network.Fibres[fibre].Reverse] : [fibre];

    /// <summary>A fibre that the request needs, and whose amplifiers do not pass the channel.</summary>
    private int? NarrowFibre()
    {
        bool IsWide(int fibre) => Passes(BothWays(fibre), _channel);
        bool passesEverywhere = Passes([.. Enumerable.Range(0, _network.Fibres.Length)], _channel);
        if (_signals.Length == 0 || passesEverywhere || Find(_ => true) is not { } anywhere)
            return null;
        int[] narrow = [.. anywhere.First.Concat(anywhere.Second).SelectMany(BothWays).Where(fibre => !Passes([fibre], _channel))];
        if (narrow.Length == 0)
            return null;
        bool needsDisjoint = anywhere.Shared.IsEmpty && _problem.Settings.Unprotectable == Unprotectable.Block;
        return Find(IsWide) is not { } round || (needsDisjoint && !round.Shared.IsEmpty) ? narrow[0] : null;
    }

    /// <summary>The shortest route through the strict waypoints, or pair if protected, over some fibres. Null if there is none.</summary>
    private RoutePair? Find(Func<int, bool> mayTake)
    {
        RouteRules rules = _request.Demand.Route.Strict();
        bool IsAvoided(int fibre) => rules.Avoid.Any(point => Reaches(fibre, point));
        bool IsOpen(int fibre) => FibreGraph.IsUsable(_problem, fibre) && !IsAvoided(fibre) && mayTake(fibre);
        int[] fibres = [.. Enumerable.Range(0, _network.Fibres.Length)];
        float[] costs = Array.ConvertAll(fibres, fibre => IsOpen(fibre) ? (float)_network.FibreKm(fibre) : float.PositiveInfinity);

        // A fixed frequency binds only the working path.
        Protection protection = _request.Demand.Centre is null ? _problem.ProtectionOf(_request.Demand) : Protection.None;
        if (protection != Protection.None)
            return PairFinder.Find(_network, _request.From, _request.To, protection, costs);

        int[]? Shortest(int from, int to) =>
            from == to ? [] : new DisjointPairProblem(_network, from, to, protection, costs).Cheapest(_ => true);
        (int at, List<int> route) = (_request.From, []);
        foreach (Waypoint point in rules.Via)
        {
            int[]? leg = fibres
                .Where(fibre => Reaches(fibre, point) && IsOpen(fibre))
                .Select(fibre => Shortest(at, _network.Fibres[fibre].From)?.Append(fibre).ToArray())
                .MinBy(way => way?.Sum(_network.FibreKm) ?? double.PositiveInfinity);
            if (leg is null)
                return null;
            route.AddRange(leg);
            at = _network.Fibres[leg[^1]].To;
        }

        return Shortest(at, _request.To) is { } last ? new RoutePair([.. route, .. last], [], []) : null;
    }

    private bool Reaches(int index, Waypoint point)
    {
        Fibre fibre = _network.Fibres[index];
        return point.Name == (point.Kind == WaypointKind.Node ? _network.Nodes[fibre.To].Name : _network.Links[fibre.Link].Id);
    }
}
