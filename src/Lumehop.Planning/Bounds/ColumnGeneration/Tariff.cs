using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>What a relaxation minimises, as a price on each thing. A regenerator is about 1, which keeps the LP well scaled.</summary>
internal sealed class Tariff
{
    private readonly PriceTable _prices;
    private readonly double _perSite;

    /// <param name="objective">Null minimises the requests that are blocked.</param>
    public Tariff(PriceTable prices, Objective? objective)
    {
        _prices = prices;
        PerPriceUnit = objective == Objective.Cost ? 1.0 / prices.RegeneratorOrStep : 0;
        PerRegenerator = objective == Objective.Regenerators ? 1 : 0;
        _perSite = objective == Objective.Sites ? 1 : 0;
        SlotOnFibre = PerPriceUnit * prices.Hop;
        SpareCredit = PerPriceUnit * prices.Regenerator;
    }

    public double PerPriceUnit { get; }

    /// <summary>What a regenerator counts beside its price.</summary>
    public double PerRegenerator { get; }

    public double SlotOnFibre { get; }

    /// <summary>What is saved by using a spare regenerator.</summary>
    public double SpareCredit { get; }

    public double SiteAt(int node) => _perSite + (PerPriceUnit * _prices.SiteAt(node));

    /// <summary>At one end of a path. Behind a switch the two paths have one format there, so each pays half.</summary>
    public double AtEnd(ChannelFormat format, bool isSwitched)
    {
        long working = _prices.Of(format, hops: 0, isFirst: true, isLast: true);
        long backup = _prices.Of(format, hops: 0, isFirst: true, isLast: true, isSwitched);
        return PerPriceUnit * (working + backup) / 4;
    }

    /// <summary>
    /// On one side of a joint. A joint has as many regenerators as its wider side, which is at least the mean of the two.
    /// </summary>
    public double AtJoint(ChannelFormat format) =>
        ((PerPriceUnit * _prices.Of(format, hops: 0, isFirst: false, isLast: false)) + (PerRegenerator * format.Carriers)) / 2;
}
