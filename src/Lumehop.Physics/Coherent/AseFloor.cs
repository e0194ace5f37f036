using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>An optimistic test for all modes at once: amplifier noise alone, on one channel at the bottom of the band.</summary>
internal static class AseFloor
{
    private const double SlackDb = 0.05;

    /// <summary>More power never adds amplifier noise, so the strongest launch that any demand asks for covers them all.</summary>
    public static Launch StrongestLaunch(DesignedNetwork design, ImmutableArray<Demand> demands)
    {
        (double powerDbm, double spacingGhz) = (design.TxPowerDbm, 0);
        foreach (Demand demand in demands)
        {
            powerDbm = Math.Max(powerDbm, demand.TxPowerDbm ?? powerDbm);
            spacingGhz = Math.Max(spacingGhz, demand.SpacingGhz ?? 0);
        }

        return new Launch(powerDbm, spacingGhz);
    }

    /// <summary>By fibre: the least share of its noise budget that any signal spends there.</summary>
    public static double[] BudgetShares(DesignedNetwork design, Launch launch)
    {
        CoherentEquipment equipment = design.Equipment;
        double rippleDb = equipment.Amplifiers.Select(RippleRangeDb).DefaultIfEmpty().Max();
        double[] shares = new double[design.Network.Fibres.Length];
        Array.Fill(shares, double.MaxValue);
        Carrier CarrierOf(TransceiverMode mode) =>
            new(design.Band.MinThz * 1000, mode.BaudGbd, Math.Max(mode.SpacingGhz, launch.SpacingGhz), launch.PowerDbm, 0, mode.OffsetDb);
        foreach (IGrouping<Carrier, TransceiverMode> modes in equipment.Transceivers.SelectMany(part => part.Modes).GroupBy(CarrierOf))
        {
            double allowedDb = SlackDb + rippleDb - equipment.MarginDb - modes.Min(mode => mode.RequiredOsnrDb);
            double budget = Decibel.ToLinear(allowedDb) * modes.Key.BaudGbd / ChannelFigures.ReferenceGhz;
            SpectralInformation light = new(new Comb([modes.Key])) { Saturates = false, KeepsToBands = false };
            foreach (int[] section in design.Sections)
                Lower(shares, design, section, light, budget);
        }

        return shares;
    }

    private static double RippleRangeDb(AmplifierType type) => type.NfRippleDb.IsEmpty ? 0 : type.NfRippleDb.Max() - type.NfRippleDb.Min();

    private static void Lower(double[] shares, DesignedNetwork design, int[] section, SpectralInformation light, double budget)
    {
        // Where gain differs between channels, no one channel is a floor for the others.
        if (!section.All(fibre => design.ElementsOf(fibre).All(element => element.IsFlat)))
        {
            foreach (int fibre in section)
                shares[fibre] = 0;
            return;
        }

        light.Restart();
        Roadm? roadm = design.RoadmBetween(-1, section[0]);
        if (roadm is not null)
            light.Signal[0] = roadm.TargetWatts(light.Comb.Carriers[0]) * light.Comb.Offsets[0];

        // With no ROADM to level it, light from another fibre may enter at any power.
        bool isKnown = roadm is not null || !design.Predecessors(section[0]).Any();
        double before = 0;
        foreach (int fibre in section)
        {
            design.Propagate(fibre, light);
            double noise = light.Ase[0] / light.Signal[0], added = noise - before;
            shares[fibre] = Math.Min(shares[fibre], !isKnown ? 0 : double.IsNaN(added) ? double.MaxValue : Math.Max(added, 0) / budget);
            before = noise;
        }
    }

    /// <summary>All that the test needs to know of the demands.</summary>
    internal sealed record Launch(double PowerDbm, double SpacingGhz);
}
