using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>Opens, resizes and closes carriers with the search's own inserter. A carrier keeps its route if a rider needs that.</summary>
internal sealed class CarrierLighter(HubContext context, GroomedNetwork network, int slots, SeededRandom random)
{
    private readonly Solution _solution = network.Solution;
    private readonly Instance _instance = context.Instance;
    private readonly WalkInserter _inserter =
        new(context.Instance, network.Solution, new ResourceLimits(network.Solution, context.Instance.Pools, random), random);

    private readonly InsertionPolicy _policy = new(InsertionCosts.ForWalks.ByCost(context.Instance.Prices), context.Pool, slots)
    {
        OpenSites = new bool[context.Pool.Sites.Length],
    };

    public CarrierFit Fit { get; } = new(context, network);

    /// <summary>The risks that a rider must keep off: those of its other path, as that now runs.</summary>
    public int[] RisksToAvoid(Rider rider) => rider.Partner < 0 ? [] : RisksOf([.. network.FibresOf(rider.Partner)], rider);

    public bool Meets(ReadOnlySpan<int> fibres, Rider rider, int[] avoided) =>
        avoided.Length > 0 && RiskNumbering.Shared(RisksOf(fibres.ToArray(), rider), avoided) > 0;

    public double KmOf(ReadOnlySpan<int> fibres) => fibres.ToArray().Sum(_instance.Problem.Network.FibreKm);

    /// <summary>Returns the new carrier's number, or −1 if it finds no room.</summary>
    public int Open(int from, int to, int rider, int[] avoided)
    {
        (int number, (int From, int To) ends) = (network.FreeNumber, HubContext.Ordered(_instance.PhysicalLayer, (from, to)));
        Func<Walk, bool>? isAllowed = avoided.Length > 0 ? walk => !Meets(walk.Fibres, context.Riders[rider], avoided) : null;
        int size = Fit.Cheapest(context.PricesBetween(from, to)!, CarrierFit.None, rider).Size;
        return number >= 0 && TryLight(number, ends, size, isAllowed) ? number : -1;
    }

    /// <summary>Lights a carrier anew. It stays as it was if that fails, or if no rider joins and it saves nothing.</summary>
    /// <param name="joining">A rider to make room for, or <see cref="CarrierFit.None"/>.</param>
    public bool TryResize(int number, int joining)
    {
        Carrier carrier = network[number]!;
        if (carrier.Live is not null)
            return false;
        Placement before = _solution[number].Copy();
        long price = _solution.Usage.Price.SpentBy(number);
        bool IsBound(int rider) => rider != CarrierFit.None && context.Riders[rider].IsBound;
        bool keepsRoute = IsBound(joining) || network.RidersOn(number).Exists(IsBound);
        Func<Walk, bool>? isAllowed = keepsRoute ? walk => before.Fibres.SequenceEqual(walk.Fibres) : null;
        int size = Fit.Cheapest(context.PricesBetween(carrier.From, carrier.To)!, number, joining).Size;
        _solution.Remove(number);
        bool isLit = TryLight(number, (carrier.From, carrier.To), size, isAllowed);
        if (isLit && (joining != CarrierFit.None || _solution.Usage.Price.SpentBy(number) < price))
            return true;
        _solution.Remove(number);
        _solution.TryPlaceAs(number, before);
        network.Set(number, carrier);
        return false;
    }

    /// <summary>Closes the carriers that are now empty, and slows those that would then cost less.</summary>
    public void Trim()
    {
        foreach (int number in network.TouchedCarriers.ToArray())
        {
            if (network[number] is not { Live: null } carrier)
                continue;
            double[] prices = context.PricesBetween(carrier.From, carrier.To)!;
            if (network.RidersOn(number).Count == 0)
            {
                _solution.Remove(number);
                network.Set(number, null);
            }
            else if (Fit.Cheapest(prices, number, CarrierFit.None).Price < _solution.Usage.Price.SpentBy(number))
            {
                TryResize(number, CarrierFit.None);
            }
        }
    }

    /// <summary>A duplex carrier may be lit in either direction, so the nodes at both ends of each fibre count.</summary>
    private int[] RisksOf(int[] fibres, Rider rider)
    {
        PhysicalLayer physical = _instance.PhysicalLayer;
        int[] bothWays = physical.Duplex ? [.. fibres, .. fibres.Select(fibre => physical.Reverse[fibre])] : fibres;
        return _instance.Risks.Of(bothWays, rider.Protection, rider.From, rider.To);
    }

    private bool TryLight(int number, (int From, int To) ends, int size, Func<Walk, bool>? isAllowed)
    {
        if (size == CarrierFit.None)
            return false;
        int job = context.JobOf(ends, size);
        Candidates walks = context.Pool.Of(_instance, job);
        if (isAllowed is not null)
        {
            IEnumerable<Candidates.Entry> allowed = walks.Entries.Where(entry => isAllowed(entry.Walk));
            walks = new Candidates(_instance, _instance.CommodityOf(job), RouteRules.None, allowed, 0);
        }

        if (!_inserter.TryInsert(number, _policy with { Walks = walks }))
            return false;
        List<Signal> signals = [];
        foreach (ref PlacedLightpath lightpath in _solution[number].Lightpaths)
            signals.Add(lightpath.Outlay.Format!.Signal!);
        network.Set(number, Carrier.Of(ends, signals));
        return true;
    }
}
