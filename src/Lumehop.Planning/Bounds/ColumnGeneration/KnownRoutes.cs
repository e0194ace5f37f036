using System.Runtime.InteropServices;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The routes found so far for one protected group. The best pair of them takes a small part of the time of a new search, and most
/// rounds need no more: they only move regenerators. It also gives that search its cutoff.
/// </summary>
internal sealed class KnownRoutes(PhysicalLayer physical, TrafficGroup group)
{
    private const int MostOfType = 16;

    // By carrier type, the one last used last.
    private readonly Dictionary<int, List<KnownRoute>> _routes = [];

    public void Add(CarrierType type, Chain chain)
    {
        List<KnownRoute> routes = CollectionsMarshal.GetValueRefOrAddDefault(_routes, type.Id, out _) ??= [];
        int[] RisksOf() => RiskNumbering.For(physical.Network).Of(chain.Fibres, group.Protection, group.From, group.To);
        KnownRoute route = routes.Find(known => known.Fibres.SequenceEqual(chain.Fibres)) ?? new(physical, type, chain.Fibres, RisksOf());
        routes.Remove(route);
        routes.Add(route);
        if (routes.Count > MostOfType)
            routes.RemoveAt(0);
    }

    /// <summary>Its bound is its price, which holds only among the known routes.</summary>
    public PricedPaths CheapestPair(CarrierType type, RoundPrices prices, double[] sitePrices)
    {
        List<KnownRoute> routes = _routes.GetValueOrDefault(type.Id) ?? [];
        double[] least = [.. routes.Select(route => route.Cheapest(prices, sitePrices, wantsChain: false).Price)];
        (int One, int Other, double Price) best = (0, 0, double.PositiveInfinity);
        for (int one = 0; one < routes.Count; one++)
        {
            for (int other = 0; other < one; other++)
            {
                if (least[one] + least[other] < best.Price && RiskNumbering.Shared(routes[one].Risks, routes[other].Risks) == 0)
                    best = (one, other, least[one] + least[other]);
            }
        }

        if (!double.IsFinite(best.Price))
            return PricedPaths.None;
        Chain ChainOf(int route) => routes[route].Cheapest(prices, sitePrices, wantsChain: true).Chain!;
        CarrierPaths pair = new(ChainOf(best.One), ChainOf(best.Other));
        double price = prices.Of(pair, type, sitePrices);
        return new PricedPaths(pair, price, price);
    }
}
