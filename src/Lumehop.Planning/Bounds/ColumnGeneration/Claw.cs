using System.Runtime.InteropServices;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// Three duplex links at one node. Any two lightpaths that each take two of them share one, so together they have only one band,
/// although each link alone has room for more. Each link is named by its fibre that leaves the node.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Claw(int First, int Second, int Third)
{
    // The claws of a node grow with the cube of its links.
    private const int MostLinks = 10;

    /// <summary>The pairs of its links, each with the lower fibre first.</summary>
    public (int, int)[] Turns => [(First, Second), (First, Third), (Second, Third)];

    public static IEnumerable<Claw> AllOf(PhysicalLayer physical) =>
        from leaving in physical.Duplex ? physical.Leaving : []
        let fibres = leaving.Where(fibre => physical.Usable[fibre]).Order().ToArray()
        where fibres.Length <= MostLinks
        from first in fibres
        from second in fibres.Where(fibre => fibre > first)
        from third in fibres.Where(fibre => fibre > second)
        select new Claw(first, second, third);

    /// <summary>The pair of links that a lightpath joins as it passes from one fibre to the next.</summary>
    public static (int, int) TurnOf(PhysicalLayer physical, int arriving, int leaving) =>
        (Math.Min(physical.Reverse[arriving], leaving), Math.Max(physical.Reverse[arriving], leaving));
}
