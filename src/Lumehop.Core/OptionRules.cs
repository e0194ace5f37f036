using Lumehop.Checking.Rules;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Planning.Assignment;

namespace Lumehop;

/// <summary>Refuses an option that the chosen algorithm would ignore. The messages name it as code does.</summary>
internal static class OptionRules
{
    public static void Check(Problem problem, PlanOptions options)
    {
        string AlgorithmName() => options.Selector?.Name ?? options.Algorithm;

        if (problem.Settings.Groom && AgainstGrooming(problem, options) is { } obstacle)
            throw new ModelException($"Grooming cannot go with {obstacle}. Leave out one of the two.");
        if (!problem.Candidates.IsEmpty && options.Minimize is [not Objective.Cost, ..])
            throw new ModelException("Candidates are bought where that is cheapest, so cost must be the first objective.");
        if (options.WarmStart is { IsGroomed: true })
            throw new ModelException("A groomed plan cannot be a warm start. Leave out WarmStart.");
        if (!options.IsJoint && BeyondThePaper(problem) is { } feature)
            throw new ModelException($"'{AlgorithmName()}' cannot honour {feature}. Use the algorithm 'joint'.");
        if (problem.Grid.IsFlexible && options.Assigner is { } assigner and not (SearchAssigner or FirstFitAssigner))
        {
            const string Cure = "Use 'search' or 'first-fit' with the coherent model.";
            throw new ModelException($"Phase 2 by '{assigner.Name}' knows only the fixed grid. {Cure}");
        }

        if (options.IsJoint && options.Assigner is not null)
        {
            const string Cure = "Set Algorithm to one of them, such as 'ph-ilpmax', or leave out Assigner.";
            throw new ModelException($"Assigner is phase 2 of the paper's algorithms, and 'joint' has no phases. {Cure}");
        }

        if (!options.IsJoint && options.WarmStart is not null)
            throw new ModelException("Only 'joint' can start from a given plan. Use it, or leave out WarmStart.");
        if (!options.IsJoint && !options.Minimize.IsEmpty)
        {
            const string Cure = "Leave out one of the two.";
            throw new ModelException($"Minimize belongs to 'joint', and '{AlgorithmName()}' has an aim of its own. {Cure}");
        }
    }

    private static string? AgainstGrooming(Problem problem, PlanOptions options) => problem.Settings switch
    {
        _ when GroomingRule.Obstacle(problem) is { } obstacle => obstacle,
        { MayMove: > 0 } => "moving live circuits",
        { Load: ChannelLoad.Actual } => "the actual load",
        _ when problem.Settings.SpareRegenerators.Values.Any(spare => spare > 0) => "spare regenerators",
        _ when MixesLiveAndNew(problem) => "a disjoint group of live and new demands",
        _ when options.WarmStart is not null => "a warm start",
        _ => options.Minimize is [not Objective.Cost and var first, ..] ? $"'{KebabCase.Of(first)}' as the first objective" : null,
    };

    private static bool MixesLiveAndNew(Problem problem)
    {
        if (problem.Live.IsEmpty)
            return false;
        ILookup<string, bool> areLive = problem.Requests.ToLookup(request => request.Demand.Id, request => problem.IsLive(request.Id));
        return problem.DisjointGroups.Any(group => group.DemandIds.SelectMany(id => areLive[id]).Distinct().Count() > 1);
    }

    private static string? BeyondThePaper(Problem problem) => problem switch
    {
        { Settings.Groom: true } => "grooming",
        { Settings.MayMove: > 0 } => "moving live circuits",
        { Candidates.IsEmpty: false } => "candidates",
        { DisjointGroups.IsEmpty: false } => "disjoint demands",
        { Grid.IsFlexible: false, Settings.MaxFill: < 1 } => "a maximum fill on the fixed grid",
        { Live.IsEmpty: false } => "live circuits",
        { Settings.SpareRegenerators.Count: > 0 } => "spare regenerators",
        { Settings.Stock.IsEmpty: false } or { Settings.OpenSites.IsEmpty: false } => "stock, or sites that are open already",
        _ when problem.Network.Links.Any(link => !link.Barred.IsEmpty) => "barred channels",
        _ when problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None) => "protection",
        _ when problem.Demands.Any(demand => demand.FrequencyThz is not null) => "a fixed frequency",
        _ when problem.Demands.Any(demand => demand.MaxLatencyMs is not null) => "a longest latency",
        _ when problem.Demands.DistinctBy(demand => demand.Priority).Skip(1).Any() => "priorities",
        _ => problem.Demands.Any(demand => !demand.Route.IsEmpty) ? "route constraints" : null,
    };
}
