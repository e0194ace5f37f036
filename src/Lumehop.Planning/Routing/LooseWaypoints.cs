using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Loose waypoints give way to being served, and so to protection and disjointness.</summary>
internal static class LooseWaypoints
{
    /// <summary>
    /// The jobs, less the loose waypoints that leave no walk for their job or for a disjoint partner. Null if there are none such.
    /// </summary>
    public static Job[]? WithoutThoseThatBlock(Instance instance, CandidatePool pool)
    {
        HashSet<int> dropping = [];
        foreach (int job in Enumerable.Range(0, instance.JobCount).Where(job => instance.CommodityOf(job).Rules.LooseWaypoints.Any()))
        {
            // Of two partners, one giving way may be enough.
            IEnumerable<DisjointPartner> partners = instance.PartnersOf[job].Where(partner => !dropping.Contains(partner.Job));
            if (pool.Of(instance, job).IsEmpty || partners.Any(partner => Excludes(instance, pool, job, partner)))
                dropping.Add(job);
        }

        if (dropping.Count == 0)
            return null;
        return [.. instance.Jobs.Select((job, index) => dropping.Contains(index) ? job with { DropsLooseWaypoints = true } : job)];
    }

    private static bool Excludes(Instance instance, CandidatePool pool, int job, DisjointPartner partner)
    {
        Candidates.Entry[] theirs = pool.Of(instance, partner.Job).Entries;
        bool MeetsAll(Walk walk) => theirs.All(other => partner.Bars(instance.PhysicalLayer, other.Walk.Fibres, walk.Fibres));
        return theirs.Length > 0 && pool.Of(instance, job).Entries.All(entry => MeetsAll(entry.Walk));
    }
}
