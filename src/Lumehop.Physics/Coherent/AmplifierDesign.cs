using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The second half of GNPy's auto-design: gives each amplifier of a section its gain, tilt and output, band by band.</summary>
internal sealed class AmplifierDesign(CoherentEquipment equipment, AmplifierChoice choice)
{
    private readonly SpanRules _rules = equipment.Spans;
    private readonly SpanCorrections _corrections = new(equipment);

    public Element[] Set(SectionLayout section)
    {
        ImmutableArray<BandLoad> loads = section.Bands.Loads;

        // By band, above the design power: the last amplifier's output, and what is left after its attenuator.
        double[] offsetsDb = [.. loads.Select(_ => section.LaunchDbm - equipment.DesignLoad.PowerDbm)], launchedDb = offsetsDb;
        return section.Elements(at =>
        {
            AmplifierSite site = section.SiteAt(at, _rules);
            LayoutElement[] before = [.. section.SpanBefore(at)];
            BandCorrection[] corrections = site.IsMultiband && before is [.., { Span: not null }]
                ? _corrections.Of(before, loads, launchedDb)
                : new BandCorrection[loads.Length];
            double pumpGainDb = before.Sum(element => _corrections.PumpGainDb(element.Span, offsetsDb[^1]));
            AmplifierNeed[] needs = new AmplifierNeed[loads.Length];
            for (int band = 0; band < needs.Length; band++)
            {
                AmplifierSetting setting = choice.SettingOf(site, loads[band].Band);
                double arrivingDb = before.Aggregate(launchedDb[band], (db, element) => db - element.LossDb - element.OvercountDb);
                arrivingDb += pumpGainDb - corrections[band].LossDb - setting.InputLossDb.GetValueOrDefault();
                double offsetDb = !_rules.PowerMode && setting.GainDb is { } stated
                    ? arrivingDb + stated
                    : setting.OffsetDb ?? (setting.OutputLossDb.GetValueOrDefault() + OffsetAfter(section, at, corrections[band].LossDb));
                needs[band] = new(loads[band], setting, offsetDb - arrivingDb, offsetDb, setting.TiltDb ?? corrections[band].TiltDb);
            }

            Amplifier[] amplifiers = choice.Settle(site, needs);
            offsetsDb = [.. amplifiers.Select(amplifier => amplifier.OffsetDb)];
            launchedDb = [.. amplifiers.Select(amplifier => amplifier.OffsetDb - amplifier.OutputLossDb)];
            return amplifiers;
        });
    }

    private double OffsetAfter(SectionLayout section, int at, double correctionDb)
    {
        // The loss of a pumped span depends on the power that is being chosen.
        if (section.EndsAtDesignPower(at) || section.SpanAfter(at).Any(element => element.IsPumped))
            return 0;
        double lossDb = section.SpanAfter(at).Sum(element => element.LossDb) + correctionDb;

        // GNPy asks a span's first element for its loss here, so the overcount applies only where that is its last too.
        lossDb += section.SpanAfter(at).FirstOrDefault()?.OvercountDb ?? 0;
        double offsetDb = AmplifierChoice.RoundTo(_rules.PowerSlope * (lossDb - _rules.ReferenceLossDb), _rules.OffsetStepDb);
        return Math.Clamp(offsetDb, _rules.OffsetMinDb, _rules.OffsetMaxDb);
    }
}
