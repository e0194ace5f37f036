using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>Wording that the commands and the reports share.</summary>
internal static class Words
{
    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(ImmutableArray<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Length > most ? Invariant($" and {names.Length - most} more") : "");

    public static string Percent(double share) => Invariant($"{100 * share:0.00}%");

    public static string Order(IEnumerable<Objective> order) => string.Join(", then ", order.Select(KebabCase.Of));

    /// <summary>What the figure named "wavelengths" counts.</summary>
    public static string Channel(Problem problem) => problem.Grid.Unit;

    public static string Load(ChannelLoad load) => load == ChannelLoad.Full
        ? "full: a lightpath is judged with the whole band lit, so it stays valid as traffic grows"
        : "actual: a lightpath is judged among this plan's own, so later traffic may break it";

    public static string Load(Problem problem)
    {
        // Raman transfer from a lit neighbour can help, so a channel may be worse with some of them dark.
        bool mayBeWorse = problem.Settings.Load == ChannelLoad.Full && HasRaman(problem.Equipment.Coherent);
        const string UnderRaman = "full: a lightpath is judged with every band lit, so unused spectrum should be filled with noise";
        string load = mayBeWorse ? UnderRaman : Load(problem.Settings.Load);
        return problem.Settings.WorstChannel ? $"{load}; its mode must also work on the worst channel of its band" : load;
    }

    public static string Direction(Problem problem) => problem.Settings.Duplex
        ? "duplex: a connection runs both ways, on one route and channel"
        : "one-way: a connection runs from its source to its destination only";

    public static string Algorithm(Provenance made)
    {
        string parameters = made.Minimize.IsEmpty ? Invariant($"k = {made.K}") : $"minimising {Order(made.Minimize)}";
        return Invariant($"{made.Algorithm}, {parameters}; seed {made.Seed}");
    }

    /// <summary>Null where a whole fibre may be filled.</summary>
    public static string? Fill(Problem problem) => problem is { Settings: { MaxFill: < 1 } settings, OfferedSlots: { } offered }
        ? $"at most {Percent(settings.MaxFill)} of a fibre: its lowest {Count(settings.Usable(offered), problem.Grid.Unit)}"
        : null;

    public static string Model(Problem problem) => problem.Settings.Qot switch
    {
        QotModel.Ook => Invariant(
            $"ook: {problem.Equipment.Ook.Signal.BitRateGbps} Gb/s on-off keying, Q at least {problem.Equipment.Ook.Signal.MinimumQDb} dB"),
        QotModel.Reach => Invariant($"reach: lightpaths of up to {problem.Settings.ReachKm} km"),
        QotModel.Coherent =>
            $"coherent: GSNR by the GN model{Effects(problem.Equipment.Coherent)}; {Margins(problem.Equipment.Coherent)}",
        _ => "ideal: signal quality is not judged",
    };

    private static string Effects(CoherentEquipment equipment) =>
        (equipment.NliPower == NliPower.Total ? " on total power" : " on signal power") + (HasRaman(equipment) ? ", with Raman" : "");

    private static bool HasRaman(CoherentEquipment equipment) =>
        equipment.RamanTransfer is { } stated ? stated != RamanTransfer.Off : equipment.NeedsRaman;

    private static string Margins(CoherentEquipment equipment) =>
        Invariant($"system margin {equipment.MarginDb} dB, and {equipment.FilterPenaltyDb} dB for each ROADM crossed");
}
