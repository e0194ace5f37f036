using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Bounds.ColumnGeneration;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning;

/// <summary>Works out the bounds of one joint search, beside the search where there are threads for it.</summary>
/// <param name="wavelengths">Null where the plan is to take as few as it can.</param>
/// <param name="limit">The time limit of the whole search. Each kind of bound gets a share of it.</param>
internal sealed class JointBounds(
    Infrastructure infrastructure, Ranking ranking, int? wavelengths, Continuation passes, int threads, TimeSpan? limit, Deadline deadline)
{
    private readonly Problem _problem = infrastructure.Problem;
    private readonly int _slots = infrastructure.Problem.Settings.Usable(wavelengths ?? Limits.Wavelengths);
    private Task<LowerBounds> _simple = null!;
    private Lazy<PathBounds>? _paths;

    /// <inheritdoc cref="PlanOptions.IsTrial"/>
    public bool IsTrial { get; init; }

    /// <inheritdoc cref="PlanOptions.SkipsPathBound"/>
    public bool SkipsPathBound { get; init; }

    /// <summary>Those that hold however many wavelengths are offered.</summary>
    public LowerBounds Simple => _simple.GetAwaiter().GetResult();

    /// <summary>The path LP of the first objective, once the work on its bound has started.</summary>
    public RelaxedProblem? Relaxed =>
        _paths is null || passes.PathBound is null ? null : new(infrastructure, _paths.Value.Requests, _slots, ranking.Order[0]);

    /// <summary>The best bound on each figure alone.</summary>
    public PlanBounds Figures => WithFirst(passes.PathBound?.GetAwaiter().GetResult());

    /// <summary>The same for the search, with nothing blocked.</summary>
    public Score Floor => new(
        Blocked: 0,
        Wavelengths: Math.Max(Figures.Wavelengths ?? 0, infrastructure.Live.TopSlot),
        Regenerators: Figures.Regenerators ?? 0,
        Sites: Figures.Sites ?? 0,
        Cost: infrastructure.Prices.InUnits(Figures.Cost ?? 0));

    public void StartSimple(ReachGraph reach)
    {
        QualityModel quality = infrastructure.PhysicalLayer.Quality;
        LowerBounds Find(CancellationToken stop) => passes.Bounds ??= LowerBounds.Compute(_problem, quality, reach, stop);
        _simple = Run(Find, infrastructure.Parameters.OverlapsBounds);
    }

    public void StartPathLp()
    {
        if (!PathRelaxation.IsAffordable(_problem))
            return;

        // The bound has mode sets of its own, since those are not made to be shared between threads.
        _paths = new(() => new PathBounds(infrastructure.WithOwnModeSets(), Simple.Figures, threads));
        double? Least(CancellationToken stop) => SkipsPathBound ? null : _paths.Value.Least(ranking.Order[0], _slots, stop);
        if (ranking.Order[0] is Objective.Cost or Objective.Regenerators && MayRegenerateOrChooseModes())
            passes.PathBound ??= Run(Least, inBackground: true);
    }

    /// <summary>All the bounds of a finished plan.</summary>
    /// <param name="figures">The plan's, if it serves all that the search could.</param>
    public PlanBounds For(Plan plan, Score? figures)
    {
        if (_paths is null)
            return Simple.Figures;
        if (plan.Blocked.Length > Simple.Figures.LeftOut.Length)
        {
            int slots = _problem.Settings.Usable(plan.Problem.Settings.Wavelengths ?? _slots);
            int served = _problem.Requests.Length - plan.Blocked.Length;
            return IsTrial ? Figures : Figures with { Served = _paths.Value.MostServed(slots, served, deadline.Stop) };
        }

        if (figures is not { } score)
            return Simple.Figures;
        PlanBounds own = FiguresOf(score);

        // The LP keeps two paths apart wherever they can be, and a best effort may not have found how.
        bool isUnderBound = Figures.Of(ranking.Order[0]) > own.Of(ranking.Order[0]);
        bool isLessSafe = isUnderBound && _problem.Settings.Unprotectable == Unprotectable.BestEffort;
        PlanBounds bounds = isLessSafe ? Simple.Figures : Figures;
        double? Later(Objective objective) => Given(objective, own) is { } bound && bound <= own.Of(objective) ? bound : null;
        GivenBounds given = new()
        {
            Regenerators = (int?)Later(Objective.Regenerators),
            Sites = (int?)Later(Objective.Sites),
            Cost = Later(Objective.Cost),
        };
        return bounds with { Given = given == new GivenBounds() ? null : given };
    }

    /// <summary>A bound on a later objective for the search, while those before it stay at a plan's figures.</summary>
    public long GivenFloor(Objective objective, Score score)
    {
        double bound = Given(objective, FiguresOf(score)) ?? 0;
        return objective == Objective.Cost ? infrastructure.Prices.InUnits(bound) : (long)bound;
    }

    /// <summary>Null unless it is of a later objective, and says more than the bound that needs no condition.</summary>
    private double? Given(Objective objective, PlanBounds plan)
    {
        int rank = ranking.Stated.IndexOf(objective);
        if (_paths is null || IsTrial || rank < 1 || objective == Objective.Wavelengths || Figures.Of(objective) >= plan.Of(objective))
            return null;

        // The LP's cost has no common parts, so a limit on it is not a limit on the plan's cost.
        if (!_problem.Equipment.Coherent.CommonParts.IsEmpty && ranking.Stated[..rank].Contains(Objective.Cost))
            return null;
        double? bound = _paths.Value.Given(objective, ranking.Stated[..rank], plan, _slots, deadline.Stop);
        return bound > Figures.Of(objective) ? bound : null;
    }

    private PlanBounds FiguresOf(Score score) => new()
    {
        Wavelengths = score.Wavelengths,
        Regenerators = score.Regenerators,
        Sites = score.Sites,
        Cost = SummaryFigures.RoundCost(infrastructure.Prices.InMoney(score.Cost)),
    };

    private Task<T> Run<T>(Func<CancellationToken, T> compute, bool inBackground)
    {
        T InTime()
        {
            using StageBudget stage = StageBudget.OfTime((limit ?? TimeSpan.MaxValue) / TimeLimitsPerBoundsTime, deadline.Stop);
            return compute(stage.Cancellation);
        }

        return inBackground && threads > 1 ? Task.Run(InTime, CancellationToken.None) : Task.FromResult(InTime());
    }

    private bool MayRegenerateOrChooseModes() =>
        _problem.Grid.IsFlexible || Enumerable.Range(0, _problem.Network.Nodes.Length).Any(node => _problem.RegeneratorLimit(node) > 0);

    private PlanBounds WithFirst(double? bound)
    {
        PlanBounds simple = Simple.Figures;
        if (!(bound > simple.Of(ranking.Order[0])))
            return simple;
        return ranking.Order[0] == Objective.Cost ? simple with { Cost = bound } : simple with { Regenerators = (int)bound.Value };
    }
}
