using System.Runtime.InteropServices;
using Lumehop.Model;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The cheapest lightpath of one option from one node to each other, with some fibres left out. A tree keeps those with one more
/// fibre left out as its children, so that the searches for backups share them. Any thread may use it.
/// </summary>
internal sealed class LightpathTree(int source, int[] leftOut, double[] prices, int[] lastSteps, LightpathTree.Step[] steps)
{
    public const int None = -1;

    private ImmutableArray<LightpathTree> _children = [];

    public int Source => source;

    public int[] LeftOut => leftOut;

    /// <summary>By node: the price of the fibres, or infinity.</summary>
    public double[] Prices => prices;

    /// <summary>The last barred fibre of the route to a node, or <see cref="None"/>.</summary>
    public int BarredOnRouteTo(int node, bool[] barred)
    {
        for (int step = lastSteps[node]; step > 0; step = steps[step].Parent)
        {
            if (barred[steps[step].Fibre])
                return steps[step].Fibre;
        }

        return None;
    }

    public int[] RouteTo(int node)
    {
        int hops = 0;
        for (int step = lastSteps[node]; step > 0; step = steps[step].Parent)
            hops++;
        int[] route = new int[hops];
        for (int step = lastSteps[node]; step > 0; step = steps[step].Parent)
            route[--hops] = steps[step].Fibre;
        return route;
    }

    public LightpathTree? ChildWithout(int fibre)
    {
        foreach (LightpathTree child in _children)
        {
            if (child.LeftOut[^1] == fibre)
                return child;
        }

        return null;
    }

    public LightpathTree Adopt(LightpathTree child)
    {
        ImmutableInterlocked.Update(ref _children, static (children, added) => children.Add(added), child);
        return child;
    }

    /// <summary>A fibre of a route, and the step before it. Step 0 is the source.</summary>
    [StructLayout(LayoutKind.Auto)]
    internal readonly record struct Step(int Fibre, int Parent);
}
