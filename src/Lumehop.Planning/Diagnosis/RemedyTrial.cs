using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>A plan held fixed under an amended problem. Blocked requests are placed there one at a time, and taken out again.</summary>
internal sealed class RemedyTrial
{
    private readonly PlanBuilder _plan;
    private readonly int[] _requests;
    private readonly TrialBudget _budget;
    private readonly int _mostExtra;
    private readonly ResidualProblem _residual;
    private readonly CandidatePool _walks;
    private readonly IInserter[] _inserters;

    /// <param name="wavelengths">The most channels or slots to try.</param>
    /// <param name="growsPools">Whether any node that can regenerate may gain regenerators.</param>
    public RemedyTrial(PlanBuilder plan, Problem problem, int[] requests, int wavelengths, bool growsPools, TrialBudget budget)
    {
        _budget = budget;
        (_plan, _requests, _mostExtra) = (plan, requests, wavelengths - plan.Wavelengths);
        ProblemSettings settings = problem.Settings with { Wavelengths = wavelengths };
        problem = problem.With(growsPools ? settings with { RegeneratorPools = null } : settings);
        Infrastructure infrastructure = InfrastructureOf(problem);
        Job[] jobs = [.. requests.Select(request => Job.Of(infrastructure, [request]))];
        _residual = new ResidualProblem(plan, infrastructure, jobs, wavelengths);

        int[] Pools(Func<int, bool> grows) =>
            [.. _residual.PoolsLeft.Select((left, node) => grows(node) ? int.MaxValue : Math.Max(0, left))];
        int[][] pools = growsPools
            ? [Pools(node => plan.Problem.RegeneratorLimit(node) > 0), Pools(node => problem.RegeneratorLimit(node) > 0)]
            : [Pools(_ => false)];
        _walks = _residual.FindWalks(pools[^1], budget.Cancellation);
        budget.SpendFibres(Math.Min(ResidualPoolWork, (long)ResidualPoolRounds * jobs.Length * problem.Network.Fibres.Length));
        _inserters = [.. pools.Select(_residual.InserterFor)];
    }

    public static Infrastructure InfrastructureOf(Problem problem) => new(problem, Caution.Default);

    /// <summary>Whether more spectrum could help: there is a walk, on which some format works.</summary>
    public bool HasWalk(int request) => !_walks.Of(_residual.Instance, Array.IndexOf(_requests, request)).IsEmpty;

    /// <summary>The spectrum and regenerators that serve a request, or null if none do. Pools grow before new ones open.</summary>
    public Fit? Try(int request)
    {
        int job = Array.IndexOf(_requests, request);
        foreach (IInserter inserter in _inserters)
        {
            if (Place(inserter, job, _mostExtra) is not { } fit)
                continue;
            for (int tooFew = -1; fit.Remedy.ExtraWavelengths - tooFew > 1;)
            {
                // Small numbers are the usual answer, so they are tried first.
                int extra = Math.Min((2 * tooFew) + 2, (tooFew + fit.Remedy.ExtraWavelengths) / 2);
                if (Place(inserter, job, extra) is { } smaller)
                    fit = smaller;
                else
                    tooFew = extra;
            }

            return fit;
        }

        return null;
    }

    private Fit? Place(IInserter inserter, int job, int extra)
    {
        _budget.SpendMoves(1);
        int slots = _plan.Problem.Settings.Usable(_plan.Wavelengths + extra);
        if (!inserter.TryInsert(job, new InsertionPolicy(InsertionCosts.ForWalks.ByRegenerators(), _walks, slots)))
            return null;
        Placement placement = _residual.Solution[job];
        ImmutableArray<RoutedLightpath>[] paths =
            [.. Enum.GetValues<ConnectionRole>().Select(role => placement.ToRoutedLightpaths(_plan.Problem.Network, role))];
        RoutedLightpath[] lightpaths = [.. paths.SelectMany(path => path)];
        _residual.Solution.Remove(job);
        Remedy remedy = new()
        {
            ExtraWavelengths = extra,
            FullLinks = FullLinksOf(lightpaths),
            ExtraRegenerators = RegeneratorsLacking(paths),
        };
        return new Fit(remedy, _residual.Instance.Problem, lightpaths, paths.Max(path => path.Sum(lit => lit.Route.LengthKm)));
    }

    private ImmutableArray<string> FullLinksOf(RoutedLightpath[] lightpaths)
    {
        Network network = _plan.Problem.Network;
        IEnumerable<int> full = lightpaths.SelectMany(lit => lit.Route.Fibres.Where(fibre => !HasRoom(fibre, lit.Slots.Width)));
        return [.. full.Select(fibre => network.Links[network.Fibres[fibre].Link].Id).Distinct()];
    }

    private ImmutableSortedDictionary<string, int> RegeneratorsLacking(ImmutableArray<RoutedLightpath>[] paths)
    {
        int[] left = _residual.PoolsLeft;
        return paths.SelectMany(PlanBuilder.SitesOf)
            .CountBy(site => site)
            .Where(need => need.Value > left[need.Key])
            .ToImmutableSortedDictionary(need => _plan.Problem.Network.Nodes[need.Key].Name, need => need.Value - left[need.Key]);
    }

    private bool HasRoom(int fibre, int width)
    {
        ReadOnlySpan<ulong> free = _residual.Solution.Occupancy.FreeSlots(fibre);
        for (int slot = 0, run = 0; slot < _plan.Problem.Settings.Usable(_plan.Wavelengths); slot++)
        {
            run = ((free[slot >> 6] >> slot) & 1) == 0 ? 0 : run + 1;
            if (run == width)
                return true;
        }

        return false;
    }
}

/// <summary>How a trial served a request.</summary>
/// <param name="Km">The length of the longer path.</param>
internal sealed record Fit(Remedy Remedy, Problem Problem, RoutedLightpath[] Lightpaths, double Km);
