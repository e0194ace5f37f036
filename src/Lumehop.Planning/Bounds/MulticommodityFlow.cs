using System.Runtime.CompilerServices;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// A fractional multicommodity flow in path form, with a price on each edge that grows exponentially with its load. Moving flow
/// to cheaper routes and compounding the prices in turn is the exponential method of multipliers for the least maximum load:
/// the loads tend to the linear program's optimum, and the prices to its duals.
/// </summary>
internal sealed class MulticommodityFlow
{
    // Keeps the price of an idle edge where it can still recover.
    private const double LowestPrice = 1e-7;

    private readonly PathFlow?[] _paths;
    private readonly double[] _load;
    private readonly long[] _mark;
    private long _stamp;

    public MulticommodityFlow(int demands, int edges)
    {
        (_paths, _load, _mark, Prices) = (new PathFlow[demands], new double[edges], new long[edges], new double[edges]);
        Array.Fill(Prices, 1);
    }

    public double[] Prices { get; }

    public double HighestLoad => Highest(_load);

    /// <summary>The steps taken so far.</summary>
    public long Work { get; private set; }

    public static double Highest(double[] values)
    {
        double highest = 0;
        foreach (double value in values)
            highest = Math.Max(highest, value);
        return highest;
    }

    /// <summary>Lets a demand use a route. Its first route takes all its slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRoute(int demand, int slots, ReadOnlySpan<int> edges)
    {
        Work += 2 * edges.Length;
        for (PathFlow? path = _paths[demand]; path is not null; path = path.Next)
        {
            if (edges.SequenceEqual(path.Edges))
                return;
        }

        PathFlow added = _paths[demand] = new PathFlow(edges.ToArray()) { Next = _paths[demand] };
        if (added.Next is not null)
            return;
        added.Slots = slots;
        foreach (int edge in edges)
            _load[edge] += slots;
    }

    /// <summary>Lowers each price by how far its edge is from the highest load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compound(double rate)
    {
        double highestLoad = HighestLoad;
        for (int edge = 0; edge < Prices.Length; edge++)
            Prices[edge] *= Math.Exp(rate * (_load[edge] - highestLoad));
        double highest = Highest(Prices);
        for (int edge = 0; edge < Prices.Length; edge++)
            Prices[edge] = Math.Max(LowestPrice, Prices[edge] / highest);
        Work += 8L * Prices.Length;
    }

    /// <summary>Moves flow of each demand to its cheapest route.</summary>
    /// <param name="steepness">A slot more on an edge multiplies its price by e to this power.</param>
    /// <param name="dropIdle">Whether to forget the routes that are left with no flow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance(double steepness, bool dropIdle)
    {
        Work += _paths.Length;
        for (int demand = 0; demand < _paths.Length; demand++)
        {
            if (_paths[demand] is not { Next: not null } first)
                continue;
            PathFlow cheapest = Cheapest(first);
            PathFlow? kept = null;
            for (PathFlow? path = first; path is not null; path = path.Next)
            {
                if (path != cheapest && path.Slots > 0)
                    Shift(path, cheapest, steepness);
                if (!dropIdle || path.Slots > 0)
                    kept = path;
                else if (kept is null)
                    _paths[demand] = path.Next;
                else
                    kept.Next = path.Next;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathFlow Cheapest(PathFlow first)
    {
        (PathFlow cheapest, double least) = (first, double.MaxValue);
        for (PathFlow? path = first; path is not null; path = path.Next)
        {
            double price = 0;
            foreach (int edge in path.Edges)
                price += Prices[edge];
            if (price < least)
                (cheapest, least) = (path, price);
            Work += path.Edges.Length + 2;
        }

        return cheapest;
    }

    /// <summary>Moves as much as makes the two routes cost the same, or all that there is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(PathFlow from, PathFlow to, double steepness)
    {
        (long onlyTo, long shared) = (++_stamp, ++_stamp);
        (double[] prices, double[] load, long[] mark) = (Prices, _load, _mark);
        (double leaving, double joining) = (0, 0);
        Work += (3 * (from.Edges.Length + to.Edges.Length)) + 16;
        foreach (int edge in to.Edges)
            mark[edge] = onlyTo;
        foreach (int edge in from.Edges)
        {
            if (mark[edge] == onlyTo)
                mark[edge] = shared;
            else
                leaving += prices[edge];
        }

        foreach (int edge in to.Edges)
            joining += mark[edge] == shared ? 0 : prices[edge];
        if (leaving <= joining)
            return;
        double slots = Math.Min(from.Slots, Math.Log(leaving / joining) / (2 * steepness));
        double rise = Math.Exp(steepness * slots), fall = 1 / rise;
        (from.Slots, to.Slots) = (from.Slots - slots, to.Slots + slots);
        foreach (int edge in from.Edges)
        {
            if (mark[edge] != shared)
                (prices[edge], load[edge]) = (prices[edge] * fall, load[edge] - slots);
        }

        foreach (int edge in to.Edges)
        {
            if (mark[edge] != shared)
                (prices[edge], load[edge]) = (prices[edge] * rise, load[edge] + slots);
        }
    }

    /// <summary>The part of a demand on one route.</summary>
    private sealed class PathFlow(int[] edges)
    {
        public int[] Edges { get; } = edges;

        public double Slots { get; set; }

        public PathFlow? Next { get; set; }
    }
}
