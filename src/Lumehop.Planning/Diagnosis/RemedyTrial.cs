using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>A plan held fixed under an amended problem. Blocked jobs are placed there, and taken out again.</summary>
internal sealed class RemedyTrial
{
    private readonly PlanBuilder _plan;
    private readonly Network _network;
    private readonly TrialBudget _budget;
    private readonly int _slots;
    private readonly ResidualProblem _residual;
    private readonly CandidatePool _walks;
    private readonly int[][] _pools;
    private readonly Func<IEnumerable<RoutedLightpath>, ResidualProblem> _around;
    private readonly Dictionary<double, ResidualProblem> _withSecondPairs = [];

    /// <param name="carriers">The requests of each job.</param>
    /// <param name="slots">The most channels or slots to try.</param>
    public RemedyTrial(PlanBuilder plan, Problem problem, int[][] carriers, int slots, SiteFreedom freedom, TrialBudget budget)
    {
        (_plan, _network, _budget, _slots) = (plan, problem.Network, budget, slots);
        ProblemSettings settings = problem.Settings with { Wavelengths = slots, MaxFill = 1 };
        problem = problem.With(freedom == SiteFreedom.AsGiven ? settings : settings with { RegeneratorPools = null });
        Infrastructure infrastructure = InfrastructureOf(problem);
        Job[] jobs = [.. carriers.Select(requests => Job.Of(infrastructure, requests))];
        _around = lit => new ResidualProblem(plan, infrastructure, jobs, slots, lit);
        _residual = _around(plan.Lightpaths);
        _pools = PoolsToTry(freedom);
        _walks = _residual.FindWalks(_pools[^1], budget.Cancellation);

        long fibres = _network.Fibres.Length;
        budget.SpendMoves(fibres + problem.Requests.Length);
        budget.SpendFibres(Math.Min(ResidualPoolWork, ResidualPoolRounds * fibres * _residual.Instance.Commodities.Length));
    }

    public static Infrastructure InfrastructureOf(Problem problem) => new(problem, Caution.Default);

    /// <summary>Whether more spectrum could help: there is a walk, on which some format works.</summary>
    public bool HasWalk(int job) => !_walks.Of(_residual.Instance, job).IsEmpty;

    public int WidestFormat(int job) =>
        _residual.Instance.Jobs[job].ModeSets.SelectMany(modes => modes.Formats).Max(format => format.Width);

    /// <summary>Places as many of the jobs together as it can, and says what that took. Null if it places none.</summary>
    public Fit? Try(int[] jobs) => Try(_residual, jobs);

    /// <summary>The same, where each link that is at least so full has a second, empty fibre pair beside it.</summary>
    public Fit? TryWithSecondPairs(int[] jobs, double fill)
    {
        if (!_withSecondPairs.TryGetValue(fill, out ResidualProblem? residual))
        {
            _budget.SpendMoves(_plan.Problem.Requests.Length);
            residual = _withSecondPairs[fill] = _around(SecondPairs.StillInTheWay(_plan, fill));
        }

        if (Try(residual, jobs) is not { } fit)
            return null;

        // A lightpath keeps to the old pair where its slots are free there, unless it would then disturb a lit one.
        bool sparesNeighbours = _plan.Problem.Settings.Load == ChannelLoad.Actual;
        IEnumerable<int> doubled = fit.Paths.SelectMany(path => path)
            .SelectMany(lit => lit.Route.Fibres.Where(fibre => sparesNeighbours || !IsFree(fibre, lit.Slots)));
        return fit with { Remedy = fit.Remedy with { DoubledLinks = LinksOf(doubled) } };
    }

    private Fit? Try(ResidualProblem residual, int[] jobs)
    {
        LowestPlacement placement = new(residual, _walks, _pools, _slots, _budget);
        int top = _plan.Problem.Settings.Usable(_plan.Wavelengths);
        List<int> placed = [];
        foreach (int job in jobs.TakeWhile(_ => !_budget.IsSpent))
        {
            if (!placement.TryPlace(job, top))
                continue;
            placed.Add(job);
            top = Math.Max(top, placement.TopOf(job));
        }

        ImmutableArray<RoutedLightpath>[] paths = [.. placed.SelectMany(placement.PathsOf)];
        placed.ForEach(job => residual.Solution.Remove(job));
        if (placed.Count == 0)
            return null;
        int served = placed.Sum(job => residual.Instance.Jobs[job].Requests.Length);
        return new Fit(RemedyFor(paths, top), residual.Instance.Problem, paths, placed.Count, served);
    }

    /// <summary>The pools of each inserter. Those that exist grow before new ones open.</summary>
    private int[][] PoolsToTry(SiteFreedom freedom)
    {
        int[] Pools(Func<int, bool> grows) =>
            [.. _residual.PoolsLeft.Select((left, node) => grows(node) ? int.MaxValue : Math.Max(0, left))];
        int[] enlarged = Pools(node => _plan.Problem.RegeneratorLimit(node) > 0);
        int[] anywhereAllowed = Pools(node => PossibleSites.Include(_network, node));
        return freedom switch
        {
            SiteFreedom.AsGiven => [Pools(_ => false)],
            SiteFreedom.LargerPools => [enlarged, anywhereAllowed],
            _ => [enlarged, anywhereAllowed, Pools(node => _network.Nodes[node].Type != NodeType.Ila)],
        };
    }

    /// <summary>The fill is raised before any fibre gets more channels, since that buys nothing.</summary>
    private Remedy RemedyFor(ImmutableArray<RoutedLightpath>[] paths, int top)
    {
        (ProblemSettings settings, int offered) = (_plan.Problem.Settings, _plan.Wavelengths);
        bool needsFill = settings.MaxFill < 1 && top > settings.Usable(offered);
        int[] left = _residual.PoolsLeft;
        KeyValuePair<int, int>[] lacking = [.. paths.SelectMany(PlanBuilder.SitesOf).CountBy(site => site)
            .Where(need => need.Value > left[need.Key])];
        string NameOf(KeyValuePair<int, int> need) => _network.Nodes[need.Key].Name;
        return new Remedy
        {
            MaxFill = needsFill ? Math.Min(1, Math.Ceiling(100.0 * top / offered) / 100) : null,
            ExtraWavelengths = Math.Max(0, top - offered),
            FullLinks = FullLinksOf(paths.SelectMany(path => path)),
            RegeneratingNodes = [.. lacking.Where(need => !_network.Nodes[need.Key].CanRegenerate).Select(NameOf)],
            ExtraRegenerators = lacking.Where(_ => settings.RegeneratorPools is not null)
                .ToImmutableSortedDictionary(NameOf, need => need.Value - left[need.Key]),
        };
    }

    private ImmutableArray<string> FullLinksOf(IEnumerable<RoutedLightpath> lightpaths) =>
        LinksOf(lightpaths.SelectMany(lit => lit.Route.Fibres.Where(fibre => !HasRoom(fibre, lit.Slots.Width))));

    private ImmutableArray<string> LinksOf(IEnumerable<int> fibres) =>
        [.. fibres.Select(fibre => _network.Links[_network.Fibres[fibre].Link].Id).Distinct()];

    private bool IsFree(int fibre, SlotRange slots) => _residual.IsFree(fibre, slots.First - 1, slots.Width);

    private bool HasRoom(int fibre, int width) => _residual.HasRoom(fibre, width, _plan.Problem.Settings.Usable(_plan.Wavelengths));
}
