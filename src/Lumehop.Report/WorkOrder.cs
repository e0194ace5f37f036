using Lumehop.Model;
using Lumehop.Report.Changes;
using Lumehop.Report.Wording;

namespace Lumehop.Report;

/// <summary>The work that turns the network of one plan into that of another, in an order in which each step leaves it valid.</summary>
public sealed class WorkOrder
{
    private const int MostNamed = 20;

    /// <summary>Both plans are as the checker passed and scored them.</summary>
    internal WorkOrder(Plan before, Plan after, CancellationToken cancellation = default)
    {
        (Pair, Purchases) = (new PlanPair(before, after), new ChangeCost(before, after));
        (StepLog log, TransitQuality quality) = (new(Pair), new(Pair));
        if (LineWork.Of(before.Problem, after.Problem).ToArray() is [_, ..] built)
            log.Build(built);
        MoveScheduler.Schedule(Pair, Purchases, quality, log, cancellation);
        Steps = log.Steps;
        Notes = [.. Describe(quality)];
    }

    public ImmutableArray<WorkStep> Steps { get; }

    /// <summary>What has to be bought, as <see cref="PlanDifference.Cost"/> counts it.</summary>
    public double Cost => Purchases.Total;

    /// <summary>What those who do the work have to know, in sentences.</summary>
    public ImmutableArray<string> Notes { get; }

    internal PlanPair Pair { get; }

    internal ChangeCost Purchases { get; }

    internal ImmutableArray<SiteTask> SiteTasks => SiteWork.Of(Steps, Purchases, Pair.After.Problem.Equipment.Coherent);

    /// <summary>The ids of the services that some step interrupts.</summary>
    internal ImmutableArray<string> Interrupted => [.. Steps.SelectMany(step => step.Interrupted).Distinct()];

    /// <summary>The ids of the services that the earlier plan serves and the later one blocks.</summary>
    internal ImmutableArray<string> Lost => [.. Services(WorkStepKind.Remove).Intersect(Pair.After.Blocked.Select(blocked => blocked.Id))];

    /// <summary>Any two plans will do. Circuits are matched by their light and cards, and services by their id and ends.</summary>
    /// <exception cref="ModelException">A plan is not valid.</exception>
    public static WorkOrder Between(Plan before, Plan after, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return new WorkOrder(ValidPlan.Of(before), ValidPlan.Of(after), cancellation);
    }

    /// <summary>Whether a service of both scored plans changes a path.</summary>
    internal static bool MovesAny(Plan before, Plan after) =>
        new PlanPair(before, after).Paths.Any(path => path.Continues && !path.IsUnchanged);

    /// <summary>The ids of the services that steps of one kind touch.</summary>
    internal ImmutableArray<string> Services(WorkStepKind kind) => [.. Steps
        .Where(step => step.Kind == kind)
        .SelectMany(step => step.Actions)
        .SelectMany(action => action.Paths, (_, path) => path.Path.Id)
        .Distinct()];

    private IEnumerable<string> Describe(TransitQuality quality)
    {
        if (Lost is [_, ..] lost)
            yield return $"The later plan blocks these services, so they are disconnected for good: {Words.Some(lost, MostNamed)}.";
        if (!quality.WeakAtStart.IsEmpty)
        {
            string names = Words.Some([.. quality.WeakAtStart.Select(circuit => circuit.Name)], MostNamed);
            yield return $"On the later plan's line, these circuits are under their margin until they are taken down: {names}.";
        }

        if (Steps.Any(step => step.Actions.Any(action => action.Kind == WorkActionKind.Switch)))
            yield return "A switch between two lit circuits is not counted as an interruption. Its hit depends on the client equipment.";
        if (Steps.Any(step => step.Kind == WorkStepKind.Move) && !Purchases.Lines.IsEmpty)
            yield return "Have all purchases on site before the first step: a move may borrow the card of a new service.";
        if (Pair.After.Blocked.Length - Lost.Length is > 0 and var blocked)
            yield return $"The later plan leaves {Words.Count(blocked, "new connection")} blocked, for which nothing is done.";
    }
}
