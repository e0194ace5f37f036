namespace Lumehop.Planning.Instances;

/// <summary>A price on each fibre, from the duals of a bound: how much the fibre limits the objective, from 0 to 1.</summary>
internal sealed class DualPrices(double[] ofFibre)
{
    public double this[int fibre] => ofFibre[fibre];

    /// <summary>The path LP's own prices, where it has been solved.</summary>
    public SlotPrices? Slots { get; private init; }

    public static DualPrices None(PhysicalLayer physical) => new(new double[physical.FibreCount]);

    public static DualPrices Of(SlotPrices slots)
    {
        double[] means = slots.MeanByFibre();
        double highest = Math.Max(float.Epsilon, means.DefaultIfEmpty().Max());
        return new DualPrices([.. means.Select(price => price / highest)]) { Slots = slots };
    }
}
