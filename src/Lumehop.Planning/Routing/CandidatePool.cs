using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>The candidate walks of each commodity, for one set of regenerator sites and dual prices.</summary>
/// <param name="Rules">The rules that each commodity's walks keep: its own, less any loose waypoints that cannot be met.</param>
/// <param name="Pairs">For a protected commodity, the pair of routes with the fewest shared risks, whatever their reach.</param>
internal sealed record CandidatePool(bool[] Sites, DualPrices Duals, Candidates[] Candidates, RouteRules[] Rules, RoutePair?[] Pairs)
{
    /// <summary>For an inserter that brings its own routes.</summary>
    public static CandidatePool Empty { get; } = new([], new DualPrices([]), [], [], []);

    public int SiteCount { get; } = Sites.Count(open => open);

    public Candidates Of(Instance instance, int job) => Candidates[instance.CommodityOfJob[job]];
}
