using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>A coherent draft under the whole model, for changes whose harm to lit lightpaths the search's quick sums cannot see.</summary>
internal sealed class LitQualityCheck
{
    private readonly Problem _problem;
    private readonly Beam[] _beams;
    private readonly BeamQuality[] _today;

    public LitQualityCheck(PlanBuilder builder)
    {
        _problem = builder.Problem;
        LiveCircuits live = new(_problem);
        _beams =
        [
            .. builder.Lightpaths.Where(lit => lit.Format is not null).SelectMany(BeamsOf),
            .. live.Chains.SelectMany(circuit => circuit.Connection.Lightpaths.Zip(circuit.Chain))
                .SelectMany(pair => BothWays(new Beam(pair.Second.Route, pair.Second.Slots) { Signal = live.SignalOf(pair.First), Channel = pair.First.Channel })),
        ];
        _today = QualityModel.For(_problem).Judge(_beams);
    }

    /// <summary>Whether, under an amended problem and beside more lightpaths, each lit one passes or is at least no worse than today.</summary>
    public bool Bear(Problem amended, IEnumerable<RoutedLightpath> added) => _today
        .Zip(QualityModel.For(amended).Judge([.. _beams, .. added.SelectMany(BeamsOf)]))
        .All(verdict => verdict.Second.IsFeasible || (!verdict.First.IsFeasible && !(verdict.Second.GsnrDb < verdict.First.GsnrDb)));

    private Beam[] BeamsOf(RoutedLightpath lit) => BothWays(new Beam(lit.Route, lit.Slots) { Signal = lit.Format?.Signal, Channel = lit.Format?.FixedChannel });

    private Beam[] BothWays(Beam beam) => _problem.Settings.Duplex && beam.Route.Reversed() is { } back ? [beam, beam with { Route = back }] : [beam];
}
