using System.Runtime.InteropServices;
using Lumehop.Model;

namespace Lumehop.Planning.Bounds;

/// <summary>Equal requests of a group that may share.</summary>
/// <param name="CostAlone">The least that one of them costs on a connection of its own.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct PackingItem(double Gbps, int Count, double CostAlone);

/// <summary>A connection that several requests may share, and the least that it costs.</summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Bin(double Gbps, double Cost);

/// <summary>
/// A lower bound on variable-sized bin packing of requests into connections: exact for a small group, and a fractional relaxation
/// otherwise.
/// </summary>
internal static class BinPacking
{
    private const long StepsPerRequest = 5_000, MostSteps = 500_000;

    // A carrier's load may pass its rate by a rounding error.
    private const double RoundingAllowance = 1 - 1e-8;

    public static double Least(PackingItem[] items, Bin[] bins) => Exact(items, bins) ?? ByShares(items, bins);

    /// <summary>Each request pays for its share of the bin that is cheapest by the Gb/s, or goes alone if that is less.</summary>
    public static double ByShares(PackingItem[] items, Bin[] bins)
    {
        (double sum, double highest) = (0, 0);
        foreach (PackingItem item in items)
        {
            (double share, double whole) = (item.CostAlone, item.CostAlone);
            foreach (Bin bin in bins)
            {
                if (Signals.Holds(bin.Gbps, item.Gbps))
                    (share, whole) = (Math.Min(share, bin.Cost * item.Gbps / bin.Gbps), Math.Min(whole, bin.Cost));
            }

            (sum, highest) = (sum + (item.Count * share), Math.Max(highest, whole));
        }

        return Math.Max(sum * RoundingAllowance, highest);
    }

    /// <summary>Dynamic programming over how many of each item are packed, as one number in mixed radix. Null if too long.</summary>
    private static double? Exact(PackingItem[] items, Bin[] bins)
    {
        long steps = Math.Min(MostSteps, StepsPerRequest * items.Sum(item => (long)item.Count));
        long states = 1;
        foreach (PackingItem item in items)
        {
            states *= item.Count + 1;
            if (states * items.Length > steps)
                return null;
        }

        double[] least = new double[states];
        List<(int State, int[] Counts, double Cost)> loads = [];
        int[] counts = new int[items.Length];
        for (int state = 1; state < states; state++)
        {
            for (int digit = 0; ++counts[digit] > items[digit].Count; digit++)
                counts[digit] = 0;
            if (OnOneConnection(items, counts, bins) is var cost && double.IsFinite(cost))
                loads.Add((state, [.. counts], cost));
            if ((steps -= loads.Count) < 0)
                return null;
            least[state] = double.PositiveInfinity;
            foreach ((int State, int[] Counts, double Cost) load in loads)
            {
                if (IsWithin(load.Counts, counts))
                    least[state] = Math.Min(least[state], least[state - load.State] + load.Cost);
            }
        }

        return least[^1];
    }

    private static double OnOneConnection(PackingItem[] items, int[] counts, Bin[] bins)
    {
        (double gbps, int requests, double least) = (0, 0, double.PositiveInfinity);
        for (int kind = 0; kind < items.Length; kind++)
            (gbps, requests) = (gbps + (counts[kind] * items[kind].Gbps), requests + counts[kind]);
        if (requests == 1)
            return items[Array.IndexOf(counts, 1)].CostAlone;
        foreach (Bin bin in bins)
        {
            if (Signals.Holds(bin.Gbps, gbps * RoundingAllowance))
                least = Math.Min(least, bin.Cost);
        }

        return least;
    }

    private static bool IsWithin(int[] part, int[] whole)
    {
        for (int kind = 0; kind < part.Length; kind++)
        {
            if (part[kind] > whole[kind])
                return false;
        }

        return true;
    }
}
