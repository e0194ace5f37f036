using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Copies of a problem with one thing changed.</summary>
internal static class ProblemVariants
{
    private const double TopOfAnyBandThz = 250;
    private const int MostSlots = 1024;

    /// <summary>The problem under a remedy's rules and thresholds. Spectrum, regenerators and latency are left as they are.</summary>
    public static Problem WithRulesOf(this Problem problem, Remedy remedy)
    {
        ProblemSettings settings = problem.Settings with
        {
            Unprotectable = remedy.Risks.IsEmpty ? problem.Settings.Unprotectable : Unprotectable.BestEffort,
            AllowSplit = problem.Settings.AllowSplit || remedy.AllowSplit,
            ReachKm = remedy.ShortKm is { } km ? LongerReachKm(problem, km) : problem.Settings.ReachKm,
        };
        Problem changed = settings == problem.Settings ? problem : problem.With(settings);
        if (remedy.ShortDb is not { } db)
            return changed;
        if (!problem.Grid.IsFlexible)
            return WithLowerQ(changed, db);
        return LowerMarginDb(problem, db) is { } marginDb
            ? WithCoherent(changed, problem.Equipment.Coherent with { MarginDb = marginDb })
            : WithLowerOsnr(changed, db);
    }

    /// <summary>Raises the latency limits of the requests' demands to at least so much, or lifts them for null.</summary>
    public static Problem WithLatency(this Problem problem, IEnumerable<int> requests, double? ms)
    {
        HashSet<string> ids = [.. requests.Select(request => problem.Requests[request].Demand.Id)];
        Demand Raised(Demand demand) => ids.Contains(demand.Id) && demand.MaxLatencyMs < (ms ?? double.PositiveInfinity)
            ? demand with { MaxLatencyMs = ms }
            : demand;
        return Copy(problem, problem.Demands.Select(Raised), problem.Equipment);
    }

    // The trials and the messages both take their figures from the four methods below, so that the two cannot differ.
    public static double LongerReachKm(Problem problem, double km) => Rounded((problem.Settings.ReachKm ?? 0) + km);

    public static double LowerQDb(Problem problem, double db) => Rounded(Math.Max(0, problem.Equipment.Ook.Signal.MinimumQDb - db));

    /// <summary>Null if the system margin has not that much to give.</summary>
    public static double? LowerMarginDb(Problem problem, double db) =>
        problem.Equipment.Coherent.MarginDb >= db ? Rounded(problem.Equipment.Coherent.MarginDb - db) : null;

    public static double HigherTopThz(SpectrumBand band, int slots) => Rounded(band.MaxThz + (slots * SpectrumBand.SlotGhz / 1000));

    /// <summary>Null if no band can be that wide, and where bands are named, since those end where their amplifiers do.</summary>
    public static Problem? WithWiderBand(this Problem problem, int slots)
    {
        if (problem.Grid is not FlexibleGrid { Band: var band, Bands.IsEmpty: true })
            return null;
        double topThz = HigherTopThz(band, slots);
        if (topThz > TopOfAnyBandThz || band.Slots + slots > MostSlots)
            return null;
        return WithCoherent(problem, problem.Equipment.Coherent with { BandMaxThz = topThz });
    }

    private static double Rounded(double value) => Math.Round(value, 6);

    private static Problem WithLowerQ(Problem problem, double db)
    {
        OokEquipment ook = problem.Equipment.Ook;
        OokEquipment lowered = ook with { Signal = ook.Signal with { MinimumQDb = LowerQDb(problem, db) } };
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
