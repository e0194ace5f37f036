using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Search.Sites;

/// <summary>Rates sites by the fewest regenerators in the reach graph.</summary>
internal sealed class ReachSiteModel : ISiteModel
{
    private const int Far = 1 << 20;

    private readonly int _words;
    private readonly (ReachGraph Reach, int Source, (int Target, int Jobs)[] Targets)[] _traffic;
    private readonly int _pairs;

    /// <param name="commodities">The indexes of the commodities that count.</param>
    public ReachSiteModel(Instance instance, Func<Commodity, ReachGraph> reachOf, IEnumerable<int> commodities)
    {
        _words = (instance.PhysicalLayer.NodeCount + 63) / 64;
        _traffic =
        [
            .. from index in commodities
               let commodity = instance.Commodities[index]
               let reach = reachOf(commodity)
               where !reach.Joins(commodity.From, commodity.To)
               group (commodity.To, instance.JobsOfCommodity[index]) by (Reach: reach, commodity.From) into source
               select (source.Key.Reach, source.Key.From, source.ToArray()),
        ];
        _pairs = _traffic.Sum(source => source.Targets.Length);
    }

    public long WorkToRate(int sites) => 1 + ((long)_traffic.Length * sites * (2 + (_words / 2))) + (2 * _pairs);

    public (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites)
    {
        (ulong[] reached, ulong[] next) = (new ulong[_words], new ulong[_words]);
        int[] unvisited = new int[sites.Count];
        (long stranded, long regenerators) = (0, 0);
        foreach ((ReachGraph reach, int source, (int Target, int Jobs)[] targets) in _traffic)
        {
            reach.Row(source).CopyTo(reached);
            int count = 0;
            foreach (int site in sites)
                unvisited[count++] = site;
            for (int before = Far; count < before;)
            {
                // Each job that is not there yet takes one more regenerator.
                long waiting = 0;
                foreach ((int target, int jobs) in targets)
                    waiting += NodeSet.Has(reached, target) ? 0 : jobs;
                if (waiting == 0)
                    break;
                before = count;
                count = Spread(reach, reached, next, unvisited.AsSpan(0, count));
                regenerators += waiting;
                stranded += count == before ? waiting : 0;
            }
        }

        return (stranded, regenerators);
    }

    /// <summary>Adds all that the sites reached so far can reach, and returns how many sites are still unvisited.</summary>
    private static int Spread(ReachGraph reach, ulong[] reached, ulong[] next, Span<int> unvisited)
    {
        reached.CopyTo(next, 0);
        int left = 0;
        foreach (int site in unvisited)
        {
            if (!NodeSet.Has(reached, site))
            {
                unvisited[left++] = site;
                continue;
            }

            ReadOnlySpan<ulong> row = reach.Row(site);
            for (int word = 0; word < row.Length; word++)
                next[word] |= row[word];
        }

        next.CopyTo(reached, 0);
        return left;
    }
}
