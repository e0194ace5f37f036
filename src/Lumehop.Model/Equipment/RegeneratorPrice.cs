namespace Lumehop.Model;

internal static class RegeneratorPrice
{
    /// <summary>A regenerator of the cheapest kind, which is what a spare one saves.</summary>
    public static double Cheapest(Problem problem) => problem.Band is null
        ? problem.Equipment.Prices.RegeneratorOrPair
        : problem.Equipment.Prices.Regenerator ?? (2 * problem.Equipment.Coherent.Transceivers.SelectMany(part => part.Modes, (part, mode) => mode.Price ?? part.Price).DefaultIfEmpty().Min());
}
