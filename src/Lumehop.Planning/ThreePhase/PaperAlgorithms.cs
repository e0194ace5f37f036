using Lumehop.Model;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Regeneration.Ilp;

namespace Lumehop.Planning.ThreePhase;

/// <summary>The paper's sixteen ways to run phase 1, by name.</summary>
internal static class PaperAlgorithms
{
    private static readonly (string Name, VirtualMetric Metric)[] Metrics =
        [("vh", VirtualMetric.VirtualHops), ("ph", VirtualMetric.PhysicalHops), ("pl", VirtualMetric.PhysicalLength)];

    private static readonly (string Name, SiteObjective Objective)[] Objectives =
        [("ilpmax", SiteObjective.Max), ("ilpsum", SiteObjective.Sum), ("ilpsites", SiteObjective.Sites), ("ilpcost", SiteObjective.Cost)];

    private static readonly IRegeneratorSelector[] Selectors =
    [
        .. Metrics.Select(metric => new GreedySelector(metric.Name, metric.Metric)),
        new GreedySelector("avh", VirtualMetric.VirtualHops, spreadsLoad: true),
        .. from metric in Metrics
           from aim in Objectives
           select new IlpSelector($"{metric.Name}-{aim.Name}", metric.Metric, aim.Objective),
    ];

    public static ImmutableArray<string> Names { get; } = [.. Selectors.Select(selector => selector.Name)];

    /// <exception cref="ModelException">There is no such algorithm.</exception>
    public static IRegeneratorSelector Selector(string name) =>
        Array.Find(Selectors, selector => selector.Name == name)
        ?? throw new ModelException($"There is no algorithm named '{name}'. Use one of {string.Join(", ", Names)}.");
}
