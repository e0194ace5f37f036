using Lumehop.Model;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>
/// The costs of one round of searches for walks. Rounds go by length, by dual prices or by the load of earlier rounds, with
/// regenerators dear or free, and each with more noise than the last.
/// </summary>
internal sealed record CostPerturbation(int Number, double Noise, float[] FibreCosts)
{
    // A fibre's cost must be above 0.
    private const double LeastKm = 1e-3;

    // One of the rounds in which regenerators are free.
    private const int RoundWithFreeRegenerators = 2;

    public int MostLabels { get; init; } = 1;

    public bool IsFirst => Number == 0;

    public static CostPerturbation ByHops(PhysicalLayer physical) => new(Number: 0, Noise: 0, CostsOf(physical, _ => 1));

    /// <summary>The shortest routes, however many regenerators they take.</summary>
    public static CostPerturbation ByLength(PhysicalLayer physical) =>
        new(RoundWithFreeRegenerators, Noise: 0, CostsOf(physical, fibre => LeastKm + physical.Network.FibreKm(fibre)));

    public static CostPerturbation Varied(PhysicalLayer physical, DualPrices duals, int number, int rounds, long[] load)
    {
        Network network = physical.Network;
        double meanKm = Math.Max(1e-9, network.TotalKm / Math.Max(1, network.Links.Length));
        double busiest = Math.Max(1, load.DefaultIfEmpty().Max());
        double Cost(int fibre) => (number % 4) switch
        {
            0 => HopCostByLength + (network.FibreKm(fibre) / meanKm),
            1 => 1 + (HopsPerDualPrice * duals[fibre]),
            _ => 1 + (HopsPerDualPriceUnderLoad * duals[fibre]) + (HopsForBusiestFibre * Math.Pow(load[fibre] / busiest, 4)),
        };
        double noise = number == 0 ? 0 : FirstCostNoise + (CostNoiseGrowth * number / rounds);
        return new CostPerturbation(number, noise, CostsOf(physical, Cost));
    }

    public CostPerturbation With(float[] tolls) => this with { FibreCosts = [.. FibreCosts.Zip(tolls, (cost, toll) => cost + toll)] };

    public void SetCosts(LabelSettingSearch search, bool[] sites, SeededRandom random)
    {
        for (int fibre = 0; fibre < FibreCosts.Length; fibre++)
            search.FibreCosts[fibre] = FibreCosts[fibre] * MathF.Exp((float)(Noise * (random.NextDouble() - 0.5)));

        // The periods of 4, 6 and 5 rounds differ, so that the kinds of cost meet in every combination.
        float usual = Number % 6 is 0 or 1 or 3 ? DearRegeneratorCost : 0;
        double avoidedShare = Number % 5 == 4 ? AvoidedSiteShare : 0;
        for (int node = 0; node < sites.Length; node++)
        {
            if (sites[node])
                search.RegeneratorCosts[node] = random.NextDouble() < avoidedShare ? 10 * DearRegeneratorCost : usual;
            else
                search.RegeneratorCosts[node] = float.PositiveInfinity;
        }
    }

    private static float[] CostsOf(PhysicalLayer physical, Func<int, double> cost) =>
        [.. Enumerable.Range(0, physical.FibreCount).Select(fibre => (float)cost(fibre))];
}
