namespace Lumehop.Planning.Instances;

/// <summary>A price on each fibre, from the duals of a bound: how much the fibre limits the number of wavelengths, from 0 to 1.</summary>
internal sealed class DualPrices(double[] ofFibre)
{
    public double this[int fibre] => ofFibre[fibre];

    public static DualPrices None(PhysicalLayer physical) => new(new double[physical.FibreCount]);
}
