using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Bounds;

/// <summary>What no plan gets under if it serves all that can be served. The number of wavelengths on offer plays no part.</summary>
internal sealed class LowerBounds
{
    private LowerBounds(PlanBounds figures, double[] fibrePrices, int[]? fewestSites) => (Figures, FibrePrices, FewestSites) = (figures, fibrePrices, fewestSites);

    public PlanBounds Figures { get; }

    /// <summary>By fibre: how much it holds up the number of wavelengths. The largest is 1.</summary>
    public double[] FibrePrices { get; }

    /// <summary>The smallest set of sites found that gives each request a chain in the reach graph. It ignores the sizes of pools.</summary>
    public int[]? FewestSites { get; }

    public static LowerBounds Compute(Problem problem, QualityModel quality, CancellationToken cancellation) =>
        Compute(problem, quality, ReachGraph.Optimistic(problem, quality, cancellation), cancellation);

    /// <summary>Work is counted, so equal problems get equal bounds. After a cancellation they are weaker, and still valid.</summary>
    /// <param name="quality">The model that the reach graph was made with. A coherent problem gets a graph for each signal instead.</param>
    public static LowerBounds Compute(Problem problem, QualityModel quality, ReachGraph reach, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(quality);
        FlexibleTraffic? flexible = problem.Band is null ? null : new(problem, quality as CoherentModel ?? new(problem), cancellation);
        Servable traffic = flexible?.Servable ?? new(problem, reach, cancellation);
        LightestRoutes routes = new(problem);
        double slotsOnLinks = flexible is null ? FewestSlotsOnLinks(traffic, routes, cancellation) : 0;
        WavelengthBound wavelengths = new(problem, traffic.Sources, routes, cancellation);
        SiteBound sites = new(problem, traffic, flexible?.Reach ?? reach, cancellation);
        int regenerators = (int)Math.Min(int.MaxValue, traffic.Regenerators);

        // Rounded in the same steps as a plan's cost, so that a plan which meets every part meets the sum.
        Prices prices = problem.Equipment.Prices;
        double chains = flexible?.Cost ?? (2 * traffic.Chains * prices.Transceiver) + (regenerators * prices.RegeneratorOrPair);
        double purchase = SummaryFigures.RoundCost(chains + (sites.Sites * prices.Site));
        PlanBounds figures = new()
        {
            Wavelengths = wavelengths.Wavelengths,
            Regenerators = regenerators,
            Sites = sites.Sites,
            Cost = SummaryFigures.RoundCost(purchase + SummaryFigures.RoundCost(slotsOnLinks * prices.ChannelOnLink)),
            LeftOut = traffic.LeftOut,
            Certificate = wavelengths.Certificate,
        };
        return new LowerBounds(figures, wavelengths.FibrePrices, sites.Fewest);
    }

    private static double FewestSlotsOnLinks(Servable traffic, LightestRoutes routes, CancellationToken cancellation)
    {
        int[] oneEach = routes.UnitWeights();
        return traffic.Sources.TakeWhile(_ => !cancellation.IsCancellationRequested).Sum(source => (double)routes.Grow(source, oneEach));
    }
}
