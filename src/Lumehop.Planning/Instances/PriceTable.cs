using System.Numerics;
using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The prices in whole units, so that a sum returns exactly to where it was after millions of moves.</summary>
internal sealed class PriceTable
{
    private const double UnitsInHighestPrice = 1L << 30;

    private readonly double _unitsPerPrice;
    private readonly bool _pricesRegenerator;
    private readonly long _switch;
    private readonly long[] _sites;

    public PriceTable(Problem problem)
    {
        Prices prices = problem.Equipment.Prices;
        double[] ends = problem.Grid.IsFlexible ? PricesOfModes(problem.Equipment.Coherent) : [prices.Transceiver];
        double PriceAt(int node) => problem.RegeneratorLimit(node) > 0 ? problem.SitePriceAt(node) : prices.Site;
        double[] sites = [.. Enumerable.Range(0, problem.Network.Nodes.Length).Select(PriceAt)];
        double[] all = [2 * ends.Max(), prices.Regenerator ?? 0, .. sites, prices.OpticalSwitch, prices.ChannelOnLink];
        _unitsPerPrice = UnitsPerPrice(highest: all.Max());
        UsesSwitches = problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        _switch = InUnits(prices.OpticalSwitch);
        _pricesRegenerator = prices.Regenerator is not null;
        Regenerator = InUnits(prices.Regenerator ?? (2 * ends.Min()));
        _sites = [.. sites.Select(InUnits)];
        ChargesForSites = _sites.AsSpan().ContainsAnyExcept(0);
        Hop = InUnits(problem.Grid.SlotPrice(prices));

        long[] parts = [.. ends.Select(InUnits), .. _sites, Regenerator, _switch, Hop];
        Grain = Math.Max(1, (long)parts.Aggregate(BigInteger.Zero, (divisor, price) => BigInteger.GreatestCommonDivisor(divisor, price)));
        (long less, long more) = (Math.Min(Hop, Regenerator), Math.Max(Hop, Regenerator));
        Step = Math.Max(1, less > 0 ? Math.Max(less, more / 100) : more);
        Stock = StockTable.Of(problem, Regenerator, _switch);
    }

    /// <summary>Null if no card is in stock. The other prices here are those of buying.</summary>
    public StockTable? Stock { get; }

    /// <summary>Whether a backup ends in optical switches.</summary>
    public bool UsesSwitches { get; }

    /// <summary>The cheapest regenerator.</summary>
    public long Regenerator { get; }

    /// <summary>Whether any node has a price to open.</summary>
    public bool ChargesForSites { get; }

    /// <summary>One slot on one link.</summary>
    public long Hop { get; }

    /// <summary>Every cost is a multiple of this.</summary>
    public long Grain { get; }

    /// <summary>The smallest difference between two routes that a move needs to see.</summary>
    public long Step { get; }

    /// <summary>The price of a regenerator as a unit to count other prices in. It is never 0.</summary>
    public long RegeneratorOrStep => Math.Max(Regenerator, Step);

    /// <summary>Opening a node for regeneration, were nothing installed there.</summary>
    public long SiteAt(int node) => _sites[node];

    /// <summary>A lightpath's spectrum and its two ends. A regenerator with its own price counts with the lightpath after it.</summary>
    /// <param name="isSwitched">Whether the connection ends in optical switches, on the transceivers of the path it protects.</param>
    public long Of(ChannelFormat format, int hops, bool isFirst, bool isLast, bool isSwitched = false)
    {
        long terminal = isSwitched ? _switch : format.EndPrice;
        long afterJoint = _pricesRegenerator ? format.Carriers * Regenerator : format.EndPrice;
        long beforeJoint = _pricesRegenerator ? 0 : format.EndPrice;
        return (hops * format.PaidSlots * Hop) + (isFirst ? terminal : afterJoint) + (isLast ? terminal : beforeJoint);
    }

    public long InUnits(double price) => (long)Math.Round(price * _unitsPerPrice);

    public double InMoney(long units) => units / _unitsPerPrice;

    private static double[] PricesOfModes(CoherentEquipment equipment) =>
        [.. equipment.Transceivers.SelectMany(part => part.Modes.Select(mode => mode.Price ?? part.Price)).DefaultIfEmpty()];

    // A power of ten keeps decimal prices exact, so that equal costs compare as equal.
    private static double UnitsPerPrice(double highest) =>
        highest > 0 ? Math.Pow(10, Math.Floor(Math.Log10(UnitsInHighestPrice / Math.Max(highest, 1e-200)))) : 1;
}
