using Lumehop.Model;

namespace Lumehop;

/// <summary>Draws connections with replacement, each demand as likely as its share of the traffic.</summary>
internal static class TrafficDraw
{
    /// <summary>
    /// Each draw is a demand of its own, such as "d7/2" for the second from "d7". So a smaller draw is the start of a larger
    /// one, in order and in ids.
    /// </summary>
    public static List<Demand> Draw(IReadOnlyList<Demand> traffic, int count, long seed, IReadOnlySet<string>? takenIds = null)
    {
        int[] demandOfConnection = [.. traffic.SelectMany((demand, index) => Enumerable.Repeat(index, demand.Count))];
        int[] timesDrawn = new int[traffic.Count];
        SeededRandom random = new(seed);
        List<Demand> drawn = new(count);
        while (drawn.Count < count)
        {
            int index = demandOfConnection[random.Next(demandOfConnection.Length)];
            string id;
            do
                id = FormattableString.Invariant($"{traffic[index].Id}/{++timesDrawn[index]}");
            while (takenIds?.Contains(id) == true);
            drawn.Add(traffic[index] with { Id = id, Count = 1 });
        }

        return drawn;
    }
}
