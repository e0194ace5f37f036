using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop;

/// <summary>
/// One year's problem, in which each candidate that a later year would buy anyway costs only what it takes to bring it forward:
/// its price now, less its price then.
/// </summary>
internal sealed class EarlyOffer
{
    // Without a floor, steady prices would have a candidate bought years early to save next to nothing.
    private const double LeastShareOfPrice = 0.01;

    private readonly Problem _problem;
    private readonly ImmutableArray<Candidate> _offered;

    /// <param name="problem">The year's problem at true prices.</param>
    /// <param name="needed">The year by which each candidate is needed, under its <see cref="KeyOf"/>.</param>
    public EarlyOffer(Problem problem, int year, Dictionary<Candidate, int> needed, Horizon horizon)
    {
        Candidate Offer(Candidate candidate)
        {
            if (!needed.TryGetValue(KeyOf(candidate), out int later) || later <= year)
                return candidate;
            return new PriceScaling(Math.Max(LeastShareOfPrice, 1 - horizon.PriceFactor(year, later))).Of(candidate);
        }

        _problem = problem;
        _offered = [.. problem.Candidates.Select(Offer)];
    }

    /// <summary>Whether every candidate has its true price.</summary>
    public bool IsPlain => _offered.SequenceEqual(_problem.Candidates);

    /// <summary>What the search is given.</summary>
    public Problem Problem => IsPlain ? _problem : With(_problem, _offered, _problem.Bought);

    /// <summary>The same in every year.</summary>
    public static Candidate KeyOf(Candidate candidate) => candidate with { Price = 0 };

    public bool IsSameAs(EarlyOffer other) => _problem == other._problem && _offered.SequenceEqual(other._offered);

    /// <summary>Whether a plan of <see cref="Problem"/> bought something below its true price.</summary>
    public bool IsTakenBy(Plan plan) => plan.Problem.Bought.Any(bought => TruePriced(bought) != bought);

    /// <summary>A plan of <see cref="Problem"/> at true prices, as the checker scores it.</summary>
    public Plan Restate(Plan plan)
    {
        if (IsPlain)
            return plan;
        Problem made = plan.Problem;
        Candidate[] early = [.. made.Bought.Where(bought => TruePriced(bought) != bought)];
        string[] notes = early.Length == 0 ? [] : [$"Bought with later years in view: {string.Join<Candidate>(", ", early)}."];

        // No true price is lower, so the bound on cost still holds. The given bounds rest on the plan's cost as it was, and go.
        return Planner.Checked(PlanChecker.Check(plan with
        {
            Problem = With(made, [.. made.Candidates.Select(TruePriced)], [.. made.Bought.Select(TruePriced)]),
            Summary = null,
            Bounds = plan.Bounds is { } bounds ? bounds with { Given = null } : null,
            Provenance = plan.Provenance is { } how ? how with { Notes = [.. how.Notes, .. notes] } : null,
        }));
    }

    private static Problem With(Problem problem, ImmutableArray<Candidate> offer, ImmutableArray<Candidate> bought) =>
        problem.On(new Plant(problem.Network, problem.Equipment), offer, bought, problem.Built);

    // What the caller bought outright was never on offer.
    private Candidate TruePriced(Candidate offered) => _offered.IndexOf(offered) is >= 0 and int at ? _problem.Candidates[at] : offered;
}
