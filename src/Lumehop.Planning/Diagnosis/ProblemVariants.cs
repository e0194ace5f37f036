using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Copies of a problem with one thing changed.</summary>
internal static class ProblemVariants
{
    private const double TopOfAnyBandThz = 250;
    private const int MostSlots = 1024;

    public static Problem WithLatency(this Problem problem, Demand demand, double? ms)
    {
        IEnumerable<Demand> demands = problem.Demands.Select(other => other.Id == demand.Id ? other with { MaxLatencyMs = ms } : other);
        return Copy(problem, demands, problem.Equipment);
    }

    /// <summary>Lowers the threshold of every lightpath: by so many km under the reach model, and otherwise by so many dB.</summary>
    public static Problem WithRelief(this Problem problem, double relief) => problem.Settings.Qot switch
    {
        QotModel.Reach => problem.With(problem.Settings with { ReachKm = problem.Settings.ReachKm + relief }),
        QotModel.Ook => WithLowerQ(problem, relief),
        _ => WithLowerOsnr(problem, relief),
    };

    /// <summary>Null if no band can be that wide.</summary>
    public static Problem? WithWiderBand(this Problem problem, int slots)
    {
        if (problem.Grid is not FlexibleGrid { Band: var band })
            return null;
        double topThz = band.MaxThz + (slots * SpectrumBand.SlotGhz / 1000);
        if (topThz > TopOfAnyBandThz || band.Slots + slots > MostSlots)
            return null;
        return WithCoherent(problem, problem.Equipment.Coherent with { BandMaxThz = topThz });
    }

    private static Problem WithLowerQ(Problem problem, double db)
    {
        OokEquipment ook = problem.Equipment.Ook;
        double minimumQDb = Math.Max(0, ook.Signal.MinimumQDb - db);
        OokEquipment lowered = ook with { Signal = ook.Signal with { MinimumQDb = minimumQDb } };
        return Copy(problem, problem.Demands, problem.Equipment with { Ook = lowered });
    }

    private static Problem WithLowerOsnr(Problem problem, double db)
    {
        CoherentEquipment coherent = problem.Equipment.Coherent;
        TransceiverMode Lower(TransceiverMode mode) => mode with { RequiredOsnrDb = Math.Max(-50, mode.RequiredOsnrDb - db) };
        return WithCoherent(problem, coherent with
        {
            Transceivers = [.. coherent.Transceivers.Select(part => part with { Modes = [.. part.Modes.Select(Lower)] })],
        });
    }

    private static Problem WithCoherent(Problem problem, CoherentEquipment coherent) =>
        Copy(problem, problem.Demands, problem.Equipment with { Coherent = coherent });

    private static Problem Copy(Problem problem, IEnumerable<Demand> demands, Equipment equipment) =>
        new(problem.Network, demands, problem.Settings, equipment, problem.DisjointGroups) { Live = problem.Live, Waived = problem.Waived };
}
