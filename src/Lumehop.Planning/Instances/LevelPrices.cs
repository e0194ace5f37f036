namespace Lumehop.Planning.Instances;

/// <summary>The dual prices of one slot at one level of the band.</summary>
/// <param name="OfTurn">By the fibre that a lightpath arrives on and the one that it leaves on. Null where all are 0.</param>
internal sealed record LevelPrices(double[] OfFibre, double[]?[] OfTurn)
{
    public static LevelPrices Zero(int fibres) => new(new double[fibres], new double[fibres][]);

    public double Of(ReadOnlySpan<int> route)
    {
        double sum = OfFibre[route[0]];
        for (int hop = 1; hop < route.Length; hop++)
            sum += OfFibre[route[hop]] + (OfTurn[route[hop - 1]]?[route[hop]] ?? 0);
        return sum;
    }

    public LevelPrices Copy() => new([.. OfFibre], Array.ConvertAll(OfTurn, prices => prices?.ToArray()));
}
