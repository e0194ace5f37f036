namespace Lumehop.Physics.Coherent;

/// <summary>Chromatic dispersion, PMD and PDL, which accumulate along a route and set a mode's penalties.</summary>
internal readonly record struct LinearImpairments(double CdPsPerNm, double CdSlopePsPerNm2, double PmdSquared, double PdlSquared)
{
    public static LinearImpairments operator +(LinearImpairments a, LinearImpairments b) =>
        new(a.CdPsPerNm + b.CdPsPerNm, a.CdSlopePsPerNm2 + b.CdSlopePsPerNm2, a.PmdSquared + b.PmdSquared, a.PdlSquared + b.PdlSquared);

    public static LinearImpairments Of(RoadmImpairments roadm) => new(0, 0, roadm.PmdSquared, roadm.PdlSquared);

    /// <param name="leastOfBands">Whether a multi-band amplifier counts with the least figures of its members, or the greatest.</param>
    public static LinearImpairments Of(ImmutableArray<Element> line, bool leastOfBands = false)
    {
        LinearImpairments sum = default;
        foreach (Element element in line)
        {
            sum += element switch
            {
                FibreSpan span => new(span.CdPsPerNm, span.CdSlopePsPerNm2, span.PmdSquared, 0),
                Amplifier { Figure.Type: var type } => new(0, 0, type.PmdPs * type.PmdPs, type.PdlDb * type.PdlDb),
                MultiBandAmplifier { Members: var members } =>
                    new(0, 0, Squared(members, member => member.Figure.Type.PmdPs), Squared(members, member => member.Figure.Type.PdlDb)),
                _ => default,
            };
        }

        return sum;

        double Squared(ImmutableArray<Amplifier> members, Func<Amplifier, double> figure) =>
            Math.Pow(leastOfBands ? members.Min(figure) : members.Max(figure), 2);
    }

    public double CdAt(double ghz)
    {
        double detuningNm = (PhysicalConstants.LightMPerS / ghz) - FibreProperties.ReferenceNm;
        return CdPsPerNm + (CdSlopePsPerNm2 * detuningNm);
    }
}
