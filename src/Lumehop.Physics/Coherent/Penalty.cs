using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// Interpolates a mode's sorted list of penalties. A list of positive values starts from (0, 0); outside a list the penalty is infinite.
/// </summary>
internal static class Penalty
{
    private const double Rounding = 1e-9;

    public static double At(ImmutableArray<PenaltyPoint> points, double value)
    {
        if (points.IsEmpty)
            return 0;
        (double from, double fromDb) = points[0].Value > 0 ? (0, 0) : (points[0].Value, points[0].PenaltyDb);
        if (value < from - Rounding)
            return double.PositiveInfinity;
        foreach ((double to, double toDb) in points)
        {
            if (value <= to + Rounding)
                return to > from ? double.Lerp(fromDb, toDb, Math.Clamp((value - from) / (to - from), 0, 1)) : toDb;
            (from, fromDb) = (to, toDb);
        }

        return double.PositiveInfinity;
    }

    /// <summary>The least penalty of any value from this one up.</summary>
    public static double LeastFrom(ImmutableArray<PenaltyPoint> points, double value)
    {
        double least = Math.Min(At(points, value), At(points, Math.Max(value, 0)));
        foreach (PenaltyPoint point in points)
            least = point.Value >= value ? Math.Min(least, point.PenaltyDb) : least;
        return least;
    }

    /// <summary>The most by which one list's penalty exceeds another's, wherever the other's is finite. It is at least 0.</summary>
    public static double MostExcess(ImmutableArray<PenaltyPoint> points, ImmutableArray<PenaltyPoint> others)
    {
        if (points.IsEmpty || others.IsEmpty)
            return points.IsEmpty ? 0 : double.PositiveInfinity;
        IEnumerable<double> corners = points.Concat(others).Select(point => point.Value).Append(0);
        IEnumerable<double> inRange = corners.Where(value => double.IsFinite(At(others, value)));
        return inRange.Select(value => At(points, value) - At(others, value)).Append(0).Max();
    }

    public static double MostBetween(ImmutableArray<PenaltyPoint> points, double low, double high)
    {
        double most = Math.Max(At(points, low), At(points, high));
        foreach (PenaltyPoint point in points)
            most = point.Value >= low && point.Value <= high ? Math.Max(most, point.PenaltyDb) : most;
        return most;
    }
}
