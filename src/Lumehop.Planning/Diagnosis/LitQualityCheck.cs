using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>
/// Judges a coherent plan's lit lightpaths with the full model, for changes whose harm the search's estimates cannot see.
/// </summary>
internal sealed class LitQualityCheck
{
    private readonly Problem _problem;
    private readonly TrialBudget _budget;
    private readonly Beam[] _beams;
    private readonly BeamQuality[] _before;

    public LitQualityCheck(PlanBuilder builder, TrialBudget budget)
    {
        (_problem, _budget) = (builder.Problem, budget);
        LiveCircuits live = new(_problem);
        IEnumerable<Beam> planned = builder.Lightpaths.Where(lit => lit.Format is not null).SelectMany(BeamsOf);
        IEnumerable<Beam> existing = live.Chains
            .SelectMany(circuit => circuit.Connection.Lightpaths.Zip(circuit.Chain, LiveBeam))
            .SelectMany(BothWays);
        _beams = [.. planned, .. existing];
        _before = QualityModel.For(_problem).Judge(_beams);

        Beam LiveBeam(Lightpath lightpath, RoutedLightpath routed) =>
            new(routed.Route, routed.Slots) { Signal = live.SignalOf(lightpath), Channel = lightpath.Channel };
    }

    /// <summary>Whether, under a changed problem and beside more lightpaths, each lit one passes or is no worse than before.</summary>
    public bool Allows(Problem changed, IEnumerable<RoutedLightpath> added)
    {
        if (_budget.IsSpent)
            return false;
        _budget.SpendMoves(_beams.Sum(beam => (long)beam.Route.Hops));
        BeamQuality[] after = QualityModel.For(changed).Judge([.. _beams, .. added.SelectMany(BeamsOf)]);
        return _before.Zip(after).All(verdicts => IsAcceptable(verdicts.First, verdicts.Second));
    }

    private static bool IsAcceptable(BeamQuality before, BeamQuality after) =>
        after.IsFeasible || (!before.IsFeasible && !(after.GsnrDb < before.GsnrDb));

    private Beam[] BeamsOf(RoutedLightpath lit) =>
        BothWays(new Beam(lit.Route, lit.Slots) { Signal = lit.Format?.Signal, Channel = lit.Format?.FixedChannel });

    private Beam[] BothWays(Beam beam) =>
        _problem.Settings.Duplex && beam.Route.Reversed() is { } back ? [beam, beam with { Route = back }] : [beam];
}
