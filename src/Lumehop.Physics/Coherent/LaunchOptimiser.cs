using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>How one band leaves each amplifier of a section.</summary>
/// <param name="OffsetDb">Its mean power, above that which the next span's loss asks for.</param>
/// <param name="RiseDb">From its lowest frequency to its highest.</param>
internal readonly record struct BandLaunch(double OffsetDb, double RiseDb);

/// <summary>
/// Finds the launch power and tilt of each band that give a section's worst channel the best GSNR at full load: a pattern search on an
/// offset and a rise for each band, after Correia et al., J. Opt. Commun. Netw. 13(7), 2021.
/// </summary>
internal sealed class LaunchOptimiser(CoherentEquipment equipment, AmplifierChoice choice)
{
    // The mean of this power of each channel's noise is a smooth stand-in for the worst channel's.
    private const int Sharpness = 32;
    private const double FirstStepDb = 1;
    private const double LastStepDb = 0.25;
    private const double MostOffsetDb = 8;
    private const double MostRiseDb = 6;

    // The search takes a few wide carriers for a band's many, since the cost of Raman transfer grows with their square.
    private const int SearchCarriers = 8;

    private readonly LaunchWalk.Combs _combs = new(equipment);

    /// <param name="mayTilt">False keeps every amplifier flat.</param>
    public BandLaunch[] Search(SectionLayout section, bool mayTilt)
    {
        LaunchWalk coarse = new(equipment, choice, section, _combs.Of(section.Bands, SearchCarriers), mayTilt);
        int bands = section.Bands.Loads.Length;
        double[] fullNli = Full(section, mayTilt).FirstSpanNli();
        double[] nliFactors = [.. fullNli.Zip(coarse.FirstSpanNli(), (full, few) => few > 0 ? full / few : 1)];
        Dictionary<string, double> tried = [];
        double Cost(BandLaunch[] launch)
        {
            if (launch.Any(band => Math.Abs(band.OffsetDb) > MostOffsetDb || Math.Abs(band.RiseDb) > MostRiseDb))
                return double.PositiveInfinity;
            string key = string.Join(' ', launch);
            return tried.TryGetValue(key, out double known) ? known : tried[key] = SmoothWorst(coarse.Noise(launch, nliFactors));
        }

        BandLaunch[] best = new BandLaunch[bands];
        BandLaunch[][] directions = [.. Directions(bands, mayTilt)];
        for (double step = FirstStepDb; step >= LastStepDb;)
        {
            BandLaunch[] start = best;
            foreach (BandLaunch[] direction in directions)
            {
                BandLaunch[] from = best;
                best = Descend(from, direction, step, Cost);
                if (best == from)
                    best = Descend(from, direction, -step, Cost);
            }

            step = best == start ? step / 2 : step;
        }

        return best;
    }

    /// <summary>The walk with every channel of the design load, which gives the amplifiers their final settings.</summary>
    public LaunchWalk Full(SectionLayout section, bool mayTilt) =>
        new(equipment, choice, section, _combs.Of(section.Bands, int.MaxValue), mayTilt);

    private static BandLaunch[] Descend(BandLaunch[] from, BandLaunch[] direction, double step, Func<BandLaunch[], double> cost)
    {
        while (true)
        {
            BandLaunch[] next =
                [.. from.Zip(direction, (at, by) => new BandLaunch(at.OffsetDb + (step * by.OffsetDb), at.RiseDb + (step * by.RiseDb)))];

            // A gain of less than 0.002 dB is not worth another round.
            if (!(cost(next) < cost(from) * 0.9995))
                return from;
            from = next;
        }
    }

    /// <summary>All offsets together, each against the next, and each rise.</summary>
    private static IEnumerable<BandLaunch[]> Directions(int bands, bool mayTilt)
    {
        BandLaunch[] Each(Func<int, BandLaunch> move) => [.. Enumerable.Range(0, bands).Select(move)];

        yield return Each(_ => new(1, 0));
        for (int lower = 0; lower + 1 < bands; lower++)
            yield return Each(band => new(band == lower ? -1 : band == lower + 1 ? 1 : 0, 0));
        if (mayTilt && bands > 1)
            yield return Each(_ => new(0, 1));
        for (int tilted = 0; mayTilt && tilted < bands; tilted++)
            yield return Each(band => new(0, band == tilted ? 1 : 0));
    }

    private static double SmoothWorst(double[] noise)
    {
        double worst = noise.Max();
        double smooth = worst * Math.Pow(noise.Average(one => Math.Pow(one / worst, Sharpness)), 1.0 / Sharpness);
        return double.IsNaN(smooth) ? double.PositiveInfinity : smooth;
    }
}
