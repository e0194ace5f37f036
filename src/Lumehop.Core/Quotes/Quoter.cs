using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;

namespace Lumehop;

/// <summary>
/// Offers ways to serve one more request on a live network. It is built once for a plan, and then any number of threads may ask it
/// at once. A quote changes nothing, so two quotes may offer the same spectrum or stock.
/// </summary>
public sealed class Quoter
{
    private const int MostOptions = 3;

    // The search does not price the catalogue's common parts, so for each option the checker prices a few of its best ways.
    private const int WaysPriced = 3;

    // The checker may fault a way that the search's quick view of the physics passed.
    private const int MostRejected = 8;

    private const string QuotedNote = "This plan is one option of a quote, so it states no bounds.";

    private readonly Problem _live;
    private readonly Contraction? _sections;
    private readonly HashSet<string> _takenIds;

    /// <param name="plan">The live network, as <see cref="Growth.BuildProblem"/> takes it.</param>
    /// <param name="options">What differs from the plan, such as more stock.</param>
    /// <exception cref="InputException">A live circuit is invalid, or the options do not fit.</exception>
    public Quoter(Plan plan, GrowthOptions? options = null)
    {
        // A quote buys no fibre.
        LoadedProblem live = Growth.BuildProblem(plan, [], options is null ? null : options with { Candidates = [] });
        (_live, Warnings) = (live.Problem.With(live.Problem.Settings with { MayMove = 0 }), live.Warnings);
        _sections = _live.Network.HasHuts ? new Contraction(_live, last: null) : null;
        _takenIds = [.. plan.Problem.Requests.Concat(_live.Requests).SelectMany(request => DemandParts.Stems(request.Id))];
        _takenIds.UnionWith(_live.Demands.Select(demand => demand.Id));
        FreeId = Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"quote-{number}")).First(IsFree);
    }

    /// <summary>An id that no demand of the plan has, for a request that needs none of its own.</summary>
    public string FreeId { get; }

    /// <summary>What is worth knowing of the live network.</summary>
    public ImmutableArray<InputError> Warnings { get; }

    /// <summary>The same request always gets the same answer.</summary>
    /// <param name="request">A demand for one connection, with an id that is not live.</param>
    /// <exception cref="ModelException">The request does not fit the network, the equipment or the model.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Quote Quote(Demand request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        Problem problem = ProblemWith(request);
        Contraction? sections = _sections is null ? null : new Contraction(problem, _sections);
        Plan Stated(Plan plan) => sections?.Expand(plan) ?? plan;
        WayFinder finder = new(sections?.Problem ?? problem, cancellation);
        (List<Plan> plans, int rejected) = Choose(finder, Stated, cancellation);
        if (plans.Count == 0 && rejected == 0)
            return new Quote(request, [], Stated(finder.Refusal()).Blocked[0]);

        // Only a whole run knows how to plan again with more caution.
        if (plans.Count == 0)
            plans.Add(Planner.Solve(problem, new PlanOptions { Iterations = 0, Threads = 1 }, cancellation));
        cancellation.ThrowIfCancellationRequested();
        IEnumerable<Plan> served = plans.Where(plan => plan.Blocked.IsEmpty).OrderBy(plan => plan.Summary!.PurchaseCost);
        return new Quote(request, [.. served.Select(plan => new QuoteOption(plan, request))], plans[0].Blocked.FirstOrDefault());
    }

    /// <summary>Takes the cheapest way that the checker passes, then the cheapest that is unlike it, and so on.</summary>
    private static (List<Plan> Plans, int Rejected) Choose(WayFinder finder, Func<Plan, Plan> stated, CancellationToken cancellation)
    {
        (List<Plan> plans, List<Footprint> known, HashSet<Way> rejected) = ([], [], []);
        Dictionary<Way, (Plan Plan, double Cost)> priced = [];
        (Plan Plan, double Cost) Priced(Way way)
        {
            if (priced.TryGetValue(way, out (Plan, double) earlier))
                return earlier;
            Plan plan = stated(way.ToPlan()) with { Provenance = new Provenance(PlanOptions.Joint) { Notes = [QuotedNote] } };
            return priced[way] = (plan, SummaryFigures.RoundCost(Purchases.Of(plan).Sum(line => line.Total)));
        }

        while (plans.Count < MostOptions && rejected.Count < MostRejected)
        {
            cancellation.ThrowIfCancellationRequested();
            if (finder.Unlike(known).Except(rejected).Take(WaysPriced).MinBy(way => Priced(way).Cost) is not { } cheapest)
                break;
            CheckResult result = PlanChecker.Check(Priced(cheapest).Plan);
            if (!result.IsValid && result.Violations.All(violation => violation.Kind == ViolationKind.Quality))
            {
                rejected.Add(cheapest);
                continue;
            }

            plans.Add(Planner.Checked(result));
            known.Add(cheapest.Footprint);
        }

        return (plans, rejected.Count);
    }

    private bool IsFree(string id) => !_takenIds.Contains(id);

    private Problem ProblemWith(Demand request)
    {
        if (request.Count != 1)
            throw new ModelException("A quote is for one connection. Plan several as growth.");
        if (_live.IsLive(request.Id) || _live.Demands.Any(demand => demand.Id == request.Id))
            throw new ModelException($"The id '{request.Id}' is live already. Give the request an id of its own, such as '{FreeId}'.");
        if (!_live.Grid.IsFlexible && request is not { Gbps: null, Mode: null })
        {
            string cause = $"The {KebabCase.Of(_live.Settings.Qot)} model plans whole wavelengths.";
            throw new ModelException($"{cause} Leave out the {(request.Gbps is null ? "mode" : "rate")}.");
        }

        Problem problem = _live.With([.. _live.Demands, request], _live.DisjointGroups);
        Planner.Accepted(problem, new PlanOptions());
        return problem;
    }
}
