using Lumehop.Model;

namespace Lumehop.Planning.Joint;

/// <summary>The prices in whole units, so that a sum returns exactly to where it was after millions of moves.</summary>
internal sealed class Tariff
{
    private const double UnitsInHighestPrice = 1L << 30;

    private readonly double _unitsPerPrice;
    private readonly long _ends;

    public Tariff(Prices prices)
    {
        double highest = new[] { 2 * prices.Transceiver, prices.RegeneratorOrPair, prices.Site, prices.ChannelOnLink }.Max();

        // A power of ten keeps decimal prices exact, so that equal costs compare as equal.
        _unitsPerPrice = highest > 0 ? Math.Pow(10, Math.Floor(Math.Log10(UnitsInHighestPrice / Math.Max(highest, 1e-200)))) : 1;
        (_ends, Regenerator, Site, Hop) = (InUnits(2 * prices.Transceiver), InUnits(prices.RegeneratorOrPair), InUnits(prices.Site), InUnits(prices.ChannelOnLink));
    }

    public long Regenerator { get; }

    public long Site { get; }

    public long Hop { get; }

    /// <summary>The smallest difference between two routes that a move needs to see.</summary>
    public long Step => Math.Max(1, Hop > 0 && Regenerator > 0 ? Math.Max(Math.Min(Hop, Regenerator), Math.Max(Hop, Regenerator) / 100) : Math.Max(Hop, Regenerator));

    /// <summary>A lightpath's spectrum, with the regenerator before it or else the transceivers at the connection's ends.</summary>
    public long Of(int hops, bool afterRegenerator) => (afterRegenerator ? Regenerator : _ends) + (hops * Hop);

    public long InUnits(double price) => (long)Math.Round(price * _unitsPerPrice);

    public double InMoney(long units) => units / _unitsPerPrice;
}
