using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Hubs;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning;

/// <summary>
/// The ways to serve the last request of a problem whose other requests are live: on a live carrier, on a new one, or through hubs.
/// This class only wires the search's own steps together.
/// </summary>
internal sealed class WayFinder
{
    private readonly Infrastructure _infrastructure;
    private readonly LiveGrooming? _grooming;
    private readonly RouteTrials _trials;
    private readonly CancellationToken _abort;
    private readonly List<Way> _ways = [];

    public WayFinder(Problem problem, CancellationToken abort)
    {
        (_infrastructure, _abort) = (new Infrastructure(problem, Caution.Default), abort);
        if (problem.Settings.Groom)
        {
            _grooming = new LiveGrooming(_infrastructure);
            _infrastructure = new Infrastructure(_grooming.NewTraffic(), Caution.Default);
        }

        PhysicsTables.Prepare(_infrastructure, Caution.Default, abort);
        abort.ThrowIfCancellationRequested();
        Job job = Job.Of(_infrastructure, [Problem.Requests.Length - 1]);
        _trials = new RouteTrials(LiveOnly(), _infrastructure, job, abort);
        if (LooseWaypoints.WithoutThoseThatBlock(_trials.Instance, _trials.Pool) is [var freer, ..])
            _trials = new RouteTrials(LiveOnly(), _infrastructure, freer, abort);
        _ways.AddRange(_grooming is null ? OnLiveCarriers() : ThroughHubs(_grooming));
    }

    /// <summary>Under grooming, that of the search from end to end.</summary>
    private Problem Problem => _infrastructure.Problem;

    private Request Request => Problem.Requests[^1];

    /// <summary>The ways that are like none of the known ones, those with the least to buy first.</summary>
    /// <param name="known">Each call gives at least those of the last.</param>
    public Way[] Unlike(IReadOnlyList<Footprint> known)
    {
        foreach ((Footprint footprint, long purchase, Placement placement) in _trials.Unlike(known))
            _ways.Add(new Way(footprint, purchase, () => OnNewCarrier(placement)));
        _ways.RemoveAll(way => known.Any(way.Footprint.IsLike));
        return [.. _ways.OrderBy(way => way.Purchase).ThenBy(way => way.Footprint.Km)];
    }

    /// <summary>The plan that blocks the request, with the cause and a cure. It is for when there is no way.</summary>
    public Plan Refusal()
    {
        Plan plan = ExplainedPlan.Of(LiveOnly(), _trials.Instance, () => _trials.Pool, new TrialBudget(searchMoves: 0, _abort));
        _abort.ThrowIfCancellationRequested();
        return plan;
    }

    private static Plan Unexplained(PlanBuilder plan) => plan.ToPlan(request => LateListing.Stopped(plan.Problem.Requests[request]));

    private PlanBuilder LiveOnly(Dictionary<string, string>? hosts = null)
    {
        PlanBuilder plan = new(Problem, Problem.OfferedSlots ?? JointPlanner.UsualWavelengths);
        plan.Take(_infrastructure.Live, hosts ?? []);
        return plan;
    }

    private Plan OnNewCarrier(Placement placement)
    {
        PlanBuilder plan = LiveOnly();
        _trials.AddTo(plan, placement);
        if (_grooming is null)
            return Unexplained(plan);
        GroomedPlan groomed = new(_grooming.Problem, plan);
        groomed.Keep([Problem.Requests.Length - 1]);
        return groomed.ToPlan(Unexplained(plan));
    }

    private IEnumerable<Way> OnLiveCarriers()
    {
        foreach ((string host, long price) in SpareCapacityFill.HostsFor(_infrastructure, Request))
        {
            Plan ToPlan() => new ModeRaiser(_infrastructure).Apply(Unexplained(LiveOnly(new() { [Request.Id] = host })));
            yield return new Way(FootprintOf(Problem.Live.Where(path => path.Id == host)), price, ToPlan);
        }
    }

    /// <summary>The cheapest chain of live and new carriers, as the search for hubs finds it.</summary>
    private IEnumerable<Way> ThroughHubs(LiveGrooming grooming)
    {
        PlanOptions options = new() { Iterations = 0, Threads = 1 };
        PlanBuilder unserved = LiveOnly();
        Plan explained = Unexplained(unserved) with { Provenance = new Provenance(PlanOptions.Joint), Bounds = new PlanBounds() };
        if (grooming.Carriers.Length == 0)
            yield break;
        Plan plan = HubStage.Run(_infrastructure, grooming, unserved, explained, options, _abort) with { Bounds = null };
        _abort.ThrowIfCancellationRequested();

        // No price is stated, so that the checker's is always worked out.
        if (plan.Blocked.IsEmpty)
            yield return new Way(FootprintOf(plan.Paths().Where(path => path.Id == Request.Id)), Purchase: 0, () => plan);
    }

    private Footprint FootprintOf(IEnumerable<Connection> paths)
    {
        ILookup<ConnectionRole, int> fibres = paths
            .SelectMany(path => path.Lightpaths.SelectMany(lit => _infrastructure.Live.RouteOf(path, lit).Fibres), ValueTuple.Create)
            .ToLookup(use => use.Item1.Role, use => use.Item2);
        return _trials.FootprintOf([.. fibres[ConnectionRole.Working]], [.. fibres[ConnectionRole.Protection]]);
    }
}
