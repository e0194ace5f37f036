using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Physics.Ook;

namespace Lumehop.Physics;

/// <summary>The amplifier sites that a model has put inside a link, where the input lists none.</summary>
internal readonly record struct AssumedAmplifiers(Link Link, int Sites)
{
    /// <summary>For each link that has any. The two directions share their sites.</summary>
    public static AssumedAmplifiers[] In(Problem problem)
    {
        int[] sites = problem.Settings.Qot switch
        {
            QotModel.Coherent => SitesByLink(new CoherentModel(problem).Design),
            QotModel.Ook => [.. problem.Network.Links.Select(link => OokSites(problem, link))],
            _ => [],
        };
        return [.. problem.Network.Links.Zip(sites, (link, count) => new AssumedAmplifiers(link, count)).Where(link => link.Sites > 0)];
    }

    private static int OokSites(Problem problem, Link link) => KnownSpans.Of(problem.Network, link, problem.Settings.Rules) is null
        ? OokFibre.SpanCount(problem.Network, link, problem.Equipment.Ook.LineOf(link.Id), problem.Settings.Rules) - 1
        : 0;

    private static int[] SitesByLink(DesignedNetwork design)
    {
        int[] sites = new int[design.Network.Links.Length];
        foreach ((int index, Fibre fibre) in design.Network.Fibres.Index())
        {
            int assumed = design.ElementsOf(index).Count(element => element.Amplifiers is [{ IsAssumed: true }, ..]);
            sites[fibre.Link] = Math.Max(sites[fibre.Link], assumed);
        }

        return sites;
    }
}
