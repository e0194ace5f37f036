using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Search;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning;

/// <summary>Tells the caller what the joint planner is doing, and of each better plan.</summary>
/// <param name="hasHubStage">Whether hubs are chosen after this search. Its bounds do not hold for that plan, and are not told.</param>
internal sealed class ProgressReporter(IProgress<PlanProgress>? progress, Objective first, bool hasHubStage)
{
    private Score? _reported;

    public PlanBounds? Bounds { get; set; }

    public void Report(string activity) => progress?.Report(new PlanProgress(activity));

    public void ReportBest(Instance instance, Island best)
    {
        if (best.Score == _reported)
            return;
        _reported = best.Score;
        int wanted = instance.Jobs.Take(instance.FirstJobCount).Sum(job => job.Requests.Length);
        int served = instance.Jobs.Where((_, job) => !best.Solution.Committed(job).IsEmpty).Sum(job => job.Requests.Length);
        ReportBest(instance, best.Score, wanted - served);
    }

    public void ReportBest(Instance instance, Score score, int blocked)
    {
        PlanFigures best = new()
        {
            Blocked = blocked,
            Wavelengths = score.Wavelengths,
            Regenerators = score.Regenerators,
            Sites = score.Sites,
            Cost = instance.Prices.InMoney(score.Cost),
        };
        progress?.Report(new PlanProgress("Searching") { Best = best, Bounds = hasHubStage ? null : Bounds, FirstObjective = first });
    }
}
