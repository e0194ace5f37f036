using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>A draft's lightpaths, fixed, under an amended problem. Blocked requests are placed there one at a time, and taken out again.</summary>
internal sealed class RemedyTrial
{
    private readonly PlanBuilder _builder;
    private readonly int[] _left;
    private readonly int[] _requests;
    private readonly int _mostExtra;
    private readonly Instance _instance;
    private readonly Solution _solution;
    private readonly CandidatePool _candidatePool;
    private readonly WalkInserter[] _inserters;

    /// <param name="wavelengths">The most channels or slots to try.</param>
    /// <param name="growsPools">Whether any node that can regenerate may gain regenerators.</param>
    public RemedyTrial(PlanBuilder builder, Problem problem, int[] requests, int wavelengths, bool growsPools)
    {
        (_builder, _requests, _mostExtra) = (builder, requests, wavelengths - builder.Wavelengths);
        problem = problem.With(problem.Settings with { Wavelengths = wavelengths, RegeneratorPools = growsPools ? null : problem.Settings.RegeneratorPools });
        Infrastructure infrastructure = InfrastructureOf(problem);
        ResidualProblem residual = new(builder, infrastructure, [.. requests.Select(request => Job.Of(infrastructure, [request]))], wavelengths);
        (_instance, _solution, _left) = (residual.Instance, residual.Solution, residual.PoolsLeft);

        int[] Pools(Func<int, bool> grows) => [.. Enumerable.Range(0, infrastructure.PhysicalLayer.NodeCount).Select(node => grows(node) ? int.MaxValue : Math.Max(0, _left[node]))];
        int[][] pools = growsPools ? [Pools(node => builder.Problem.RegeneratorLimit(node) > 0), Pools(node => problem.RegeneratorLimit(node) > 0)] : [Pools(_ => false)];
        _candidatePool = residual.FindWalks(pools[^1], CancellationToken.None);
        SeededRandom random = new(1);
        _inserters = [.. pools.Select(sizes => new WalkInserter(_instance, _solution, new ResourceLimits(_solution, sizes, random), _candidatePool, random) { InsertionCosts = InsertionCosts.ForWalks.ByRegenerators() })];
    }

    public static Infrastructure InfrastructureOf(Problem problem) => new(problem, QualityModel.For(problem), Caution.Default);

    /// <summary>Whether more spectrum could help: there is a walk, on which some format works.</summary>
    public bool HasWalk(int request) => !_candidatePool.Candidates[_instance.CommodityOfJob[Array.IndexOf(_requests, request)]].IsEmpty;

    /// <summary>The spectrum and regenerators that serve a request, or null if none do. Existing pools grow before new ones open.</summary>
    public Fit? Try(int request)
    {
        int job = Array.IndexOf(_requests, request);
        foreach (WalkInserter inserter in _inserters)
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

    private Fit? Place(WalkInserter inserter, int job, int extra)
    {
        Network network = _builder.Problem.Network;
        _solution.Occupancy.Limit = _builder.Problem.Settings.Usable(_builder.Wavelengths + extra);
        if (!inserter.TryInsert(job, mayEvict: false))
            return null;
        ImmutableArray<RoutedLightpath>[] paths = [.. Enum.GetValues<ConnectionRole>().Select(role => _solution[job].ToRoutedLightpaths(network, role))];
        RoutedLightpath[] lightpaths = [.. paths.SelectMany(path => path)];
        _solution.Remove(job);
        Remedy remedy = new()
        {
            ExtraWavelengths = extra,
            FullLinks = [.. lightpaths.SelectMany(lit => lit.Route.Fibres.Where(fibre => !HasRoom(fibre, lit.Slots.Width))).Select(fibre => network.Links[network.Fibres[fibre].Link].Id).Distinct()],
            ExtraRegenerators = paths.SelectMany(PlanBuilder.SitesOf).CountBy(site => site).Where(need => need.Value > _left[need.Key])
                .ToImmutableSortedDictionary(need => network.Nodes[need.Key].Name, need => need.Value - _left[need.Key]),
        };
        return new Fit(remedy, _instance.Problem, lightpaths, paths.Max(path => path.Sum(lit => lit.Route.LengthKm)));
    }

    private bool HasRoom(int fibre, int width)
    {
        ReadOnlySpan<ulong> free = _solution.Occupancy.FreeSlots(fibre);
        for (int slot = 0, run = 0; slot < _builder.Problem.Settings.Usable(_builder.Wavelengths); slot++)
        {
            run = ((free[slot >> 6] >> slot) & 1) == 0 ? 0 : run + 1;
            if (run == width)
                return true;
        }

        return false;
    }
}

/// <param name="Km">The length of the longer path that served the request.</param>
internal sealed record Fit(Remedy Remedy, Problem Problem, RoutedLightpath[] Lightpaths, double Km);
