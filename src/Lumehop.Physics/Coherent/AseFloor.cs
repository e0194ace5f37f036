using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>A cheap test that no mode can beat: amplifier noise alone, on one channel at the bottom of the band.</summary>
internal static class AseFloor
{
    private const double SlackDb = 0.05;

    /// <summary>By fibre: the least share of its noise budget that any signal spends there.</summary>
    public static double[] BudgetShares(DesignedNetwork design, ImmutableArray<Demand> demands)
    {
        CoherentEquipment equipment = design.Equipment;
        double rippleDb = equipment.Amplifiers.Select(type => type.NfRippleDb.IsEmpty ? 0 : type.NfRippleDb.Max() - type.NfRippleDb.Min()).DefaultIfEmpty().Max();

        // More power never adds amplifier noise, so the strongest launch that any demand asks for covers them all.
        (double powerDbm, double spacingGhz) = (design.TxPowerDbm, 0);
        foreach (Demand demand in demands)
            (powerDbm, spacingGhz) = (Math.Max(powerDbm, demand.TxPowerDbm ?? powerDbm), Math.Max(spacingGhz, demand.SpacingGhz ?? 0));
        double[] shares = new double[design.Network.Fibres.Length];
        Array.Fill(shares, double.MaxValue);
        foreach (IGrouping<Carrier, TransceiverMode> modes in equipment.Transceivers.SelectMany(part => part.Modes)
            .GroupBy(mode => new Carrier(design.Band.MinThz * 1000, mode.BaudGbd, Math.Max(mode.SpacingGhz, spacingGhz), powerDbm, 0, mode.OffsetDb)))
        {
            double budget = Decibel.ToLinear(SlackDb + rippleDb - equipment.MarginDb - modes.Min(mode => mode.RequiredOsnrDb)) * modes.Key.BaudGbd / ChannelFigures.ReferenceGhz;
            SpectralInformation light = new(new Comb([modes.Key])) { Saturates = false };
            foreach (int[] section in design.Sections)
                Lower(shares, design, section, light, budget);
        }

        return shares;
    }

    private static void Lower(double[] shares, DesignedNetwork design, int[] section, SpectralInformation light, double budget)
    {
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
}
