using System.Runtime.InteropServices;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>The distinct walks found so far for each commodity. Threads may add to different commodities at once.</summary>
internal sealed class WalkCollection(Instance instance, bool[] sites)
{
    private readonly List<Walk>[] _walks = [.. instance.Commodities.Select(_ => new List<Walk>())];
    private readonly HashSet<(ulong, ModeSet)>[] _seen = [.. instance.Commodities.Select(_ => new HashSet<(ulong, ModeSet)>())];
    private readonly int[][] _latest = [.. instance.Commodities.Select(_ => Array.Empty<int>())];

    /// <summary>For each fibre, the jobs of all routes offered over it.</summary>
    public long[] Load { get; } = new long[instance.PhysicalLayer.FibreCount];

    public IReadOnlyList<Walk> this[int commodity] => _walks[commodity];

    public bool HasNone(int commodity) => _walks[commodity].Count == 0;

    /// <summary>The route last offered for a commodity that has disjoint partners.</summary>
    public int[] LatestRoute(int commodity) => _latest[commodity];

    public void Inherit(int commodity, IEnumerable<Walk> walks) =>
        _walks[commodity].AddRange(walks.Where(walk => _seen[commodity].Add((walk.Key, walk.ModeSet))));

    /// <summary>Keeps a route that is new and works with the sites. Returns false if it cannot be used.</summary>
    /// <param name="withAllModes">Whether the route is worth having with every number of carriers, as the shortest is.</param>
    public bool Offer(int commodity, ModeSet found, List<int> fibres, bool withAllModes, int mostWalks = MostWalks)
    {
        Commodity wanted = instance.Commodities[commodity];
        if (fibres.Count == 0 || (wanted.MaxKm is { } mostKm && fibres.Sum(instance.Problem.Network.FibreKm) > mostKm))
            return false;
        foreach (int fibre in fibres)
            Interlocked.Add(ref Load[fibre], instance.JobsOfCommodity[commodity]);
        if (wanted.DisjointJob is not null)
            _latest[commodity] = [.. fibres];

        bool usable = true;
        List<Walk> walks = _walks[commodity];
        foreach (ModeSet modes in withAllModes ? wanted.ModeSets : [found])
        {
            if (walks.Count >= mostWalks || !_seen[commodity].Add((RouteHash.Of(CollectionsMarshal.AsSpan(fibres)), modes)))
                continue;
            Walk walk = new(instance.PhysicalLayer, modes, [.. fibres]);
            if (walk.FewestJoints(sites) >= 0)
                walks.Add(walk);
            else
                usable = false;
        }

        return usable && (!withAllModes || walks.Exists(walk => walk.Fibres.AsSpan().SequenceEqual(CollectionsMarshal.AsSpan(fibres))));
    }
}
