using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>What the path LP suggests to the search.</summary>
/// <param name="Sites">Where regenerators should stand.</param>
/// <param name="Lightpaths">By the first request of a carrier: the lightpaths that the LP gives it, from the source of its group.</param>
internal sealed record Guide(bool[] Sites, SlotPrices Prices, GuidedGroup[] Groups, Dictionary<int, GuidedLightpath[]> Lightpaths)
{
    /// <summary>Tells lightpaths apart by the hash of their route, and their width.</summary>
    public static ulong KeyOf(ulong route, int width) => route + (ulong)width;

    public GuidedLightpath[] LightpathsOf(Job job) => Lightpaths.GetValueOrDefault(job.Requests[0], []);

    /// <summary>By job: the keys of its lightpaths, both ways if the problem is duplex.</summary>
    public ulong[][] KeysFor(Instance instance)
    {
        PhysicalLayer physical = instance.PhysicalLayer;
        int[] buffer = [];
        IEnumerable<ulong> KeysOf(GuidedLightpath lightpath)
        {
            yield return KeyOf(RouteHash.Of(lightpath.Fibres), lightpath.Width);
            if (physical.Duplex)
                yield return KeyOf(RouteHash.Of(physical.WayBack(lightpath.Fibres, ref buffer)), lightpath.Width);
        }

        return [.. instance.Jobs.Select(job => LightpathsOf(job).SelectMany(KeysOf).ToArray())];
    }
}

/// <summary>Requests with the same ends and rules.</summary>
/// <param name="Packings">Ways to put all the requests on carriers, the best first. There is none if the LP did not pack them.</param>
/// <param name="Routes">From the source of the first request, the best first.</param>
internal sealed record GuidedGroup(int[] Requests, int[][][] Packings, int[][] Routes);

internal sealed record GuidedLightpath(int[] Fibres, int Width);
