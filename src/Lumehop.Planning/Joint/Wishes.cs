using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>Loose waypoints give way to being served, and so to protection and disjointness.</summary>
internal static class Wishes
{
    /// <summary>The jobs, where each whose wishes leave no walk for it or for a rival drops them. Null if there is none such.</summary>
    public static Job[]? WithoutThoseThatBlock(Workload workload, Catalogue catalogue)
    {
        Menu MenuOf(int job) => catalogue.Menus[workload.KindOfJob[job]];
        bool Excludes(int job, Rival rival) =>
            !MenuOf(rival.Job).IsEmpty && MenuOf(job).Entries.All(mine => MenuOf(rival.Job).Entries.All(theirs => rival.Bars(workload.Medium, theirs.Walk.Fibres, mine.Walk.Fibres)));
        HashSet<int> dropping = [];
        foreach (int job in Enumerable.Range(0, workload.JobCount).Where(job => workload.Kinds[workload.KindOfJob[job]].Rules.Wishes.Any()))
        {
            // Of two rivals, one giving way may be enough.
            if (MenuOf(job).IsEmpty || workload.RivalsOf[job].Any(rival => !dropping.Contains(rival.Job) && Excludes(job, rival)))
                dropping.Add(job);
        }

        return dropping.Count == 0 ? null : [.. workload.Jobs.Select((job, index) => dropping.Contains(index) ? job with { DropsWishes = true } : job)];
    }
}
