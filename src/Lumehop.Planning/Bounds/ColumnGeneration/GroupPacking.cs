using System.Runtime.CompilerServices;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The cheapest way to put a group's requests on carriers, given a price for each pattern.</summary>
internal static class GroupPacking
{
    /// <returns>By pattern, how many carriers have it.</returns>
    public static double[] Cheapest(TrafficGroup group, double[] prices)
    {
        double[] carriers = new double[prices.Length];
        if (!group.IsByShares)
            return Exact(group, prices, carriers);
        int best = Enumerable.Range(0, prices.Length).MinBy(pattern => prices[pattern] / group.Patterns[pattern].Counts[0]);
        carriers[best] = group.Kinds[0].Count / group.Patterns[best].Counts[0];
        return carriers;
    }

    /// <summary>Dynamic programming over how many of each kind are packed, as one number in mixed radix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Exact(TrafficGroup group, double[] prices, double[] carriers)
    {
        (RequestKind[] kinds, Pattern[] patterns) = (group.Kinds, group.Patterns);
        (int[] steps, int states) = (new int[patterns.Length], 1);
        for (int kind = 0; kind < kinds.Length; states *= kinds[kind++].Count + 1)
        {
            for (int pattern = 0; pattern < patterns.Length; pattern++)
                steps[pattern] += states * (int)patterns[pattern].Counts[kind];
        }

        (double[] least, int[] lastPattern, int[] counts) = (new double[states], new int[states], new int[kinds.Length]);
        for (int state = 1; state < states; state++)
        {
            for (int digit = 0; ++counts[digit] > kinds[digit].Count; digit++)
                counts[digit] = 0;
            least[state] = double.PositiveInfinity;
            for (int pattern = 0; pattern < patterns.Length; pattern++)
            {
                if (IsWithin(patterns[pattern].Counts, counts) && least[state - steps[pattern]] + prices[pattern] < least[state])
                    (least[state], lastPattern[state]) = (least[state - steps[pattern]] + prices[pattern], pattern);
            }
        }

        for (int state = states - 1; state > 0; state -= steps[lastPattern[state]])
            carriers[lastPattern[state]]++;
        return carriers;
    }

    private static bool IsWithin(double[] part, int[] whole)
    {
        for (int kind = 0; kind < part.Length; kind++)
        {
            if (part[kind] > whole[kind])
                return false;
        }

        return true;
    }
}
