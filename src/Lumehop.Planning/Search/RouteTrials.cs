using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>Inserts one job beside the live circuits on each of its routes in turn, or pairs of routes, and takes it out again.</summary>
internal sealed class RouteTrials
{
    // In each call. The routes are tried in the order of their price in an empty network.
    private const int MostLit = 24;

    // In hops, for a fibre of a way that is known already: a slight toll finds near routes, and a heavy one disjoint routes.
    private static readonly float[] Tolls = [1, 3, 100, 1, 3, 100];

    private readonly ResidualProblem _residual;
    private readonly IInserter _inserter;
    private readonly InsertionPolicy _policy;
    private readonly CostEvaluator _evaluator;
    private readonly CancellationToken _abort;
    private readonly int[] _bridges;
    private readonly HashSet<(ulong, ModeSet, ulong?, ModeSet?)> _seen = [];
    private readonly List<Choice> _untried = [];

    /// <param name="live">The plan of the live circuits alone.</param>
    public RouteTrials(PlanBuilder live, Infrastructure infrastructure, Job job, CancellationToken abort)
    {
        int slots = live.Problem.Settings.Usable(live.Wavelengths);
        _abort = abort;
        _residual = new ResidualProblem(live, infrastructure, [job], slots, countsLitRegenerators: true, abort: abort);
        _inserter = _residual.InserterFor(Instance.Pools);
        _bridges = Footprint.BridgesBetween(live.Problem, Instance.CommodityOf(0).From, Instance.CommodityOf(0).To);
        _evaluator = new CostEvaluator(Instance);
        Pool = _residual.FindWalks(_residual.PoolsLeft, abort);
        _policy = new InsertionPolicy(InsertionCosts.ForWalks.ByCost(Instance.Prices), Pool, slots)
        {
            OpenSites = new bool[Pool.Sites.Length],
        };
        Collect(Pool);
        if (!Pool.Of(Instance, job: 0).IsEmpty)
            Collect(_residual.FindFreeWalks(Pool, slots, abort));
    }

    public Instance Instance => _residual.Instance;

    /// <summary>The job's walks, whatever is lit.</summary>
    public CandidatePool Pool { get; }

    private Network Network => Instance.Problem.Network;

    /// <summary>Placements that no earlier call gave, and that are like none of the known ways.</summary>
    public List<(Footprint Footprint, long Purchase, Placement Placement)> Unlike(IReadOnlyList<Footprint> known)
    {
        if (known.Count > 0 && !Pool.Of(Instance, job: 0).IsEmpty)
            Collect(WalksRound(known));
        List<(Footprint, long, Placement)> lit = [];
        Choice[] cheapestFirst = [.. _untried.OrderBy(choice => choice.Price)];
        _untried.Clear();
        foreach (Choice choice in cheapestFirst)
        {
            _abort.ThrowIfCancellationRequested();
            if (lit.Count == MostLit)
            {
                _untried.Add(choice);
                continue;
            }

            Footprint footprint = FootprintOf(choice.Working.Walk.Fibres, choice.Backup?.Walk.Fibres ?? []);
            if (!known.Any(footprint.IsLike) && TryLight(choice) is var (purchase, placement))
                lit.Add((FootprintOf(placement), purchase, placement));
        }

        return lit;
    }

    /// <summary>Adds one of the placements to a plan.</summary>
    public void AddTo(PlanBuilder plan, Placement placement)
    {
        Solution solution = _residual.Solution;
        solution.TryPlaceAs(job: 0, placement);
        solution.Commit();
        plan.Take(solution, [Instance.Jobs[0]]);
        solution.Remove(job: 0);
        solution.Commit();
    }

    public Footprint FootprintOf(int[] working, int[] backup) => new(Network, working, backup, _bridges);

    // Two paths of one length may have changed roles.
    private Footprint FootprintOf(Placement placement)
    {
        int[] FibresOf(ConnectionRole role) => [.. placement.ToRoutedLightpaths(Network, role).SelectMany(lit => lit.Route.Fibres)];
        return FootprintOf(FibresOf(ConnectionRole.Working), FibresOf(ConnectionRole.Protection));
    }

    private CandidatePool WalksRound(IReadOnlyList<Footprint> known)
    {
        HashSet<int> links = [.. known.SelectMany(way => way.Fibres).Select(fibre => Network.Fibres[fibre].Link)];
        float[] OnKnownLinks(float toll) => [.. Network.Fibres.Select(fibre => links.Contains(fibre.Link) ? toll : 0)];
        CandidatePoolBuilder builder = new(Instance, Pool.Sites, Pool.Duals, seed: 2 + known.Count)
        {
            Tolls = [.. Tolls.Select(OnKnownLinks)],
        };
        builder.Inherit(Pool);
        return builder.Build(SearchParameters.ResidualPoolWork, Tolls.Length, threads: 1, _abort, _abort);
    }

    private void Collect(CandidatePool pool)
    {
        Candidates candidates = pool.Of(Instance, job: 0);
        foreach ((int index, Candidates.Entry working) in candidates.Entries.Index())
        {
            if (candidates.Backups is null)
                Offer(working, backup: null);
            for (ulong rest = candidates.Backups?[index] ?? 0; rest != 0; rest &= rest - 1)
                Offer(working, candidates.Entries[BitOperations.TrailingZeroCount(rest)]);
        }
    }

    private void Offer(Candidates.Entry working, Candidates.Entry? backup)
    {
        if (_seen.Add((working.Walk.Key, working.Walk.ModeSet, backup?.Walk.Key, backup?.Walk.ModeSet)))
            _untried.Add(new Choice(working, backup));
    }

    private (long Purchase, Placement Placement)? TryLight(Choice choice)
    {
        (Solution solution, int commodity) = (_residual.Solution, Instance.CommodityOfJob[0]);
        Candidates.Entry[] entries = choice.Backup is { } backup ? [choice.Working, backup] : [choice.Working];
        int tolerated = Pool.Candidates[commodity].Tolerated;
        Candidates only = new(Instance, Instance.Commodities[commodity], Pool.Rules[commodity], entries, tolerated);
        long before = _evaluator.CostOf(solution);
        (long, Placement)? lit = _inserter.TryInsert(job: 0, _policy with { Walks = only })
            ? (_evaluator.CostOf(solution) - before - PriceOfSpectrum(solution[0]), solution[0].Copy())
            : null;
        solution.Remove(job: 0);
        solution.Commit();
        return lit;
    }

    private long PriceOfSpectrum(Placement placement) =>
        placement.Lightpaths.ToArray().Sum(lit => lit.Hops * (lit.Outlay.Format?.PaidSlots ?? lit.Width) * Instance.Prices.Hop);

    private sealed record Choice(Candidates.Entry Working, Candidates.Entry? Backup)
    {
        public long Price => Working.Price + (Backup?.PriceAsBackup ?? 0);
    }
}
