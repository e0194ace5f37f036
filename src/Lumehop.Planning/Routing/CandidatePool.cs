using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Routing;

/// <summary>The candidate walks of each kind of job, for one set of regenerator sites.</summary>
/// <param name="Rules">The rules that each kind's walks keep: its own, less any wishes that cannot be met.</param>
/// <param name="Pairs">For a protected kind, the pair of routes with the fewest shared risks, whatever their reach.</param>
internal sealed record CandidatePool(bool[] Sites, Candidates[] Candidates, RouteRules[] Rules, RoutePair?[] Pairs)
{
    public int SiteCount { get; } = Sites.Count(open => open);
}
