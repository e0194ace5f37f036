namespace Lumehop.Physics.Coherent;

/// <summary>Chromatic dispersion, PMD and PDL, which accumulate along a route and set a mode's penalties.</summary>
internal readonly record struct LinearImpairments(double CdPsPerNm, double CdSlopePsPerNm2, double PmdSquared, double PdlSquared)
{
    public static LinearImpairments operator +(LinearImpairments a, LinearImpairments b) =>
        new(a.CdPsPerNm + b.CdPsPerNm, a.CdSlopePsPerNm2 + b.CdSlopePsPerNm2, a.PmdSquared + b.PmdSquared, a.PdlSquared + b.PdlSquared);

    public static LinearImpairments Of(RoadmImpairments roadm) => new(0, 0, roadm.PmdSquared, roadm.PdlSquared);

    public static LinearImpairments Of(ImmutableArray<Element> line)
    {
        LinearImpairments sum = default;
        foreach (Element element in line)
        {
            sum += element switch
            {
                FibreSpan span => new(span.CdPsPerNm, span.CdSlopePsPerNm2, span.PmdSquared, 0),
                Amplifier { Figure.Type: var type } => new(0, 0, type.PmdPs * type.PmdPs, type.PdlDb * type.PdlDb),
                _ => default,
            };
        }

        return sum;
    }

    public double CdAt(double ghz)
    {
        double detuningNm = (PhysicalConstants.LightMPerS / ghz) - FibreProperties.ReferenceNm;
        return CdPsPerNm + (CdSlopePsPerNm2 * detuningNm);
    }
}
