namespace Lumehop.Studies.Charts;

/// <summary>Student's t distribution, with a whole number of degrees of freedom.</summary>
internal static class StudentT
{
    private const int Halvings = 60;

    /// <summary>The t for which a draw lies between -t and t with the given probability.</summary>
    public static double TwoSidedQuantile(double probability, int degrees)
    {
        (double low, double high) = (0, Math.PI / 2);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = ProbabilityWithin(middle, degrees) < probability ? (middle, high) : (low, middle);
        }

        return Math.Sqrt(degrees) * Math.Tan(high);
    }

    /// <summary>With t = sqrt(degrees) tan(angle), the density is a power of the angle's cosine, whose integral is a finite sum.</summary>
    private static double ProbabilityWithin(double angle, int degrees)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        bool isOdd = int.IsOddInteger(degrees);
        double term = isOdd ? cosine : 1;
        double sum = 0;
        for (int power = isOdd ? 1 : 0; power < degrees; power += 2)
        {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }

        return isOdd ? (angle + (sine * sum)) * 2 / Math.PI : sine * sum;
    }
}
