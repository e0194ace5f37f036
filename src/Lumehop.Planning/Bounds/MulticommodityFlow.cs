using System.Runtime.CompilerServices;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// Bundles split in any fractions over routes, and a price on each band that grows exponentially with its load. Moving flow
/// to cheaper routes and compounding the prices in turn is the exponential method of multipliers for the least maximum load:
/// the loads tend to the linear program's optimum, and the prices to its duals.
/// </summary>
internal sealed class MulticommodityFlow
{
    // Keeps the price of an idle band where it can still recover.
    private const double LowestPrice = 1e-7;

    private readonly PathFlow?[] _shares;
    private readonly double[] _load;
    private readonly long[] _mark;
    private long _stamp;

    public MulticommodityFlow(int bundles, int edges)
    {
        (_shares, _load, _mark, Prices) = (new PathFlow[bundles], new double[edges], new long[edges], new double[edges]);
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

    /// <summary>Lets a bundle use a route. Its first route takes all its slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRoute(int bundle, int slots, ReadOnlySpan<int> edges)
    {
        Work += 2 * edges.Length;
        for (PathFlow? share = _shares[bundle]; share is not null; share = share.Next)
        {
            if (edges.SequenceEqual(share.Edges))
                return;
        }

        PathFlow added = _shares[bundle] = new PathFlow(edges.ToArray()) { Next = _shares[bundle] };
        if (added.Next is not null)
            return;
        added.Slots = slots;
        foreach (int edge in edges)
            _load[edge] += slots;
    }

    /// <summary>Lowers each price by how far its band is from the highest load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compound(double rate)
    {
        double highestLoad = HighestLoad;
        for (int edge = 0; edge < Prices.Length; edge++)
            Prices[edge] *= Math.Exp(rate * (_load[edge] - highestLoad));
        double dearest = Highest(Prices);
        for (int edge = 0; edge < Prices.Length; edge++)
            Prices[edge] = Math.Max(LowestPrice, Prices[edge] / dearest);
        Work += 8L * Prices.Length;
    }

    /// <summary>Moves flow of each bundle to its cheapest route.</summary>
    /// <param name="steepness">A slot more on a band multiplies its price by e to this power.</param>
    /// <param name="dropIdle">Whether to forget the routes that are left with no flow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance(double steepness, bool dropIdle)
    {
        Work += _shares.Length;
        for (int bundle = 0; bundle < _shares.Length; bundle++)
        {
            if (_shares[bundle] is not { Next: not null } first)
                continue;
            PathFlow cheapest = Cheapest(first);
            PathFlow? kept = null;
            for (PathFlow? share = first; share is not null; share = share.Next)
            {
                if (share != cheapest && share.Slots > 0)
                    Shift(share, cheapest, steepness);
                if (!dropIdle || share.Slots > 0)
                    kept = share;
                else if (kept is null)
                    _shares[bundle] = share.Next;
                else
                    kept.Next = share.Next;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathFlow Cheapest(PathFlow first)
    {
        (PathFlow cheapest, double least) = (first, double.MaxValue);
        for (PathFlow? share = first; share is not null; share = share.Next)
        {
            double price = 0;
            foreach (int edge in share.Edges)
                price += Prices[edge];
            if (price < least)
                (cheapest, least) = (share, price);
            Work += share.Edges.Length + 2;
        }

        return cheapest;
    }

    /// <summary>Moves as much as makes the two routes equally dear, or all that there is.</summary>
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

    /// <summary>The part of a bundle on one route.</summary>
    private sealed class PathFlow(int[] edges)
    {
        public int[] Edges { get; } = edges;

        public double Slots { get; set; }

        public PathFlow? Next { get; set; }
    }
}
