using System.Runtime.CompilerServices;
using Lumehop.Model;
using static Lumehop.Planning.Search.Hubs.HubParameters;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>
/// Puts a rider on the chain of carriers that adds least to the cost, by Dijkstra's algorithm over the open hubs. Each hop takes
/// spare room, makes a carrier faster, or opens one.
/// </summary>
internal sealed class RiderRouter(HubContext context, GroomedNetwork network, CarrierLighter lighter, SeededRandom random)
{
    private const int New = CarrierFit.None;

    // Of two carriers with room, the fuller is taken, so that the other may empty. This share of a hop's price decides no more.
    private const double FillingShare = 0.2;

    // Room on a live carrier is free, and so goes before any other. Of two, the one with less room left is taken.
    private const double LiveFillingShare = 1e-3;

    private readonly List<int> _stops = [];
    private readonly List<(int From, int To, int Carrier)> _failed = [];
    private readonly Label[] _labels = new Label[MostCandidateHubs + 2];
    private readonly double _filling = FillingShare * context.Instance.Prices.Hop;

    /// <summary>The nodes at which riders may change carrier.</summary>
    public int[] Hubs { get; set; } = [];

    /// <summary>The share of its price that more capacity to or from a hub is taken to cost.</summary>
    public double HubShare { get; set; } = 1;

    public bool IgnoresPriceOfRaising { get; set; }

    /// <summary>On failure it may leave carriers empty, or faster than they need be.</summary>
    public bool TryRoute(int index)
    {
        Rider rider = context.Riders[index];
        int[] avoided = lighter.RisksToAvoid(rider);
        _failed.Clear();
        while (_failed.Count < MostChainsTried && TryFindChain(index, avoided))
        {
            if (Light(index, avoided) is not { } over)
                continue;
            network.Ride(index, over);
            return true;
        }

        return false;
    }

    /// <summary>Null if a hop cannot be lit or the whole is too long. That hop is then not tried again.</summary>
    private int[]? Light(int index, int[] avoided)
    {
        Rider rider = context.Riders[index];
        List<int> over = [];
        double km = 0;
        for (int stop = 1; stop != 0; stop = _labels[stop].Before)
        {
            (int from, int to, int carrier) = (_stops[_labels[stop].Before], _stops[stop], _labels[stop].Carrier);
            int lit = carrier == New ? lighter.Open(from, to, index, avoided) : carrier;
            bool fits = lit >= 0 && (lighter.Fit.HasRoom(lit, index) || lighter.TryResize(lit, index));
            km += fits && double.IsFinite(rider.MostKm) ? lighter.KmOf(network.RouteOf(lit)) : 0;
            if (!fits || km > rider.MostKm)
            {
                _failed.Add((from, to, carrier));
                return null;
            }

            over.Add(lit);
        }

        over.Reverse();
        return [.. over];
    }

    /// <summary>Stop 0 is the source, and stop 1 the destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindChain(int index, int[] avoided)
    {
        Rider rider = context.Riders[index];
        _stops.Clear();
        _stops.AddRange(rider.From, rider.To);
        foreach (int hub in Hubs)
        {
            if (hub != rider.From && hub != rider.To && network.TransitAt(hub) + rider.Gbps <= context.MostTransit[hub])
                _stops.Add(hub);
        }

        Span<Label> labels = _labels.AsSpan(0, _stops.Count);
        labels.Fill(new Label { Price = double.PositiveInfinity });
        labels[0].Price = 0;
        for (int at = 0; at >= 0 && at != 1; at = Nearest(labels))
        {
            labels[at].IsDone = true;
            double spent = labels[at].Price + (at == 0 ? 0 : context.PriceToChange[index]);
            for (int next = 1; next < labels.Length; next++)
            {
                double most = Math.Min(labels[next].Price, labels[1].Price) - spent;
                if (labels[next].IsDone || most <= 0)
                    continue;
                (double price, int carrier) = CheapestHop(_stops[at], _stops[next], at != 0 || next != 1 ? HubShare : 1, index, avoided);
                if (price < most)
                    labels[next] = new Label { Price = spent + price, Before = at, Carrier = carrier };
            }
        }

        return double.IsFinite(labels[1].Price);
    }

    private static int Nearest(Span<Label> labels)
    {
        (int nearest, double least) = (-1, double.PositiveInfinity);
        for (int stop = 0; stop < labels.Length; stop++)
        {
            if (!labels[stop].IsDone && labels[stop].Price < least)
                (nearest, least) = (stop, labels[stop].Price);
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Price, int Carrier) CheapestHop(int from, int to, double share, int rider, int[] avoided)
    {
        if (context.PricesBetween(from, to) is not { } prices)
            return (double.PositiveInfinity, New);
        double alone = share * lighter.Fit.Cheapest(prices, New, rider).Price * (1 + (PriceNoise * random.NextDouble()));
        (double Price, int Carrier) best = (HasFailed(from, to, New) ? double.PositiveInfinity : alone + (2 * _filling), New);
        foreach (int carrier in network.Between(from, to))
        {
            double load = network.LoadOf(carrier);
            double price;
            if (network[carrier]!.Live is null)
            {
                double added = load == 0 ? alone : share * PriceToJoin(prices, carrier, rider);
                price = Math.Max(0, added) + (_filling * (1 - (load / context.Sizes[^1].Gbps)));
            }
            else
            {
                price = PriceOnLive(carrier, rider);
            }

            bool isBetter = price < best.Price && !HasFailed(from, to, carrier);
            if (isBetter && !lighter.Meets(network.RouteOf(carrier), context.Riders[rider], avoided))
                best = (price, carrier);
        }

        return best;
    }

    private double PriceOnLive(int carrier, int rider)
    {
        if (!lighter.Fit.HasRoom(carrier, rider))
            return double.PositiveInfinity;
        (LiveLoad live, double load) = (network[carrier]!.Live!, network.LoadOf(carrier));
        long toRaise = live.PriceAt(load + context.Riders[rider].Gbps) - live.PriceAt(load);
        double room = toRaise > 0 ? 1 : Math.Max(0, 1 - (load / live.Steps[0].Gbps));
        return (IgnoresPriceOfRaising ? 0 : toRaise) + (LiveFillingShare * _filling * room);
    }

    private double PriceToJoin(double[] prices, int carrier, int rider)
    {
        double now = lighter.Fit.Cheapest(prices, carrier, CarrierFit.None).Price;
        if (double.IsFinite(now))
            return lighter.Fit.Cheapest(prices, carrier, rider).Price - now;

        // A carrier on a route that the walks lack has no price there, and still has its room.
        return lighter.Fit.HasRoom(carrier, rider) ? 0 : double.PositiveInfinity;
    }

    private bool HasFailed(int from, int to, int carrier) => _failed.Count > 0 && _failed.Contains((from, to, carrier));

    private struct Label
    {
        public double Price;
        public int Before;
        public int Carrier;
        public bool IsDone;
    }
}
