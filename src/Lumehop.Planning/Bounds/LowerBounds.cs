using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>Lower bounds on any plan that serves all that can be served, however many wavelengths are offered.</summary>
internal sealed class LowerBounds
{
    private LowerBounds(PlanBounds figures, double[] fibrePrices, SiteBound sites) =>
        (Figures, FibrePrices, FewestSites, Separators) = (figures, fibrePrices, sites.Fewest, sites.Separators);

    public PlanBounds Figures { get; }

    /// <summary>By fibre: its dual price in the bound on wavelengths. The largest is 1.</summary>
    public double[] FibrePrices { get; }

    /// <summary>The smallest set of sites found that gives each request a chain in the reach graph, whatever the pools.</summary>
    public int[]? FewestSites { get; }

    /// <inheritdoc cref="SiteBound.Separators"/>
    public Separators? Separators { get; }

    public static LowerBounds Compute(Problem problem, QualityModel quality, CancellationToken cancellation) =>
        Compute(problem, quality, ReachGraph.Optimistic(problem, quality, cancellation), cancellation);

    /// <summary>Work is counted, so equal problems get equal bounds. After a cancellation they are weaker, and still valid.</summary>
    /// <param name="quality">The model of the reach graph. A coherent problem gets a graph for each signal instead.</param>
    public static LowerBounds Compute(Problem problem, QualityModel quality, ReachGraph reach, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(quality);
        ILookup<bool, Request> isUnprotectable = SplitByProtectability(problem, cancellation);
        FlexibleTraffic? flexible = null;
        if (problem.Grid.IsFlexible)
            flexible = new FlexibleTraffic(problem, isUnprotectable[false], quality as CoherentModel ?? new(problem), cancellation);
        ServableTraffic traffic = flexible?.Servable ?? new(problem, isUnprotectable[false], reach, cancellation);
        ShortestPathTree routes = new(problem);
        double slotsOnLinks = flexible is null ? FewestSlotsOnLinks(traffic, routes, cancellation) : 0;
        WavelengthBound wavelengths = new(problem, traffic.Sources, routes, cancellation);
        SiteBound sites = new(problem, traffic, flexible?.Reach ?? reach, cancellation);
        LiveCircuits live = new(problem);
        MoveSavings moves = new(problem, live);

        // Rounded in the same steps as a plan's cost, so that a plan which meets every part meets the sum.
        Prices prices = problem.Equipment.Prices;
        double chains = flexible is null
            ? FixedGridPorts(problem, traffic, live)
            : FlexibleGridChains(problem, flexible.CostWithStock(cancellation), live);
        chains = Math.Max(0, chains - moves.Cost);
        double purchase = SummaryFigures.RoundCost(chains + CheapestNewSites(problem, live, sites.Sites - live.OpenSites));
        PlanBounds figures = new()
        {
            Wavelengths = Math.Max(TopSlotFor(wavelengths.Wavelengths, problem.Band), moves.TopSlotLeft),
            Regenerators = int.CreateSaturating(traffic.Regenerators + live.RegeneratorsInUse - moves.Regenerators),
            Sites = Math.Max(sites.Sites, live.SitesInUse - moves.Sites),
            Cost = SummaryFigures.RoundCost(purchase + SummaryFigures.RoundCost(slotsOnLinks * prices.ChannelOnLink)),
            LeftOut = [.. traffic.LeftOut, .. isUnprotectable[true].Select(request => request.Id)],
            Certificate = wavelengths.Certificate,
        };
        return new LowerBounds(figures, wavelengths.FibrePrices, sites);
    }

    /// <summary>The requests that need new carriers, under true if a bridge or cut node rules out their protection.</summary>
    private static ILookup<bool, Request> SplitByProtectability(Problem problem, CancellationToken cancellation)
    {
        bool blocksUnprotectable = problem.Settings.Unprotectable == Unprotectable.Block
            && problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None);
        Biconnectivity? components = blocksUnprotectable ? new(problem) : null;
        bool IsRuledOut(Request request) => components?.RuleOut(request.From, request.To, problem.ProtectionOf(request.Demand)) ?? false;
        return Sharing.NeedingNewCarriers(problem).Until(cancellation).ToLookup(IsRuledOut);
    }

    /// <summary>The half slots at both ends of a band hold one slot more than its highest number.</summary>
    private static int TopSlotFor(int load, SpectrumBand? band) => load == band?.Room ? band.Slots : load;

    private static double CheapestNewSites(Problem problem, LiveCircuits live, int count) => Enumerable
        .Range(0, problem.Network.Nodes.Length)
        .Where(node => problem.RegeneratorLimit(node) > 0 && !live.IsOpen[node])
        .Select(problem.SitePriceAt)
        .Order()
        .Take(count)
        .CountBy(price => price)
        .Sum(alike => alike.Key * alike.Value);

    private static double FixedGridPorts(Problem problem, ServableTraffic traffic, LiveCircuits live)
    {
        Prices prices = problem.Equipment.Prices;
        int switched = problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch ? traffic.Backups : 0;
        long ToBuy(long needed, string part) =>
            Math.Max(0, needed - problem.Settings.Stock.Where(item => item.Part == part).Sum(item => (long)item.Quantity));
        double transceivers = ToBuy(2 * (traffic.Chains - switched), StockItem.Transceiver) * prices.Transceiver;
        double switches = ToBuy(2 * switched, StockItem.OpticalSwitch) * prices.OpticalSwitch;
        double regenerators = ToBuy(traffic.Regenerators - live.SpareRegenerators, StockItem.Regenerator) * prices.RegeneratorOrPair;
        return transceivers + switches + regenerators;
    }

    private static double FlexibleGridChains(Problem problem, double cost, LiveCircuits live) =>
        Math.Max(0, cost - (live.SpareRegenerators * RegeneratorPrice.Cheapest(problem)));

    private static double FewestSlotsOnLinks(ServableTraffic traffic, ShortestPathTree routes, CancellationToken cancellation)
    {
        int[] oneEach = routes.UnitWeights();
        return traffic.Sources
            .TakeWhile(_ => !cancellation.IsCancellationRequested)
            .Sum(source => (double)routes.Grow(source, oneEach));
    }
}
