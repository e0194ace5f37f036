using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>Takes a section's full load along it, and sets each amplifier from the powers that reach it.</summary>
/// <param name="mayTilt">False keeps every amplifier flat.</param>
internal sealed class LaunchWalk(
    CoherentEquipment equipment, AmplifierChoice choice, SectionLayout section, LaunchWalk.BandComb load, bool mayTilt)
{
    private const double MostTiltDb = 3;
    private const int TiltRounds = 2;

    // The power that balances amplifier noise and interference rises by this for each dB of loss (Poggiolini et al., OFC 2013).
    private const double BestSlope = 1.0 / 3;

    private readonly SpanRules _rules = equipment.Spans;

    private ImmutableArray<BandLoad> Bands => section.Bands.Loads;

    /// <summary>The section's elements under a launch, and the light at its end.</summary>
    public (Element[] Elements, SpectralInformation Light) Set(BandLaunch[] launch)
    {
        (Element[] elements, SpectralInformation light) = (new Element[section.Placed.Count], Start(section.LaunchDbm));
        for (int at = 0; at < elements.Length; at++)
        {
            elements[at] = section.Placed[at].Passive ?? section.Join(AmplifiersAt(at, launch, light));
            elements[at].Propagate(light);
        }

        return (elements, light);
    }

    /// <summary>Each channel's noise over its signal at the section's end.</summary>
    /// <param name="nliFactors">By band, what the interference is multiplied by.</param>
    public double[] Noise(BandLaunch[] launch, double[] nliFactors)
    {
        SpectralInformation light = Set(launch).Light;
        double[] noise = new double[load.Comb.Count];
        foreach ((int band, Range channels) in load.Channels.Index())
        {
            for (int i = channels.Start.Value; i < channels.End.Value; i++)
                noise[i] = (light.Ase[i] + (nliFactors[band] * light.Nli[i])) / light.Signal[i];
        }

        return noise;
    }

    /// <summary>The GSNR of the worst channel after some elements, with no noise but theirs.</summary>
    public double WorstGsnrDb(Element[] elements)
    {
        SpectralInformation light = Start(section.LaunchDbm);
        foreach (Element element in elements)
            element.Propagate(light);
        return Enumerable.Range(0, load.Comb.Count).Min(i => Decibel.FromLinear(light.Signal[i] / (light.Ase[i] + light.Nli[i])));
    }

    /// <summary>By band, the mean interference over the signal that the first span makes at the design power.</summary>
    public double[] FirstSpanNli()
    {
        SpectralInformation light = Start(equipment.DesignLoad.PowerDbm);
        section.Placed.Find(element => element.Span is not null)?.Span!.Propagate(light);
        double Mean(Range channels) =>
            Enumerable.Range(0, load.Comb.Count).Take(channels).Average(channel => light.Nli[channel] / light.Signal[channel]);
        return Array.ConvertAll(load.Channels, Mean);
    }

    private SpectralInformation Start(double channelDbm)
    {
        SpectralInformation light = new(load.Comb);
        foreach ((int band, Range channels) in load.Channels.Index())
            light.Signal[channels].Fill(Decibel.DbmToWatts(channelDbm) * Bands[band].Channels / light.Signal[channels].Length);
        return light;
    }

    private Amplifier[] AmplifiersAt(int at, BandLaunch[] launch, SpectralInformation light)
    {
        AmplifierSite site = section.SiteAt(at, _rules);
        double lossDb = section.SpanAfter(at).Sum(element => element.LossDb);
        double forSpanDb = at == section.Placed.Count - 1 ? 0 : BestSlope * (lossDb - _rules.ReferenceLossDb);
        AmplifierNeed[] needs = new AmplifierNeed[Bands.Length];
        for (int band = 0; band < needs.Length; band++)
        {
            double offsetDb = forSpanDb + launch[band].OffsetDb;
            if (_rules.LimitsOffsets)
                offsetDb = Math.Clamp(offsetDb, _rules.OffsetMinDb, _rules.OffsetMaxDb);
            double gainDb = equipment.DesignLoad.PowerDbm + offsetDb - MeanDbm(light, band);
            double tiltDb = Tilt(RiseDb(light, band) - launch[band].RiseDb);
            needs[band] = new(Bands[band], choice.SettingOf(site, Bands[band].Band), gainDb, offsetDb, tiltDb);
        }

        Amplifier[] amplifiers = choice.Settle(site, needs);

        // Ripple, and a tilt that is not straight, leave some of the rise undone.
        for (int round = 0; round < TiltRounds && mayTilt && !amplifiers.All(IsStraight); round++)
        {
            SpectralInformation trial = new(load.Comb);
            light.Powers.CopyTo(trial.Powers);
            section.Join(amplifiers).Propagate(trial);
            needs = [.. needs.Select((need, band) => need with { TiltDb = Tilt(need.TiltDb + RiseDb(trial, band) - launch[band].RiseDb) })];
            amplifiers = choice.Settle(site, needs);
        }

        return amplifiers;
    }

    private static bool IsStraight(Amplifier amplifier) => amplifier.Figure.Type is { Dgt.Length: 2, GainRippleDb.IsEmpty: true };

    private double Tilt(double wantedDb) => mayTilt && double.IsFinite(wantedDb) ? Math.Clamp(wantedDb, -MostTiltDb, MostTiltDb) : 0;

    /// <summary>For each channel of the design load.</summary>
    private double MeanDbm(SpectralInformation light, int band)
    {
        double watts = 0;
        for (int i = load.Channels[band].Start.Value; i < load.Channels[band].End.Value; i++)
            watts += light.Signal[i] + light.Ase[i] + light.Nli[i];
        return Decibel.FromLinear(1000 * Math.Max(watts, double.Epsilon) / Bands[band].Channels);
    }

    /// <summary>The least-squares slope of the powers in dB, times the band's width.</summary>
    private double RiseDb(SpectralInformation light, int band)
    {
        (int first, int count) = load.Channels[band].GetOffsetAndLength(load.Comb.Count);
        double centreThz = (load.Comb.Carriers[first].Thz + load.Comb.Carriers[first + count - 1].Thz) / 2;
        (double moment, double spread) = (0, 0);
        for (int i = first; i < first + count; i++)
        {
            double apartThz = load.Comb.Carriers[i].Thz - centreThz;
            moment += apartThz * Decibel.FromLinear(light.Signal[i] + light.Ase[i] + light.Nli[i]);
            spread += apartThz * apartThz;
        }

        return spread > 0 ? moment / spread * (Bands[band].Band.MaxThz - Bands[band].Band.MinThz) : 0;
    }

    /// <summary>A comb that fills some design bands, and which of its channels are in each.</summary>
    internal sealed record BandComb(Comb Comb, Range[] Channels);

    /// <summary>Shares combs between sections, since each keeps its own tables of interference and Raman gain.</summary>
    internal sealed class Combs(CoherentEquipment equipment)
    {
        private readonly ConcurrentDictionary<(string Bands, int Most), BandComb> _known = new();

        /// <param name="most">A band with more channels gets this many, each as much wider.</param>
        public BandComb Of(SectionBands bands, int most) => _known.GetOrAdd((string.Join(' ', bands.Loads), most), _ => Make(bands, most));

        private BandComb Make(SectionBands bands, int most)
        {
            (List<Carrier> carriers, List<Range> channels) = ([], []);
            foreach (BandLoad band in bands.Loads)
            {
                // The design comb ends half a spacing above its band, which an amplifier need not pass.
                int count = Math.Clamp(band.Channels, 1, most);
                double lowGhz = (band.Band.MinThz * 1000) + (band.SpacingGhz / 2);
                double spacingGhz = (band.Channels - 0.5) * band.SpacingGhz / count;
                double baudGbd = equipment.DesignLoad.BaudGbd * spacingGhz / band.SpacingGhz;
                Carrier first = new(lowGhz + (spacingGhz / 2), baudGbd, spacingGhz, PowerDbm: 0, TxOsnrDb: double.PositiveInfinity);
                channels.Add(carriers.Count..(carriers.Count + count));
                carriers.AddRange(Enumerable.Range(0, count).Select(number => first with { Ghz = first.Ghz + (number * spacingGhz) }));
            }

            return new(new Comb(carriers), [.. channels]);
        }
    }
}
