using Lumehop.Model;

namespace Lumehop.Cli.Output;

/// <summary>Wording that several commands share.</summary>
internal static class Words
{
    public static string Count(int count, string noun) => FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Percent(double share) => FormattableString.Invariant($"{100 * share:0.00}%");

    public static string Order(IEnumerable<Objective> order) => string.Join(", then ", order.Select(KebabCase.Of));

    public static string Model(Problem problem) => problem.Settings.Qot switch
    {
        QotModel.Ook => FormattableString.Invariant(
            $"ook: {problem.Equipment.Ook.Signal.BitRateGbps} Gb/s on-off keying, Q at least {problem.Equipment.Ook.Signal.MinimumQDb} dB"),
        QotModel.Reach => FormattableString.Invariant($"reach: lightpaths of up to {problem.Settings.ReachKm} km"),
        _ => "ideal: signal quality is not judged",
    };
}
