namespace Lumehop.Physics.Coherent;

/// <summary>What builds up along a route beside noise, and costs a mode its penalties.</summary>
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

    public double CdAt(double ghz) => CdPsPerNm + (CdSlopePsPerNm2 * ((PhysicalConstants.LightMPerS / ghz) - FibreProperties.ReferenceNm));
}
