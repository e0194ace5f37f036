using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Blocking;

/// <summary>A draft's lightpaths, fixed, under an amended problem. Blocked requests are placed there one at a time, and taken out again.</summary>
internal sealed class Bench
{
    private readonly Draft _draft;
    private readonly int[] _left;
    private readonly int[] _requests;
    private readonly int _mostExtra;
    private readonly Workload _workload;
    private readonly Layout _layout;
    private readonly Catalogue _catalogue;
    private readonly WalkPlacer[] _placers;

    /// <param name="wavelengths">The most channels or slots to try.</param>
    /// <param name="growsPools">Whether any node that can regenerate may gain regenerators.</param>
    public Bench(Draft draft, Problem problem, int[] requests, int wavelengths, bool growsPools)
    {
        (_draft, _requests, _mostExtra) = (draft, requests, wavelengths - draft.Wavelengths);
        problem = problem.With(problem.Settings with { Wavelengths = wavelengths, RegeneratorPools = growsPools ? null : problem.Settings.RegeneratorPools });
        Plant plant = PlantOf(problem);
        Annex annex = new(draft, plant, [.. requests.Select(request => Job.Of(plant, [request]))], wavelengths);
        (_workload, _layout, _left) = (annex.Workload, annex.Layout, annex.PoolsLeft);

        int[] Pools(Func<int, bool> grows) => [.. Enumerable.Range(0, plant.Medium.NodeCount).Select(node => grows(node) ? int.MaxValue : Math.Max(0, _left[node]))];
        int[][] pools = growsPools ? [Pools(node => draft.Problem.RegeneratorLimit(node) > 0), Pools(node => problem.RegeneratorLimit(node) > 0)] : [Pools(_ => false)];
        _catalogue = annex.FindWalks(pools[^1], CancellationToken.None);
        SeededRandom random = new(1);
        _placers = [.. pools.Select(sizes => new WalkPlacer(_workload, _layout, new Rationing(_layout, sizes, random), _catalogue, random) { Taste = Taste.ForWalks.ByRegenerators() })];
    }

    public static Plant PlantOf(Problem problem) => new(problem, QualityModel.For(problem), new PlanOptions().Caution);

    /// <summary>Whether more spectrum could help: there is a walk, on which some format works.</summary>
    public bool HasWalk(int request) => !_catalogue.Menus[_workload.KindOfJob[Array.IndexOf(_requests, request)]].IsEmpty;

    /// <summary>The spectrum and regenerators that serve a request, or null if none do. Existing pools grow before new ones open.</summary>
    public Fit? Try(int request)
    {
        int job = Array.IndexOf(_requests, request);
        foreach (WalkPlacer placer in _placers)
        {
            if (Place(placer, job, _mostExtra) is not { } fit)
                continue;
            for (int tooFew = -1; fit.Remedy.ExtraWavelengths - tooFew > 1;)
            {
                // Small numbers are the usual answer, so they are tried first.
                int extra = Math.Min((2 * tooFew) + 2, (tooFew + fit.Remedy.ExtraWavelengths) / 2);
                if (Place(placer, job, extra) is { } smaller)
                    fit = smaller;
                else
                    tooFew = extra;
            }

            return fit;
        }

        return null;
    }

    private Fit? Place(WalkPlacer placer, int job, int extra)
    {
        Network network = _draft.Problem.Network;
        _layout.Occupancy.Limit = _draft.Problem.Settings.Usable(_draft.Wavelengths + extra);
        if (!placer.TryPlace(job, mayEvict: false))
            return null;
        ImmutableArray<LitRoute>[] paths = [.. Enum.GetValues<ConnectionRole>().Select(role => _layout[job].ToLitRoutes(network, role))];
        LitRoute[] lightpaths = [.. paths.SelectMany(path => path)];
        _layout.Remove(job);
        Remedy remedy = new()
        {
            ExtraWavelengths = extra,
            FullLinks = [.. lightpaths.SelectMany(lit => lit.Route.Fibres.Where(fibre => !HasRoom(fibre, lit.Slots.Width))).Select(fibre => network.Links[network.Fibres[fibre].Link].Id).Distinct()],
            ExtraRegenerators = paths.SelectMany(Draft.SitesOf).CountBy(site => site).Where(need => need.Value > _left[need.Key])
                .ToImmutableSortedDictionary(need => network.Nodes[need.Key].Name, need => need.Value - _left[need.Key]),
        };
        return new Fit(remedy, _workload.Problem, lightpaths, paths.Max(path => path.Sum(lit => lit.Route.LengthKm)));
    }

    private bool HasRoom(int fibre, int width)
    {
        ReadOnlySpan<ulong> free = _layout.Occupancy.FreeSlots(fibre);
        for (int slot = 0, run = 0; slot < _draft.Problem.Settings.Usable(_draft.Wavelengths); slot++)
        {
            run = ((free[slot >> 6] >> slot) & 1) == 0 ? 0 : run + 1;
            if (run == width)
                return true;
        }

        return false;
    }
}

/// <param name="Km">The length of the longer path that served the request.</param>
internal sealed record Fit(Remedy Remedy, Problem Problem, LitRoute[] Lightpaths, double Km);
