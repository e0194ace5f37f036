using System.Globalization;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Multiplies every price of a problem by one factor.</summary>
internal sealed class PriceScaling(double factor)
{
    /// <param name="offer">The candidates that it is to have, at the prices before.</param>
    public Problem Of(Problem problem, ImmutableArray<Candidate> offer)
    {
        Plant plant = new(Of(problem.Network), Of(problem.Equipment));
        return problem.On(plant, [.. offer.Select(Of)], [.. problem.Bought.Select(Of)], problem.Built);
    }

    public Candidate Of(Candidate candidate) => candidate with { Price = Of(candidate.Price) };

    private double Of(double price)
    {
        // Twelve digits drop the rounding error of the product, so that 65000 × 0.9 × 0.9 is written as 52650.
        string rounded = (price * factor).ToString("G12", CultureInfo.InvariantCulture);
        return double.Parse(rounded, CultureInfo.InvariantCulture);
    }

    private Network Of(Network network) => network.Nodes.All(node => node.SitePrice is null)
        ? network
        : new Network(network.Nodes.Select(node => node with { SitePrice = Of(node.SitePrice) }), network.Links);

    private Equipment Of(Equipment equipment) => equipment with
    {
        Prices = Of(equipment.Prices),
        Coherent = equipment.Coherent with
        {
            Transceivers = [.. equipment.Coherent.Transceivers.Select(Of)],
            CommonParts = [.. equipment.Coherent.CommonParts.Select(part => part with { Price = Of(part.Price) })],
        },
    };

    private double? Of(double? price) => price is { } stated ? Of(stated) : null;

    private TransceiverPart Of(TransceiverPart part) => part with
    {
        Price = Of(part.Price),
        Modes = [.. part.Modes.Select(mode => mode with { Price = Of(mode.Price) })],
    };

    // The price of spectrum falls too, or later years would buy more equipment to save it.
    private Prices Of(Prices prices) => prices with
    {
        Transceiver = Of(prices.Transceiver),
        Regenerator = Of(prices.Regenerator),
        Site = Of(prices.Site),
        ChannelOnLink = Of(prices.ChannelOnLink),
        OpticalSwitch = Of(prices.OpticalSwitch),
        HubPerGbps = Of(prices.HubPerGbps),
    };
}
