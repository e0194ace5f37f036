using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Loose waypoints give way to being served, and so to protection and disjointness.</summary>
internal static class LooseWaypoints
{
    /// <summary>The jobs, where each whose wishes leave no walk for it or for a rival drops them. Null if there is none such.</summary>
    public static Job[]? WithoutThoseThatBlock(Instance instance, CandidatePool candidatePool)
    {
        Candidates CandidatesOf(int job) => candidatePool.Candidates[instance.CommodityOfJob[job]];
        bool Excludes(int job, DisjointPartner partner) =>
            !CandidatesOf(partner.Job).IsEmpty && CandidatesOf(job).Entries.All(mine => CandidatesOf(partner.Job).Entries.All(theirs => partner.Bars(instance.PhysicalLayer, theirs.Walk.Fibres, mine.Walk.Fibres)));
        HashSet<int> dropping = [];
        foreach (int job in Enumerable.Range(0, instance.JobCount).Where(job => instance.Commodities[instance.CommodityOfJob[job]].Rules.Wishes.Any()))
        {
            // Of two rivals, one giving way may be enough.
            if (CandidatesOf(job).IsEmpty || instance.PartnersOf[job].Any(partner => !dropping.Contains(partner.Job) && Excludes(job, partner)))
                dropping.Add(job);
        }

        return dropping.Count == 0 ? null : [.. instance.Jobs.Select((job, index) => dropping.Contains(index) ? job with { DropsLooseWaypoints = true } : job)];
    }
}
