using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Copies of a problem with one thing changed.</summary>
internal static class ProblemVariants
{
    private const double TopOfAnyBandThz = 250;
    private const int MostSlots = 1024;

    public static Problem WithLatency(this Problem problem, Demand demand, double? ms) =>
        Copy(problem, problem.Demands.Select(other => other.Id == demand.Id ? other with { MaxLatencyMs = ms } : other), problem.Equipment);

    /// <summary>Asks less of every lightpath: so many km under the reach model, and otherwise so many dB.</summary>
    public static Problem WithRelief(this Problem problem, double relief)
    {
        (OokEquipment ook, CoherentEquipment coherent) = (problem.Equipment.Ook, problem.Equipment.Coherent);
        TransceiverMode Ease(TransceiverMode mode) => mode with { RequiredOsnrDb = Math.Max(-50, mode.RequiredOsnrDb - relief) };
        return problem.Settings.Qot switch
        {
            QotModel.Reach => problem.With(problem.Settings with { ReachKm = problem.Settings.ReachKm + relief }),
            QotModel.Ook => Copy(problem, problem.Demands, problem.Equipment with { Ook = ook with { Signal = ook.Signal with { MinimumQDb = Math.Max(0, ook.Signal.MinimumQDb - relief) } } }),
            _ => WithCoherent(problem, coherent with { Transceivers = [.. coherent.Transceivers.Select(part => part with { Modes = [.. part.Modes.Select(Ease)] })] }),
        };
    }

    /// <summary>Null if no band can be that wide.</summary>
    public static Problem? WithWiderBand(this Problem problem, int slots)
    {
        if (problem.Band is not { } band)
            return null;
        double topThz = band.MaxThz + (slots * SpectrumBand.SlotGhz / 1000);
        return topThz > TopOfAnyBandThz || band.Slots + slots > MostSlots ? null : WithCoherent(problem, problem.Equipment.Coherent with { BandMaxThz = topThz });
    }

    // The coherent model keeps one design for each network object, and the checker still needs the plan's own.
    private static Problem WithCoherent(Problem problem, CoherentEquipment coherent) =>
        Copy(problem, problem.Demands, problem.Equipment with { Coherent = coherent }, new Network(problem.Network.Nodes, problem.Network.Links));

    private static Problem Copy(Problem problem, IEnumerable<Demand> demands, Equipment equipment, Network? network = null) =>
        new(network ?? problem.Network, demands, problem.Settings, equipment, problem.DisjointGroups) { Live = problem.Live, Waived = problem.Waived };
}
