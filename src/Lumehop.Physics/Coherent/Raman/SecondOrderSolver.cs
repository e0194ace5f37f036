namespace Lumehop.Physics.Coherent;

/// <summary>GNPy's default: Raman transfer to second order in the powers. It gives only the gain at the far end.</summary>
internal static class SecondOrderSolver
{
    private const double StepM = 10_000;

    public static PowerProfile Solve(Waves waves)
    {
        double lengthM = waves.LengthKm * 1000;
        double Alpha(int wave) => Math.Max(waves.AlphaPerM.Values()[wave], 1e-12);
        double Watts(int wave) => waves.Watts.Values()[wave];
        (Lane[] first, Lane[] second) = (waves.Blank(), waves.Blank());
        (double[] integrals, double[] before) = (new double[waves.Channels], new double[waves.Channels]);
        for (double from = 0, to; from < lengthM; from = to)
        {
            double z = to = Math.Min(from + StepM, lengthM);
            waves.Gains(Lanes.Of(waves.Channels, wave => Watts(wave) * (1 - Math.Exp(-Alpha(wave) * z)) / Alpha(wave)), first);
            for (int wave = 0; wave < waves.Channels; wave++)
            {
                double here = Math.Exp(-Alpha(wave) * z) * first.Values()[wave];
                integrals[wave] += (before[wave] + here) / 2 * (to - from);
                before[wave] = here;
            }
        }

        waves.Gains(Lanes.Of(waves.Channels, wave => Watts(wave) * integrals[wave]), second);
        PowerProfile profile = new(waves);
        for (int lane = 0; lane < first.Length; lane++)
            profile.LogGain[lane] = first[lane] + second[lane] - (waves.AlphaPerM[lane] * (float)lengthM);
        return profile;
    }
}
