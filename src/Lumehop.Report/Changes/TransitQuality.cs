using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>Judges old and new circuits that are lit together, on the later plan's line and with the checker's physics.</summary>
internal sealed class TransitQuality
{
    // The last digit that a plan file states.
    private const double ToleranceDb = 0.001;

    private readonly Problem _problem;
    private readonly Dictionary<Circuit, TracedLightpath[]> _lightpaths = [];

    // A lightpath that is too weak at the start or the end need only be no worse on the way.
    private readonly Dictionary<TracedLightpath, double?> _floorsDb = new(ReferenceEqualityComparer.Instance);

    public TransitQuality(PlanPair pair)
    {
        _problem = pair.After.Problem;
        if (pair.Going.IsEmpty)
            return;
        (SignalResolver resolver, RouteTracer tracer) = (new(_problem), new(_problem));
        TracedLightpath Retrace(TracedConnection traced, TracedLightpath earlier) => tracer.Trace(resolver.Resolve(
            new TracedLightpath(earlier.ConnectionId, earlier.Number, earlier.Lightpath), traced.Demands.FirstOrDefault()));
        foreach (Circuit circuit in pair.Going)
            _lightpaths[circuit] = [.. circuit.Traced.SelectMany(traced => traced.Lightpaths, Retrace)];
        foreach (Circuit circuit in pair.Kept.Concat(pair.Coming))
            _lightpaths[circuit] = [.. circuit.Traced.SelectMany(traced => traced.Lightpaths)];
        (Circuit Circuit, LightpathQuality Judged)[] atStart = [.. Weak([.. pair.Kept, .. pair.Going])];
        WeakAtStart = [.. atStart.Select(weak => weak.Circuit).Intersect(pair.Going)];
        foreach ((_, LightpathQuality judged) in atStart.Concat(DependsOnNeighbours ? Weak([.. pair.Kept, .. pair.Coming]) : []))
            _floorsDb[judged.Traced] = new[] { FigureDb(judged), _floorsDb.GetValueOrDefault(judged.Traced) }.Min();
    }

    /// <summary>Otherwise each lightpath was judged with the band full, or alone, and no order of work can harm it.</summary>
    public bool DependsOnNeighbours => _problem.Settings is { Qot: QotModel.Ook } or { Qot: QotModel.Coherent, Load: ChannelLoad.Actual };

    /// <summary>The old circuits that are too weak on the later plan's line before anything has moved.</summary>
    public ImmutableArray<Circuit> WeakAtStart { get; } = [];

    public Circuit? FirstHarmed(Circuit[] lit) => Weak(lit)
        .Where(weak => !_floorsDb.TryGetValue(weak.Judged.Traced, out double? floor) || FigureDb(weak.Judged) < floor - ToleranceDb)
        .Select(weak => weak.Circuit)
        .FirstOrDefault();

    private static double? FigureDb(LightpathQuality judged) => judged.Quality.MarginDb ?? judged.Quality.QDb;

    private IEnumerable<(Circuit Circuit, LightpathQuality Judged)> Weak(Circuit[] lit) => lit
        .SelectMany(circuit => _lightpaths[circuit], (circuit, _) => circuit)
        .Zip(LightpathQuality.Evaluate(_problem, [.. lit.SelectMany(circuit => _lightpaths[circuit])]))
        .Where(entry => !entry.Second.Quality.IsFeasible);
}
