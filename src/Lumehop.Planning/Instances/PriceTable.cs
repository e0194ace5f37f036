using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The prices in whole units, so that a sum returns exactly to where it was after millions of moves.</summary>
internal sealed class PriceTable
{
    private const double UnitsInHighestPrice = 1L << 30;
    private const int SlotsInChannel = 4;

    private readonly double _unitsPerPrice;
    private readonly bool _pricesRegenerator;
    private readonly bool _usesSwitches;
    private readonly long _switch;

    public PriceTable(Problem problem)
    {
        Prices prices = problem.Equipment.Prices;
        bool flexible = problem.Band is not null;
        double[] ends = flexible ? [.. problem.Equipment.Coherent.Transceivers.SelectMany(part => part.Modes.Select(mode => mode.Price ?? part.Price)).DefaultIfEmpty()] : [prices.Transceiver];
        double highest = new[] { 2 * ends.Max(), prices.Regenerator ?? 0, prices.Site, prices.OpticalSwitch, prices.ChannelOnLink }.Max();

        // A power of ten keeps decimal prices exact, so that equal costs compare as equal.
        _unitsPerPrice = highest > 0 ? Math.Pow(10, Math.Floor(Math.Log10(UnitsInHighestPrice / Math.Max(highest, 1e-200)))) : 1;
        (_usesSwitches, _switch) = (problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch, InUnits(prices.OpticalSwitch));
        _pricesRegenerator = prices.Regenerator is not null;
        (Regenerator, Site, Hop) = (InUnits(prices.Regenerator ?? (2 * ends.Min())), InUnits(prices.Site), InUnits(prices.ChannelOnLink / (flexible ? SlotsInChannel : 1)));
    }

    /// <summary>The cheapest regenerator.</summary>
    public long Regenerator { get; }

    public long Site { get; }

    /// <summary>One slot on one link.</summary>
    public long Hop { get; }

    /// <summary>The smallest difference between two routes that a move needs to see.</summary>
    public long Step => Math.Max(1, Hop > 0 && Regenerator > 0 ? Math.Max(Math.Min(Hop, Regenerator), Math.Max(Hop, Regenerator) / 100) : Math.Max(Hop, Regenerator));

    /// <summary>A lightpath's spectrum and its two ends. A regenerator with a price of its own counts with the lightpath after it.</summary>
    /// <param name="isSwitched">Whether the connection's ends are optical switches, on the transceivers of the path that it protects.</param>
    public long Of(ChannelFormat format, int hops, bool isFirst, bool isLast, bool isSwitched = false) =>
        (hops * format.Width * Hop)
        + (isFirst && isSwitched ? _switch : isFirst || !_pricesRegenerator ? format.EndPrice : format.Carriers * Regenerator)
        + (isLast && isSwitched ? _switch : isLast || !_pricesRegenerator ? format.EndPrice : 0);

    /// <summary>The most that a backup can cost less than the same chain as a working path.</summary>
    public long MostSavedBySwitches(ModeSet modeSet) => _usesSwitches ? 2 * (modeSet.DearestEnd - _switch) : 0;

    public long InUnits(double price) => (long)Math.Round(price * _unitsPerPrice);

    public double InMoney(long units) => units / _unitsPerPrice;
}
