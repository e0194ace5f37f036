using Lumehop.Model;
using Lumehop.Planning.Grooming;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>Which sizes of carrier hold some riders, by their rate and by the client ports of the card.</summary>
internal sealed class CarrierFit(HubContext context, GroomedNetwork network)
{
    /// <summary>In place of a carrier or of a rider.</summary>
    public const int None = -1;

    private const int MostRemembered = 200_000;

    private readonly int[][] _onlySize = [.. context.Sizes.Select((_, size) => new[] { size })];
    private readonly Dictionary<ulong, int[]> _byClients = [];

    /// <summary>The cheapest size for the riders of a carrier and one more. Its price is infinite if none holds them.</summary>
    /// <param name="prices">By size.</param>
    public (int Size, double Price) Cheapest(double[] prices, int carrier, int rider)
    {
        (int Size, double Price) cheapest = (None, double.PositiveInfinity);
        foreach (int size in SizesFor(carrier, rider))
        {
            if (prices[size] < cheapest.Price)
                cheapest = (size, prices[size]);
        }

        return cheapest;
    }

    /// <summary>Whether a carrier takes one more rider as it is lit.</summary>
    public bool HasRoom(int carrier, int rider)
    {
        Carrier lit = network[carrier]!;
        return Signals.Holds(lit.Gbps, LoadOf(carrier, rider)) && lit.Cards.All(card => card.Takes(ServicesOf(carrier, rider)));
    }

    private double LoadOf(int carrier, int rider) =>
        (carrier == None ? 0 : network.LoadOf(carrier)) + (rider == None ? 0 : context.Riders[rider].Gbps);

    private IEnumerable<Demand> ServicesOf(int carrier, int rider)
    {
        IEnumerable<int> riders = carrier == None ? [] : network.RidersOn(carrier);
        Demand[] live = carrier == None ? [] : network[carrier]!.Live?.Services ?? [];
        return live.Concat(riders.Append(rider).Where(one => one != None).Select(context.ServiceOf));
    }

    private int[] SizesFor(int carrier, int rider)
    {
        double load = LoadOf(carrier, rider);
        if (context.Sizes[0].Card is not null)
            return WithPortsFor(carrier, rider, load);

        // Without ports, a size offers all the modes of the faster ones too.
        for (int size = 0; size < _onlySize.Length; size++)
        {
            if (Signals.Holds(context.Sizes[size].Gbps, load))
                return _onlySize[size];
        }

        return [];
    }

    private int[] WithPortsFor(int carrier, int rider, double load)
    {
        ulong clients = (carrier == None ? 0 : network.ClientsOn(carrier)) + (rider == None ? 0 : context.ClientKeys[rider]);
        if (_byClients.Count > MostRemembered)
            _byClients.Clear();
        return _byClients.TryGetValue(clients, out int[]? known) ? known : _byClients[clients] = TryEachSize(carrier, rider, load);
    }

    private int[] TryEachSize(int carrier, int rider, double load)
    {
        bool Fits(CarrierSize size) => Signals.Holds(size.Gbps, load) && size.HasPortsFor(ServicesOf(carrier, rider));
        return [.. Enumerable.Range(0, context.Sizes.Length).Where(size => Fits(context.Sizes[size]))];
    }
}
