using System.Runtime.InteropServices;
using Lumehop.Model;

namespace Lumehop.Planning.Bounds;

/// <summary>Equal requests of a group that may share.</summary>
/// <param name="Alone">The least that one of them takes on a connection of its own.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct PackingItem(double Gbps, int Count, double Alone);

/// <summary>A connection that several requests may share, and the least that it takes.</summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Bin(double Gbps, double Takes);

/// <summary>A lower bound on packing requests into connections: exact for a small group, and by shares of a connection otherwise.</summary>
internal static class BinPacking
{
    private const long StepsPerRequest = 5_000, MostSteps = 500_000;

    // A carrier may be loaded a hair over its rate.
    private const double RoundingAllowance = 1 - 1e-8;

    public static double Least(PackingItem[] parcels, Bin[] bins) => Exact(parcels, bins) ?? ByShares(parcels, bins);

    /// <summary>Each request pays for its share of the bin that is cheapest by the Gb/s, or goes alone if that is less.</summary>
    public static double ByShares(PackingItem[] parcels, Bin[] bins)
    {
        (double sum, double dearest) = (0, 0);
        foreach (PackingItem parcel in parcels)
        {
            (double share, double whole) = (parcel.Alone, parcel.Alone);
            foreach (Bin bin in bins)
            {
                if (Signals.Holds(bin.Gbps, parcel.Gbps))
                    (share, whole) = (Math.Min(share, bin.Takes * parcel.Gbps / bin.Gbps), Math.Min(whole, bin.Takes));
            }

            (sum, dearest) = (sum + (parcel.Count * share), Math.Max(dearest, whole));
        }

        return Math.Max(sum * RoundingAllowance, dearest);
    }

    /// <summary>Dynamic programming over how many of each parcel are packed, as one number in mixed radix. Null if too long.</summary>
    private static double? Exact(PackingItem[] parcels, Bin[] bins)
    {
        long steps = Math.Min(MostSteps, StepsPerRequest * parcels.Sum(parcel => (long)parcel.Count));
        long states = 1;
        foreach (PackingItem parcel in parcels)
        {
            states *= parcel.Count + 1;
            if (states * parcels.Length > steps)
                return null;
        }

        double[] least = new double[states];
        List<(int State, int[] Counts, double Takes)> loads = [];
        int[] counts = new int[parcels.Length];
        for (int state = 1; state < states; state++)
        {
            for (int digit = 0; ++counts[digit] > parcels[digit].Count; digit++)
                counts[digit] = 0;
            if (OnOneConnection(parcels, counts, bins) is var takes && double.IsFinite(takes))
                loads.Add((state, [.. counts], takes));
            if ((steps -= loads.Count) < 0)
                return null;
            least[state] = double.PositiveInfinity;
            foreach ((int State, int[] Counts, double Takes) load in loads)
            {
                if (IsWithin(load.Counts, counts))
                    least[state] = Math.Min(least[state], least[state - load.State] + load.Takes);
            }
        }

        return least[^1];
    }

    private static double OnOneConnection(PackingItem[] parcels, int[] counts, Bin[] bins)
    {
        (double gbps, int requests, double least) = (0, 0, double.PositiveInfinity);
        for (int kind = 0; kind < parcels.Length; kind++)
            (gbps, requests) = (gbps + (counts[kind] * parcels[kind].Gbps), requests + counts[kind]);
        if (requests == 1)
            return parcels[Array.IndexOf(counts, 1)].Alone;
        foreach (Bin bin in bins)
        {
            if (Signals.Holds(bin.Gbps, gbps * RoundingAllowance))
                least = Math.Min(least, bin.Takes);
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
