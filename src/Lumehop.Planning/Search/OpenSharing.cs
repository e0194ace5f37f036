using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>Gives the islands alternative jobs, with their walks, where the first plan shows that other sharing can matter.</summary>
internal static class OpenSharing
{
    /// <summary>The context and the first plan to search from. They are the given ones if sharing is to stay as it is.</summary>
    public static (SearchContext Context, FirstPlan First) For(
        SearchContext context, FirstPlan first, long seed, int threads, CancellationToken stop)
    {
        if (!CanMatter(context, first.Island.Score) || stop.IsCancellationRequested)
            return (context, first);
        if (AlternativeJobs.AddTo(context.Instance, ByUrgency(context, first.Island.Solution), stop) is not { } instance)
            return (context, first);
        CandidatePool pool = PoolFor(instance, context.Pool, seed, threads, stop);
        if (stop.IsCancellationRequested)
            return (context, first);

        SearchContext open = context with { Instance = instance, Pool = pool };
        Island island = new(open, first.Slots, seed);
        island.StartFrom(first.Island.Solution);
        return (open, new FirstPlan(island, first.Slots));
    }

    /// <summary>The first packing goes by price or by regenerators, which is enough for a large problem that has room for it.</summary>
    private static bool CanMatter(SearchContext context, Score first)
    {
        bool suitsObjective = context.Ranking.Order[0] is Objective.Cost or Objective.Regenerators;
        bool isSmall = context.Instance.JobCount <= JobsToAlwaysRepack;
        return context.Instance.Problem.Grid.IsFlexible && (isSmall || !suitsObjective || !context.ServesAll(first));
    }

    /// <summary>The jobs that have walks: first those left out, then those that regenerate or lie highest, as the objective asks.</summary>
    private static int[] ByUrgency(SearchContext context, Solution solution)
    {
        bool bySites = context.Ranking.Order[0] == Objective.Sites;
        return
        [
            .. from job in Enumerable.Range(0, solution.JobCount)
               where !context.Pool.Of(context.Instance, job).IsEmpty
               let burden = bySites ? solution.Usage.Regenerators.SpentBy(job) : solution[job].TopSlot
               orderby solution[job].IsEmpty descending, burden descending
               select job,
        ];
    }

    /// <summary>The known commodities keep their numbers and their walks, so only the new ones are searched for.</summary>
    private static CandidatePool PoolFor(Instance instance, CandidatePool known, long seed, int threads, CancellationToken stop)
    {
        Job[] jobs = [.. instance.Jobs.Where((_, job) => instance.CommodityOfJob[job] >= known.Candidates.Length)];
        CandidatePoolBuilder builder = new(new Instance(instance.Infrastructure, jobs), known.Sites, known.Duals, seed);
        CandidatePool added = builder.Build(AlternativesPoolWork, instance.Parameters.PoolRounds, threads, stop, stop);
        return known with
        {
            Candidates = [.. known.Candidates, .. added.Candidates],
            Rules = [.. known.Rules, .. added.Rules],
            Pairs = [.. known.Pairs, .. added.Pairs],
        };
    }
}
