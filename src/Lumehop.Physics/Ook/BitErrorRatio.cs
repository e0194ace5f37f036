namespace Lumehop.Physics.Ook;

/// <summary>The bit error ratio of a Q factor under Gaussian noise: erfc(Q/√2)/2, which is the tail of the normal distribution.</summary>
internal static class BitErrorRatio
{
    private const int Terms = 100;

    public static double FromQDb(double qDb)
    {
        double q = Math.Pow(10, qDb / 20);
        double density = Math.Exp(-q * q / 2) / Math.Sqrt(2 * Math.PI);

        // The series loses its digits far out in the tail, and the continued fraction converges slowly near 0.
        return q < 3 ? 0.5 - (density * Series(q)) : density / ContinuedFraction(q);
    }

    /// <summary>q + q³/3 + q⁵/(3·5) + …</summary>
    private static double Series(double q)
    {
        (double sum, double term) = (0, q);
        for (int index = 1; index <= Terms; index++)
            (sum, term) = (sum + term, term * q * q / ((2 * index) + 1));
        return sum;
    }

    /// <summary>Laplace's q + 1/(q + 2/(q + 3/(q + …))).</summary>
    private static double ContinuedFraction(double q)
    {
        double value = q;
        for (int index = Terms; index >= 1; index--)
            value = q + (index / value);
        return value;
    }
}
