using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>What GNPy adds to a span's loss for one band, and the tilt that cancels the span's.</summary>
internal readonly record struct BandCorrection(double LossDb, double TiltDb);

/// <summary>GNPy's estimates, for auto-design, of what Raman transfer, pumps and a sloping loss do to a span.</summary>
internal sealed class SpanCorrections(CoherentEquipment equipment)
{
    // A heuristic of GNPy's: the strongest band is taken to gain this much on the nominal loss.
    private const double StrongestBandShare = 0.86;

    // GNPy estimates a pumped fibre's gain with every third channel, at three times the power.
    private const int Thinning = 3;

    private readonly DesignLoad _load = equipment.DesignLoad;
    private readonly ConcurrentDictionary<string, Comb> _combs = new();

    /// <param name="launchedDb">By band, the power into the span above the design power.</param>
    public BandCorrection[] Of(LayoutElement[] span, ImmutableArray<BandLoad> bands, double[] launchedDb)
    {
        Comb comb = CombOf([.. bands.Select(load => load.Band)], _load.SpacingGhz);
        if (comb.Count == 0 || Array.TrueForAll(span, element => element.Passive!.IsFlat))
            return new BandCorrection[bands.Length];
        double LaunchDbm(Carrier carrier) =>
            _load.PowerDbm + launchedDb[bands.Index().MinBy(band => Distance(band.Item.Band, carrier.Thz)).Index];
        double[] gains = Transmission(comb, LaunchDbm, span.Select(element => element.Span?.Bare() ?? element.Passive!));
        double DbAt(double thz) =>
            Decibel.FromLinear(gains[comb.Carriers.Index().MinBy(carrier => Math.Abs(carrier.Item.Thz - thz)).Index]);

        double[] tiltsDb = [.. bands.Select(load => DbAt(load.Band.MaxThz) - DbAt(load.Band.MinThz))];
        if (Array.TrueForAll(tiltsDb, tiltDb => Math.Abs(tiltDb) <= 1e-9))
            return new BandCorrection[bands.Length];
        double strongestDb = Decibel.FromLinear(StrongestBandShare) + bands.Max(load => DbAt(load.Band.CentreThz));
        return [.. bands.Zip(tiltsDb, (load, tiltDb) => new BandCorrection(strongestDb - DbAt(load.Band.CentreThz), tiltDb))];
    }

    /// <summary>The mean gain that a fibre's pumps give. It is 0 if there are none.</summary>
    /// <param name="offsetDb">That of the amplifier before it.</param>
    public double PumpGainDb(FibreSpan? span, double offsetDb)
    {
        if (span is not { IsPumped: true } || CombOf([_load.Band], Thinning * _load.SpacingGhz) is not { Count: > 0 } comb)
            return 0;
        double launchDbm = _load.PowerDbm + offsetDb + Decibel.FromLinear(Thinning);
        return Decibel.FromLinear(Transmission(comb, _ => launchDbm, [span]).Average()) + span.LossDb;
    }

    private static double Distance(DesignBand band, double thz) => Math.Max(band.MinThz + 1e-6 - thz, thz - band.MaxThz);

    private Comb CombOf(DesignBand[] bands, double spacingGhz)
    {
        Carrier template = new(0, _load.BaudGbd, spacingGhz, PowerDbm: 0, TxOsnrDb: double.PositiveInfinity);
        string key = string.Join(' ', [template, .. bands.Cast<object>()]);
        return _combs.GetOrAdd(key, _ => new(bands.SelectMany(band => BandLoad.Fill(band.MinThz, band.MaxThz, template))));
    }

    /// <summary>Each channel's output over its input, leaving out the noise that is added.</summary>
    private double[] Transmission(Comb comb, Func<Carrier, double> launchDbm, IEnumerable<Element> elements)
    {
        double[] watts = Array.ConvertAll(comb.Carriers, carrier => Decibel.DbmToWatts(launchDbm(carrier)));
        SpectralInformation light = new(comb);
        watts.CopyTo(light.Signal);
        foreach (Element element in elements)
            element.Propagate(light);

        // Under total power the interference is a part of what was launched.
        bool countsNli = equipment.NliPower == NliPower.Total;
        return [.. watts.Select((launched, i) => (light.Signal[i] + (countsNli ? light.Nli[i] : 0)) / launched)];
    }
}
