using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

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
        ILookup<bool, Request> byCut = SortByCut(problem);
        FlexibleTraffic? flexible = problem.Band is null ? null : new(problem, byCut[false], quality as CoherentModel ?? new(problem), cancellation);
        ServableTraffic traffic = flexible?.ServableTraffic ?? new(problem, byCut[false], reach, cancellation);
        ShortestPathTree routes = new(problem);
        double slotsOnLinks = flexible is null ? FewestSlotsOnLinks(traffic, routes, cancellation) : 0;
        WavelengthBound wavelengths = new(problem, traffic.Sources, routes, cancellation);
        SiteBound sites = new(problem, traffic, flexible?.Reach ?? reach, cancellation);
        Installed installed = new(problem);

        // Rounded in the same steps as a plan's cost, so that a plan which meets every part meets the sum.
        Prices prices = problem.Equipment.Prices;
        double chains = flexible is null ? FixedGridPorts(problem, traffic, installed) : Math.Max(0, flexible.Cost - (installed.Spares * RegeneratorPrice.Cheapest(problem)));
        double purchase = SummaryFigures.RoundCost(chains + (Math.Max(0, sites.Sites - installed.OpenSites) * prices.Site));
        PlanBounds figures = new()
        {
            Wavelengths = Math.Max(wavelengths.Wavelengths, installed.HighestSlot),
            Regenerators = int.CreateSaturating(traffic.Regenerators + installed.Regenerators),
            Sites = Math.Max(sites.Sites, installed.Sites.Count),
            Cost = SummaryFigures.RoundCost(purchase + SummaryFigures.RoundCost(slotsOnLinks * prices.ChannelOnLink)),
            LeftOut = [.. traffic.LeftOut, .. byCut[true].Select(request => request.Id)],
            Certificate = wavelengths.Certificate,
        };
        return new LowerBounds(figures, wavelengths.FibrePrices, sites.Fewest);
    }

    /// <summary>The requests that need new carriers, under true if a bridge or cut node rules out their protection.</summary>
    private static ILookup<bool, Request> SortByCut(Problem problem)
    {
        Biconnectivity? cuts = problem.Settings.Unprotectable == Unprotectable.Block && problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None) ? new(problem) : null;
        return Sharing.NeedingNewCarriers(problem).ToLookup(request => cuts?.RuleOut(request.From, request.To, problem.ProtectionOf(request.Demand)) ?? false);
    }

    private static double FixedGridPorts(Problem problem, ServableTraffic traffic, Installed installed)
    {
        Prices prices = problem.Equipment.Prices;
        int switched = problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch ? traffic.Backups : 0;
        return (2 * (traffic.Chains - switched) * prices.Transceiver) + (2 * switched * prices.OpticalSwitch)
            + (Math.Max(0, traffic.Regenerators - installed.Spares) * prices.RegeneratorOrPair);
    }

    private static double FewestSlotsOnLinks(ServableTraffic traffic, ShortestPathTree routes, CancellationToken cancellation)
    {
        int[] oneEach = routes.UnitWeights();
        return traffic.Sources.TakeWhile(_ => !cancellation.IsCancellationRequested).Sum(source => (double)routes.Grow(source, oneEach));
    }
}
