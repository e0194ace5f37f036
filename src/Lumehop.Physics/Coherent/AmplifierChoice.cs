using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>What a line asks of the amplifier of one band at one site.</summary>
/// <param name="OffsetDb">Its output, before the attenuator, above the design power.</param>
internal sealed record AmplifierNeed(BandLoad Load, AmplifierSetting Setting, double GainDb, double OffsetDb, double TiltDb);

/// <summary>An amplifier site, and what limits the types there.</summary>
/// <param name="Names">The site's own list, or else that of the ROADM next to it. Empty allows all.</param>
internal sealed record AmplifierSite(LayoutElement Place, ImmutableArray<string> Names, bool AllowsRaman, bool IsMultiband)
{
    public AmplifierSetting Setting => Place.Amplifier!;
}

/// <summary>GNPy's choice of amplifier types for a site's needs, and its back-off where they fall short.</summary>
internal sealed class AmplifierChoice(CoherentEquipment equipment)
{
    // The input at which GNPy compares Open ROADM types.
    private const double NominalInputDbm = -19.44;

    private readonly SpanRules _rules = equipment.Spans;
    private readonly NoiseFigure[] _types = [.. equipment.Amplifiers.Select(type => new NoiseFigure(type, equipment))];

    public static double RoundTo(double value, double step) =>
        Math.Round(Math.Round(value / (step > 0 ? step : 0.01), 9), MidpointRounding.ToEven) * (step > 0 ? step : 0.01);

    /// <summary>What is stated of one band's amplifier. Its type, if it has one, is an ordinary one.</summary>
    public AmplifierSetting SettingOf(AmplifierSite site, DesignBand band)
    {
        AmplifierSetting whole = site.Setting;
        bool Serves(string name) => Named(name).Type is var type && type.MinThz < band.CentreThz && type.MaxThz > band.CentreThz;

        if (whole.Members.FirstOrDefault(member => Serves(member.Type!)) is { } member)
            return member;
        bool isOwnType = whole.Type is not { } name || (equipment.FindMultiband(name) is null && (!site.IsMultiband || Serves(name)));
        return isOwnType ? whole : whole with { Type = null };
    }

    /// <summary>An amplifier for each need.</summary>
    public Amplifier[] Settle(AmplifierSite site, AmplifierNeed[] needs)
    {
        NoiseFigure[][] listed = Listed(site, needs, out MultibandType[] sets);
        NoiseFigure[] chosen = new NoiseFigure[needs.Length];
        for (int band = 0; band < needs.Length; band++)
            chosen[band] = needs[band].Setting.Type is { } name ? Named(name) : Choose(site, listed[band], needs[band]);
        if (sets.Length > 0 && site.Setting.Members.IsEmpty)
            chosen = AsSold(sets, chosen, needs);
        return [.. needs.Select((need, band) => Finish(site.Place, chosen[band], need, listed[band]))];
    }

    private static bool SuitsGain(AmplifierType type, double gain, bool allowsRaman) =>
        type.Raman ? allowsRaman && type.GainMinDb < gain : type.GainMinDb < gain + 3;

    private static double SparePower(NoiseFigure type, BandLoad load, double offset) => type.MaxPowerDbm - load.TotalDbm - offset;

    private NoiseFigure Named(string name) => Array.Find(_types, figure => figure.Type.Name == name)!;

    private NoiseFigure[] Covering(AmplifierNeed need, Func<AmplifierType, bool> isAllowed) =>
        Array.FindAll(_types, figure => isAllowed(figure.Type) && need.Load.Band.IsCoveredBy(figure.Type));

    private NoiseFigure[] MembersFor(AmplifierNeed need, MultibandType[] sets) =>
        Covering(need, type => Array.Exists(sets, set => set.Amplifiers.Contains(type.Name)));

    /// <summary>For each need, the types to choose from.</summary>
    /// <param name="sets">The multi-band types that they belong to. None if each band is chosen alone.</param>
    private NoiseFigure[][] Listed(AmplifierSite site, AmplifierNeed[] needs, out MultibandType[] sets)
    {
        MultibandType[] left = sets = site.Setting.Type is { } name
            ? equipment.FindMultiband(name) is { } named ? [named] : []
            : site.IsMultiband ? Preselected(site, needs) : [];
        return Array.ConvertAll(needs, need =>
        {
            if (left.Length > 0)
                return MembersFor(need, left);
            NoiseFigure[] listed = Covering(need, type => site.Names.IsEmpty ? type.AllowedForDesign : site.Names.Contains(type.Name));

            // A list of one band's types says nothing of the other bands.
            return listed.Length == 0 && site.IsMultiband ? Covering(need, type => type.AllowedForDesign) : listed;
        });
    }

    private MultibandType[] Preselected(AmplifierSite site, AmplifierNeed[] needs)
    {
        bool IsAllowed(MultibandType set) => site.Names.IsEmpty ? set.AllowedForDesign : site.Names.Contains(set.Name);
        bool Covers(MultibandType set) => needs.All(need => MembersFor(need, [set]).Length > 0);

        MultibandType[] sets = [.. equipment.MultibandAmplifiers.Where(set => IsAllowed(set) && Covers(set))];
        foreach (AmplifierNeed need in sets.Length > 0 ? needs : [])
        {
            NoiseFigure[] survivors = Adequate(site, MembersFor(need, sets), need);
            bool HasSurvivor(MultibandType set) => survivors.Any(figure => set.Amplifiers.Contains(figure.Type.Name));
            sets = [.. equipment.MultibandAmplifiers.Where(set => HasSurvivor(set) && Covers(set))];
        }

        return sets;
    }

    /// <summary>The best of each band may not be sold together. The set that has most of them is then taken.</summary>
    private NoiseFigure[] AsSold(MultibandType[] sets, NoiseFigure[] chosen, AmplifierNeed[] needs)
    {
        MultibandType nearest = sets.MaxBy(set => chosen.Count(figure => set.Amplifiers.Contains(figure.Type.Name)))!;
        NoiseFigure Member(NoiseFigure best, AmplifierNeed need) =>
            nearest.Amplifiers.Contains(best.Type.Name) ? best : MembersFor(need, [nearest])[0];
        return [.. chosen.Zip(needs, Member)];
    }

    private NoiseFigure Choose(AmplifierSite site, NoiseFigure[] listed, AmplifierNeed need) =>
        Adequate(site, listed, need).MinBy(type => type.Db(need.GainDb, NominalInputDbm))!;

    /// <summary>The types that suit the gain and have headroom, or else the nearest to it.</summary>
    private NoiseFigure[] Adequate(AmplifierSite site, NoiseFigure[] listed, AmplifierNeed need)
    {
        NoiseFigure[] suited = Array.FindAll(listed, figure => SuitsGain(figure.Type, need.GainDb, site.AllowsRaman));
        if (suited.Length == 0)
            suited = Array.FindAll(listed, figure => !figure.Type.Raman);
        if (suited.Length == 0)
        {
            string cause = $"No amplifier type can be chosen for '{site.Place.Uid}'.";
            string band = FrequencyRange.OfThz(need.Load.Band.MinThz, need.Load.Band.MaxThz).ToString();
            throw new ModelException($"{cause} Allow one for design whose band covers the design load, {band}.");
        }

        double most = suited.Max(type => Headroom(type, need));
        NoiseFigure[] adequate = Array.FindAll(suited, type => Headroom(type, need) > (most > 0 ? 0 : most - 0.3));
        return adequate.Length > 0 ? adequate : suited[..1];
    }

    private double Headroom(NoiseFigure type, AmplifierNeed need) =>
        Math.Min(type.GainMaxDb + _rules.ExtendedGainDb - need.GainDb, SparePower(type, need.Load, need.OffsetDb));

    private Amplifier Finish(LayoutElement place, NoiseFigure type, AmplifierNeed need, NoiseFigure[] listed)
    {
        AmplifierSetting setting = need.Setting;
        double backOffDb = Math.Max(0, -(setting.Type is null ? Headroom(type, need) : SparePower(type, need.Load, need.OffsetDb)));
        (double gain, double offset) = (need.GainDb - backOffDb, need.OffsetDb - backOffDb);
        double sparePowerDb = SparePower(type, need.Load, offset);
        double spare = _rules.PowerMode && type.Type.AutoOutputLoss && setting.OutputLossDb is null
            ? Math.Max(0, RoundTo(Math.Min(sparePowerDb, type.GainMaxDb - gain), _rules.OutputLossStepDb) - _rules.OutputLossMarginDb)
            : 0;
        return new Amplifier(place.Uid, type, gain + spare, setting.OutputLossDb ?? spare, offset + spare)
        {
            TiltDb = need.TiltDb,
            InputLossDb = setting.InputLossDb ?? 0,
            IsAssumed = place.IsAssumed,
            BackOffDb = backOffDb,
            IsOverstretched = gain > (setting.Type is null ? listed.Max(other => other.GainMaxDb) : type.GainMaxDb),
            IsAtFullPower = sparePowerDb < 1e-9,
        };
    }
}
