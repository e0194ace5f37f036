using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Physics.Ook;

namespace Lumehop.Physics;

/// <summary>
/// All the physics that planners know: a route's fixed impairments, the noise that it can still bear, and the noise that
/// lightpaths add to each other. The checker judges lightpaths by <see cref="Judge"/> alone, which takes no shortcuts.
/// </summary>
internal abstract class QualityModel
{
    /// <summary>Null where lightpaths do not disturb each other.</summary>
    public virtual Coupling? Coupling => null;

    public static QualityModel For(Problem problem) => problem.Settings switch
    {
        { Qot: QotModel.Ook } when problem.Network.SpanMap is { } map =>
            new OokSections(problem.Network, map, new OokModel(map.Spans, problem.Equipment.Ook)),
        { Qot: QotModel.Ook } => new OokModel(problem.Network, problem.Equipment.Ook, problem.Settings.Rules),
        { Qot: QotModel.Coherent } => new CoherentModel(problem),
        { Qot: QotModel.Reach, ReachKm: { } km } => new ReachModel(problem.Network, km),
        _ => new IdealModel(),
    };

    public abstract RouteTerms TermsOf(int fibre);

    /// <summary>
    /// The noise from other lightpaths that a route is sure to bear. It is negative exactly when the route fails even alone.
    /// </summary>
    public abstract double NoiseBudget(RouteTerms terms);

    /// <summary>Whether the route works alone. This is cheaper than asking for its budget.</summary>
    public virtual bool IsFeasible(RouteTerms terms) => NoiseBudget(terms) >= 0;

    /// <summary>The paper's transparency test: good enough alone, with the safety margin to spare.</summary>
    public virtual bool IsTransparent(RouteTerms terms) => IsFeasible(terms);

    /// <summary>The quality of each beam with all of them lit.</summary>
    public abstract BeamQuality[] Judge(IReadOnlyList<Beam> beams);

    public RouteTerms TermsOf(ReadOnlySpan<int> fibres)
    {
        RouteTerms sum = default;
        foreach (int fibre in fibres)
            sum += TermsOf(fibre);
        return sum;
    }
}
