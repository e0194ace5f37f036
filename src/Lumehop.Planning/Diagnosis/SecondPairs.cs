using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>
/// A second fibre pair that is like the first has the same physics and an empty spectrum. So a trial need not change the network: it
/// leaves out what is lit on the link.
/// </summary>
internal static class SecondPairs
{
    /// <summary>How full a link must be to get a second pair, in the order tried. The last doubles every link that is in use.</summary>
    public static ImmutableArray<double> FillsToTry(Problem problem) =>
        problem.Settings.Load == ChannelLoad.Actual ? [0] : [0.9, 0.75, 0.5, 0];

    /// <summary>The plan's lightpaths, hop by hop, on the links that are less full than this.</summary>
    public static IEnumerable<RoutedLightpath> StillInTheWay(PlanBuilder plan, double fill)
    {
        Network network = plan.Problem.Network;
        int usable = plan.Problem.Settings.Usable(plan.Wavelengths);
        int[] taken = new int[network.Links.Length];
        (RoutedLightpath Lit, int Fibre)[] hops = [.. plan.Lightpaths.SelectMany(lit => lit.Route.Fibres, (lit, fibre) => (lit, fibre))];
        foreach ((RoutedLightpath lit, int fibre) in hops)
            taken[network.Fibres[fibre].Link] += lit.Slots.Width;
        return hops
            .Where(hop => taken[network.Fibres[hop.Fibre].Link] < fill * usable)
            .Select(hop => hop.Lit with { Route = new Route(network, [hop.Fibre]) });
    }
}
