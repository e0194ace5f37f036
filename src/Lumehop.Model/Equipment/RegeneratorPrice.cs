namespace Lumehop.Model;

internal static class RegeneratorPrice
{
    /// <summary>A regenerator of the cheapest kind, which is what a spare one saves.</summary>
    public static double Cheapest(Problem problem)
    {
        Prices prices = problem.Equipment.Prices;
        if (!problem.Grid.IsFlexible)
            return prices.RegeneratorOrPair;
        return prices.Regenerator ?? (2 * CheapestTransceiver(problem.Equipment.Coherent));
    }

    private static double CheapestTransceiver(CoherentEquipment equipment) =>
        equipment.Transceivers.SelectMany(part => part.Modes, (part, mode) => mode.Price ?? part.Price).DefaultIfEmpty().Min();
}
