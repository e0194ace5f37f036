using Lumehop.Model;

namespace Lumehop.Physics;

/// <summary>A lightpath is good enough up to a given length.</summary>
internal sealed class ReachModel(Network network, double reachKm) : QualityModel
{
    // Decimal lengths that add up to the reach exactly can pass it in binary.
    private const double RoundingKm = 1e-7;

    public override RouteTerms TermsOf(int fibre) => new(network.FibreKm(fibre));

    public override double NoiseBudget(RouteTerms terms) => Reaches(terms[0]) ? 0 : -1;

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams) => [.. beams.Select(beam => Judge(beam.Route.LengthKm))];

    private bool Reaches(double km) => km <= reachKm + RoundingKm;

    private BeamQuality Judge(double km) =>
        new(QDb: null, Reaches(km) ? null : FormattableString.Invariant($"it is {km:0.###} km long, and the reach is {reachKm:0.###} km"));
}
