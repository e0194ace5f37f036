using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>
/// The costs of one round of searches for walks. Rounds go by length, by hops or by the load of those before, with
/// regenerators dear or free, and each with more noise than the last.
/// </summary>
internal sealed record CostPerturbation(int Number, double Noise, float[] FibreCosts)
{
    private const float DearRegenerator = 1000;

    public int MostLabels { get; init; } = 1;

    public static CostPerturbation ByHops(Instance instance) => new(Number: 0, Noise: 0, [.. instance.Scarcity.Select(_ => 1f)]);

    /// <summary>The shortest routes, however many regenerators they take.</summary>
    public static CostPerturbation ByLength(Instance instance) =>
        new(Number: 2, Noise: 0, [.. instance.Scarcity.Select((_, fibre) => (float)(1e-3 + instance.Problem.Network.FibreKm(fibre)))]);

    public static CostPerturbation Varied(Instance instance, int number, int rounds, long[] load)
    {
        Network network = instance.Problem.Network;
        double meanKm = Math.Max(1e-9, network.TotalKm / Math.Max(1, network.Links.Length));
        double busiest = Math.Max(1, load.DefaultIfEmpty().Max());
        double Cost(int fibre) => (number % 4) switch
        {
            0 => 0.1 + (network.FibreKm(fibre) / meanKm),
            1 => 1 + (8 * instance.Scarcity[fibre]),
            _ => 1 + (4 * instance.Scarcity[fibre]) + (12 * Math.Pow(load[fibre] / busiest, 4)),
        };
        return new CostPerturbation(number, number == 0 ? 0 : 0.5 + (5.0 * number / rounds), [.. Enumerable.Range(0, load.Length).Select(fibre => (float)Cost(fibre))]);
    }

    public void SetCosts(LabelSettingSearch finder, bool[] sites, SeededRandom random)
    {
        for (int fibre = 0; fibre < FibreCosts.Length; fibre++)
            finder.FibreCosts[fibre] = FibreCosts[fibre] * MathF.Exp((float)(Noise * (random.NextDouble() - 0.5)));
        bool dear = Number % 3 == 0 || Number % 6 == 1;
        double shareShunned = Number % 5 == 4 ? 0.3 : 0;
        for (int node = 0; node < sites.Length; node++)
            finder.RegeneratorCosts[node] = !sites[node] ? float.PositiveInfinity : random.NextDouble() < shareShunned ? 10 * DearRegenerator : dear ? DearRegenerator : 0;
    }
}
