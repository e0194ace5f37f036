namespace Lumehop.Physics;

/// <summary>Every lightpath is good enough.</summary>
internal sealed class IdealModel : QualityModel
{
    public override RouteTerms TermsOf(int fibre) => default;

    public override double NoiseBudget(RouteTerms terms) => 0;

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams) => new BeamQuality[beams.Count];
}
