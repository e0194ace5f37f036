namespace Lumehop.Planning.Graphs;

/// <summary>A lexicographic cost: later parts only break ties. Whole numbers make a sum independent of its order.</summary>
internal readonly record struct PathCost(long First, long Second = 0, long Third = 0) : IComparable<PathCost>
{
    public static long Millimetres(double km) => (long)Math.Round(km * 1e6);

    public static PathCost operator +(PathCost a, PathCost b) => new(a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    public static bool operator <(PathCost a, PathCost b) => a.CompareTo(b) < 0;

    public static bool operator >(PathCost a, PathCost b) => a.CompareTo(b) > 0;

    public static bool operator <=(PathCost a, PathCost b) => a.CompareTo(b) <= 0;

    public static bool operator >=(PathCost a, PathCost b) => a.CompareTo(b) >= 0;

    public int CompareTo(PathCost other)
    {
        if (First != other.First)
            return First.CompareTo(other.First);
        return Second != other.Second ? Second.CompareTo(other.Second) : Third.CompareTo(other.Third);
    }
}
