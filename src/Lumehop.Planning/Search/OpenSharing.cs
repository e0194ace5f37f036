using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>Gives the islands alternative jobs, with their walks, where a plan shows that other sharing can matter.</summary>
internal static class OpenSharing
{
    /// <summary>The context to go on in. Null if sharing is to stay as it is.</summary>
    public static SearchContext? For(Island best, long seed, int threads, CancellationToken stop)
    {
        SearchContext context = best.Context;
        if (!CanMatter(context, best.Score) || stop.IsCancellationRequested)
            return null;
        if (AlternativeJobs.AddTo(context.Instance, ByUrgency(context, best.Solution), stop) is not { } instance)
            return null;
        CandidatePool pool = PoolFor(instance, context.Pool, seed, threads, stop);
        return stop.IsCancellationRequested ? null : context with { Instance = instance, Pool = pool };
    }

    /// <summary>Whether the problem is small, or most of its requests share a carrier.</summary>
    public static bool IsWorthAtOnce(Instance instance)
    {
        int alone = instance.Jobs.Count(job => job.Requests.Length == 1);
        return instance.JobCount <= JobsToAlwaysRepack || 2 * alone < instance.Jobs.Sum(job => job.Requests.Length);
    }

    /// <summary>The first packing goes by price or regenerators, which is enough for a large problem with room and no stock.</summary>
    private static bool CanMatter(SearchContext context, Score score)
    {
        bool suitsObjective = context.Ranking.Order[0] is Objective.Cost or Objective.Regenerators;
        bool isSmall = context.Instance.JobCount <= JobsToAlwaysRepack;
        bool hasStock = context.Instance.Prices.Stock is not null;
        return context.Instance.Problem.Grid.IsFlexible && (isSmall || hasStock || !suitsObjective || !context.ServesAll(score));
    }

    /// <summary>The jobs that have walks: first those left out, then those that regenerate or lie highest, as the objective asks.</summary>
    private static int[] ByUrgency(SearchContext context, Solution solution)
    {
        bool bySites = context.Ranking.Order[0] == Objective.Sites;
        return
        [
            .. from job in Enumerable.Range(0, solution.JobCount)
               where !context.Pool.Of(context.Instance, job).IsEmpty && context.Instance.Jobs[job].Home is null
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
