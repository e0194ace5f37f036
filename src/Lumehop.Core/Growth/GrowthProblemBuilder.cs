using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Combines live circuits and new traffic into one problem. It reads no files: the loader and the library both call it.</summary>
/// <param name="empty">The result of <see cref="EmptyProblem"/>.</param>
internal sealed class GrowthProblemBuilder(Problem empty, CircuitInventory given, GrowthRules rules, Diagnostics diagnostics)
{
    private CircuitInventory _live = given;

    /// <summary>What <see cref="AddTraffic"/> has retired, rerouted and freed.</summary>
    public LiveEditor Editor { get; } =
        new(rules.Changes, given.Unserved, given.ProtectionStyle ?? empty.Settings.ProtectionStyle, diagnostics);

    /// <summary>The network, equipment and settings of the new plan. Pools come last, as they may depend on the traffic.</summary>
    /// <param name="source">What errors are attributed to.</param>
    public static Problem EmptyProblem(Network network, Equipment equipment, ProblemSettings settings, string source)
    {
        ProblemSettings withoutPools = settings with { RegeneratorPools = null };
        Problem empty = ModelErrors.AttributeTo(source, () => new Problem(network, [], withoutPools, equipment));

        // Equipment that the model refuses is reported here, and not as a fault of each live circuit.
        ModelErrors.AttributeTo(source, () => QualityModel.For(empty));
        return empty;
    }

    /// <summary>The problem of the live circuits and of the traffic that is not yet among them, with no pools.</summary>
    /// <exception cref="InputException">A live circuit is invalid, or the traffic contradicts one.</exception>
    public (Problem Problem, DemandMatching Matching) AddTraffic(List<Demand> traffic, List<DisjointGroup> groups)
    {
        if (!rules.Changes.IsEmpty)
            _live = _live.ReducedTo(Editor.Retire(LiveOnlyProblem(_live.Connections, _live.Waived)));
        Problem liveOnly = GroomedAsAsked(CheckLiveCircuits());
        DemandMatching matching = new(liveOnly, traffic, rules, diagnostics);
        Problem grown = ModelErrors.AttributeTo(rules.TrafficSource, () => Combine(liveOnly, matching, groups));
        grown = Editor.Reroute(grown);
        if (groups.Count > 0)
            RequireGroupsHold(grown);
        WarnOfDroppedRequests(grown);
        WarnOfRetiredTraffic(grown);
        return (grown, matching);
    }

    /// <summary>The problem under settings that have its pools, spares and stock. What was freed is added to that stock.</summary>
    /// <exception cref="InputException">The live circuits overflow a pool.</exception>
    public Problem WithPools(Problem grown, ProblemSettings settings)
    {
        grown = grown.With(Editor.Into(settings));
        if (settings.RegeneratorPools is not { } pools)
            return grown;
        var uses = grown.Live.SelectMany(circuit => circuit.Joints, (circuit, joint) => (circuit.Id, joint.Node, joint.Regenerators));
        foreach (var site in uses.GroupBy(use => use.Node))
        {
            (int used, int pool) = (site.Sum(use => use.Regenerators), pools.GetValueOrDefault(site.Key));
            if (used <= pool)
                continue;
            string ids = Listing.Of(site.Select(use => use.Id));
            string cause = Invariant($"The pool at '{site.Key}' has {pool} regenerators, and live circuits take {used}: {ids}.");
            diagnostics.Error(_live.Source, line: null, cause, "A pool counts those in use too. Raise it.");
        }

        diagnostics.ThrowIfErrors();
        return grown;
    }

    /// <summary>
    /// Judges the live circuits alone, so that their faults are input errors and not faults of the new plan. Returns their problem, with
    /// links filled in and the weak circuits waived.
    /// </summary>
    private Problem CheckLiveCircuits()
    {
        CheckResult result = PlanChecker.Check(LiveOnlyProblem(_live.Connections, waived: []).LivePlan());
        HashSet<string> waived = [], waivedBefore = [.. _live.Waived, .. WeakOnlyByCurrentRules(result)];
        foreach (Violation violation in result.Violations)
        {
            int? line = _live.LineOf(violation.ConnectionId);
            if (violation is { Kind: ViolationKind.Quality, ConnectionId: { } id } && (rules.KeepInvalid || waivedBefore.Contains(id)))
            {
                string cause = $"A live circuit is too weak. {violation.Message}";
                if (waived.Add(id))
                    diagnostics.Warn(_live.Source, line, cause, "It is kept, and no new lightpath may make it worse.");
                continue;
            }

            string cure = violation.Kind == ViolationKind.Quality
                ? $"Check the equipment and the lengths, or {rules.Wording.KeepInvalid} to plan around it."
                : "Correct it, or the network and options that it is judged by.";
            diagnostics.Error(_live.Source, line, $"A live circuit is invalid. {violation.Message}", cure);
        }

        diagnostics.ThrowIfErrors();
        return LiveOnlyProblem(result.Plan.Connections.Select(circuit => circuit.Unscored()), waived.Order(StringComparer.Ordinal));
    }

    /// <summary>Ungroomed circuits are judged as they were given, and only then become carriers.</summary>
    private Problem GroomedAsAsked(Problem liveOnly)
    {
        ProblemSettings settings = liveOnly.Settings with { Groom = empty.Settings.Groom };
        Problem Restated() =>
            settings.Groom && _live.HasSwitches ? throw new ModelException(LiveAsCarriers.BehindSwitches) : liveOnly.With(settings);
        return settings.Groom == liveOnly.Settings.Groom ? liveOnly : ModelErrors.AttributeTo(_live.Source, Restated);
    }

    /// <summary>The live circuits that are too weak now, and were good enough by the rules that they were planned under.</summary>
    private IEnumerable<string> WeakOnlyByCurrentRules(CheckResult now)
    {
        static string[] Weak(CheckResult result) =>
            [.. result.Violations.Where(found => found.Kind == ViolationKind.Quality).Select(found => found.ConnectionId).OfType<string>()];

        string[] weak = Weak(now);
        if (_live.Rules == ProblemSettings.CurrentRules || weak.Length == 0)
            return [];
        Problem before = now.Plan.Problem.With(now.Plan.Problem.Settings with { Rules = _live.Rules });
        return weak.Except(Weak(PlanChecker.Check(before.LivePlan())));
    }

    private Problem LiveOnlyProblem(IEnumerable<Connection> circuits, IEnumerable<string> waived)
    {
        ProblemSettings settings = empty.Settings with { Groom = !_live.Services.IsEmpty };
        if (empty.OfferedSlots is null && !rules.FewestWavelengths)
            settings = settings with { Wavelengths = JointPlanner.UsualWavelengths };
        Problem Build() => new(empty.Network, _live.Demands, settings, empty.Equipment, _live.Groups)
        {
            Live = [.. circuits],
            LiveServices = _live.Services,
            Waived = [.. waived],
        };
        return ModelErrors.AttributeTo(_live.Source, Build);
    }

    private Problem Combine(Problem liveOnly, DemandMatching matching, List<DisjointGroup> groups)
    {
        Demand[] demands = [.. liveOnly.Demands, .. matching.NewDemands];
        DisjointGroup[] allGroups = [.. liveOnly.DisjointGroups, .. DemandParts.Regroup(groups, id => matching.PartsOf[id])];
        return new Problem(empty.Network, demands, empty.Settings, empty.Equipment, allGroups)
        {
            Live = liveOnly.Live,
            LiveServices = liveOnly.LiveServices,
            Waived = liveOnly.Waived,
        };
    }

    /// <summary>Refuses disjointness that the new traffic asks of circuits which are live without it.</summary>
    private void RequireGroupsHold(Problem grown)
    {
        ImmutableArray<Violation> violations = PlanChecker.Check(grown.LivePlan()).Violations;
        foreach (Violation violation in violations.Where(found => found.Kind is ViolationKind.Disjointness or ViolationKind.Sharing))
        {
            string cause = $"A live circuit cannot be made disjoint. {violation.Message}";
            diagnostics.Error(rules.TrafficSource, line: null, cause, "Live circuits never move, so drop that disjointness.");
        }

        diagnostics.ThrowIfErrors();
    }

    private void WarnOfRetiredTraffic(Problem grown)
    {
        if (grown.Requests.Select(request => request.Id).Where(Editor.Retired.Contains).ToList() is not [_, ..] again)
            return;
        string cause = $"These services are retired, and the traffic asks for them again: {Listing.Of(again)}.";
        diagnostics.Warn(rules.TrafficSource, line: null, cause, "They are planned anew.");
    }

    private void WarnOfDroppedRequests(Problem grown)
    {
        List<string> dropped = [.. _live.Unserved.Except(grown.Requests.Select(request => request.Id))];
        if (dropped.Count == 0)
            return;
        string cause = $"These connections were blocked, so they are not live: {Listing.Of(dropped)}.";
        diagnostics.Warn(_live.Source, line: null, cause, "They are planned again only if the traffic asks for them.");
    }
}
