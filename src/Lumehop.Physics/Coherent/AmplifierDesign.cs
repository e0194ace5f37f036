using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The second half of GNPy's auto-design: gives each amplifier of a section its type, gain and output power.</summary>
internal sealed class AmplifierDesign
{
    // The input at which GNPy compares Open ROADM types.
    private const double NominalInputDbm = -19.44;

    private readonly SpanRules _rules;
    private readonly DesignLoad _load;
    private readonly NoiseFigure[] _types;
    private readonly double _totalDbm;

    public AmplifierDesign(CoherentEquipment equipment)
    {
        (_rules, _load) = (equipment.Spans, equipment.DesignLoad);
        _types = [.. equipment.Amplifiers.Select(type => new NoiseFigure(type, equipment))];
        double bandGhz = Math.Min(_load.MaxThz - _load.MinThz, 4.8) * 1000;
        double channels = Math.Floor((bandGhz / _load.SpacingGhz) + 1e-6);
        _totalDbm = _load.PowerDbm + Decibel.FromLinear(channels);
    }

    /// <param name="launchDbm">The power of a channel of the design load where the section starts.</param>
    /// <param name="endsAtHut">A hut where lines branch has no one next span, so it is set to the design power.</param>
    public Element[] Set(List<LayoutElement> placed, double launchDbm, RoadmType? start, RoadmType? end, bool endsAtHut)
    {
        Element[] elements = new Element[placed.Count];
        double arrivingDb = launchDbm - _load.PowerDbm;
        for (int at = 0; at < placed.Count; at++)
        {
            if (placed[at].Amplifier is not { } setting)
            {
                elements[at] = placed[at].Span ?? (Element)placed[at].Joint!;
                arrivingDb -= placed[at].LossDb;
                continue;
            }

            bool isLast = at == placed.Count - 1;
            bool endsAtDesignPower = isLast && (end is not null || endsAtHut);
            double nextSpanOffset = endsAtDesignPower ? 0 : OffsetBefore(placed, at + 1);
            double offset = setting.OffsetDb ?? (setting.OutputLossDb.GetValueOrDefault() + nextSpanOffset);
            if (!_rules.PowerMode && setting.GainDb is { } stated)
                offset = arrivingDb + stated;
            ImmutableArray<string> names = AllowedTypes(setting, at == 0 ? start : null, isLast ? end : null);
            bool allowsRaman = at > 0 && placed[at - 1].Span?.Properties.LossDbPerKm < _rules.RamanLimitDbPerKm;
            NoiseFigure type = setting.Type is { } name
                ? Array.Find(_types, type => type.Type.Name == name)!
                : Choose(placed[at].Uid, names, offset - arrivingDb, offset, allowsRaman);
            double headroom = setting.Type is null ? Headroom(type, offset - arrivingDb, offset) : SparePower(type, offset);
            offset += Math.Min(0, headroom);
            double mostFlatDb = setting.Type is null ? Listed(names).Max(listed => listed.GainMaxDb) : type.GainMaxDb;
            elements[at] = Finish(placed[at], type, offset - arrivingDb, offset, backOffDb: Math.Max(0, -headroom), mostFlatDb);
            arrivingDb = offset - setting.OutputLossDb.GetValueOrDefault();
        }

        return elements;
    }

    /// <summary>The amplifier's own list, or else that of the ROADM next to it. Empty allows all.</summary>
    private static ImmutableArray<string> AllowedTypes(AmplifierSetting setting, RoadmType? before, RoadmType? after)
    {
        if (!setting.Candidates.IsEmpty)
            return setting.Candidates;
        if (before is { Boosters.IsEmpty: false })
            return before.Boosters;
        return after?.Preamps ?? [];
    }

    private static bool SuitsGain(AmplifierType type, double gain, bool allowsRaman) =>
        type.Raman ? allowsRaman && type.GainMinDb < gain : type.GainMinDb < gain + 3;

    private static double RoundTo(double value, double step) => Math.Round(Math.Round(value / step, 9), MidpointRounding.ToEven) * step;

    private Amplifier Finish(LayoutElement place, NoiseFigure type, double gain, double offset, double backOffDb, double mostFlatDb)
    {
        AmplifierSetting setting = place.Amplifier!;
        double spare = _rules.PowerMode && type.Type.AutoOutputLoss && setting.OutputLossDb is null
            ? Math.Max(0, RoundTo(Math.Min(SparePower(type, offset), type.GainMaxDb - gain), 0.5) - 1)
            : 0;
        return new Amplifier(place.Uid, type, gain + spare, setting.OutputLossDb ?? spare, offset + spare)
        {
            IsAssumed = place.IsAssumed,
            BackOffDb = backOffDb,
            IsOverstretched = gain > mostFlatDb,
            IsAtFullPower = SparePower(type, offset) < 1e-9,
        };
    }

    private double OffsetBefore(List<LayoutElement> placed, int first)
    {
        double loss = 0;
        for (int at = first; at < placed.Count && placed[at].Amplifier is null; at++)
            loss += placed[at].LossDb;
        double stepDb = _rules.OffsetStepDb > 0 ? _rules.OffsetStepDb : 0.01;
        return Math.Clamp(RoundTo(0.3 * (loss - 20), stepDb), _rules.OffsetMinDb, _rules.OffsetMaxDb);
    }

    private double SparePower(NoiseFigure type, double offset) => type.MaxPowerDbm - _totalDbm - offset;

    private double Headroom(NoiseFigure type, double gain, double offset) =>
        Math.Min(type.GainMaxDb + _rules.ExtendedGainDb - gain, SparePower(type, offset));

    private bool CoversDesignLoad(AmplifierType type) => type.MinThz <= _load.MinThz + 1e-9 && type.MaxThz >= _load.MaxThz - 1e-9;

    private NoiseFigure[] Listed(ImmutableArray<string> names)
    {
        bool IsAllowed(AmplifierType type) => names.IsEmpty ? type.AllowedForDesign : names.Contains(type.Name);
        return Array.FindAll(_types, figure => IsAllowed(figure.Type) && CoversDesignLoad(figure.Type));
    }

    private NoiseFigure Choose(string uid, ImmutableArray<string> names, double gain, double offset, bool allowsRaman)
    {
        NoiseFigure[] listed = Listed(names);
        NoiseFigure[] suited = Array.FindAll(listed, figure => SuitsGain(figure.Type, gain, allowsRaman));
        if (suited.Length == 0)
            suited = Array.FindAll(listed, figure => !figure.Type.Raman);
        if (suited.Length == 0)
        {
            string cause = $"No amplifier type can be chosen for '{uid}'.";
            throw new ModelException($"{cause} Allow one for design whose band covers the design load.");
        }

        double most = double.NegativeInfinity;
        foreach (NoiseFigure type in suited)
            most = Math.Max(most, Headroom(type, gain, offset));
        (NoiseFigure? best, double bestDb) = (null, 0);
        foreach (NoiseFigure type in suited)
        {
            double db = type.Db(gain, NominalInputDbm);
            if (Headroom(type, gain, offset) > (most > 0 ? 0 : most - 0.3) && (best is null || db < bestDb))
                (best, bestDb) = (type, db);
        }

        return best ?? suited[0];
    }
}
