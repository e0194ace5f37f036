using System.Runtime.InteropServices;
using Lumehop.Model;
using static Lumehop.Planning.Search.Hubs.HubParameters;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>
/// One thread's search for hubs and carriers, by ruin and recreation with annealing. One service alone never pays for a hub, so it
/// starts with all candidates open, and closes the least used one by one. It then swaps hubs, and cools the best plan.
/// </summary>
internal sealed class HubSearch
{
    private readonly HubContext _context;
    private readonly SeededRandom _random;
    private readonly GroomedNetwork _network;
    private readonly CarrierLighter _lighter;
    private readonly RiderRouter _router;
    private readonly List<int> _ruined = [];
    private readonly double _hottest;
    private double _bestCost;

    // While hubs close, nearly every step is the best so far, and to copy each would take longer than the search.
    private bool _isNearBest;

    /// <param name="newNetwork">Makes a copy of the plan to start from.</param>
    public HubSearch(HubContext context, Func<GroomedNetwork> newNetwork, int slots, long seed)
    {
        (_context, _random, _network, Best) = (context, new SeededRandom(seed), newNetwork(), newNetwork());
        _lighter = new CarrierLighter(context, _network, slots, _random);
        _router = new RiderRouter(context, _network, _lighter, _random);
        (_hottest, _bestCost) = (Temperature * context.Instance.Prices.RegeneratorOrStep, Best.Cost);
    }

    /// <summary>It is never dearer than the plan that it started from, unless it serves more.</summary>
    public GroomedNetwork Best { get; }

    public void Run(StageBudget whole)
    {
        if (_context.Live.Carriers.Length > 0)
            FillLiveCarriers();
        double forOne = ClosingShare / Math.Max(1, _context.Candidates.Length * ShareOfHubsClosed);
        using (StageBudget closing = whole.Share(1 - SwappingShare))
            CloseOneByOne(closing, () => closing.AtMost(forOne, of: whole));
        _isNearBest = true;
        using (StageBudget swapping = whole.Share(SwappingShare / (1 - ClosingShare)))
            Swap(swapping, () => swapping.AtMost(StepsOfSwap * forOne, of: whole));
        ReturnToBest();
        Anneal(() => whole.Share(1), countsSites: true);
        KeepIfBest();
        ServeTheRest();
    }

    private int[] HubsInUse() => [.. _context.Candidates.Where(_network.IsHub)];

    /// <summary>Offers their room to what has no place, and then to the riders of each new carrier in turn.</summary>
    private void FillLiveCarriers()
    {
        ServeTheRest();
        ReturnToBest();
        OfferLiveRoom();

        // One rider alone seldom pays for a faster mode, so they are routed again as if it were free.
        if (_context.Live.Carriers.Any(carrier => carrier.Live!.Steps.Length > 1))
        {
            _router.IgnoresPriceOfRaising = true;
            OfferLiveRoom();
            _router.IgnoresPriceOfRaising = false;
        }

        Best.Adopt(_network);
        _bestCost = Best.Cost;
    }

    private void OfferLiveRoom()
    {
        for (int carrier = 0; carrier < _context.MostCarriers; carrier++)
        {
            if (_network[carrier] is null)
                continue;
            double before = _network.Cost;
            _ruined.Clear();
            _ruined.AddRange(_network.RidersOn(carrier));
            if (TryRecreate() && _network.Cost <= before)
                _network.Commit();
            else
                _network.Rollback();
        }
    }

    private void CloseOneByOne(StageBudget stage, Func<StageBudget> nextRound)
    {
        _router.Hubs = _context.Candidates;
        double least = double.PositiveInfinity;
        Anneal(nextRound, countsSites: false);
        KeepIfBest();
        for (int vain = 0; vain < MostVainClosings && !stage.IsSpent;)
        {
            Anneal(nextRound, countsSites: false);
            KeepIfBest();
            (vain, least) = _network.Cost < least ? (0, _network.Cost) : (vain + 1, least);
            _router.Hubs = HubsInUse();
            if (_router.Hubs.Length == 0 || !_router.Hubs.OrderBy(UseOverPrice).Any(TryClose))
                return;
        }
    }

    /// <summary>A hub that regenerates is paid for anyway, and is the last to close.</summary>
    private double UseOverPrice(int hub) =>
        _network.TransitAt(hub) / (_network.Solution.Usage.IsSite(hub) ? 1 : 1.0 + _context.Instance.Prices.SiteAt(hub));

    /// <summary>From the best plan: opens a hub, closes one, or does both, and keeps the result if it is better.</summary>
    private void Swap(StageBudget stage, Func<StageBudget> nextRound)
    {
        while (!stage.IsSpent && _context.Candidates.Length > 0)
        {
            ReturnToBest();
            int[] open = _router.Hubs;
            int[] closed = [.. _context.Candidates.Except(open)];
            int kind = _random.Next(4);
            if (closed.Length > 0 && kind != 0)
                _router.Hubs = [.. open, closed[_random.Next(closed.Length)]];
            if (open.Length > 0 && kind != 1)
                TryClose(open.MinBy(hub => UseOverPrice(hub) * _random.NextDouble()));
            Anneal(nextRound, countsSites: false);
            KeepIfBest();
        }
    }

    private void ReturnToBest()
    {
        _network.Adopt(Best);
        _router.Hubs = HubsInUse();
    }

    private void KeepIfBest()
    {
        if (_network.Cost >= _bestCost)
            return;
        Best.Adopt(_network);
        _bestCost = Best.Cost;
    }

    /// <summary>Takes every rider off a hub, whatever that costs. A live hub stays.</summary>
    private bool TryClose(int hub)
    {
        if (_context.Live.IsHub(hub))
            return false;
        int[] open = _router.Hubs;
        _router.Hubs = [.. open.Where(other => other != hub)];
        _ruined.Clear();
        _ruined.AddRange(Enumerable.Range(0, _context.Riders.Length).Where(rider => _network.HubsOf(rider).Contains(hub)));
        if (TryRecreate())
        {
            _network.Commit();
            return true;
        }

        _network.Rollback();
        _router.Hubs = open;
        return false;
    }

    /// <param name="countsSites">If not, the open hubs count as paid for, so that one with no riders yet can gain some.</param>
    private void Anneal(Func<StageBudget> newBudget, bool countsSites)
    {
        double Energy() => _network.Cost + (countsSites ? 0 : _router.Hubs.Sum(PriceIfIdle));
        using StageBudget budget = newBudget();
        for (double energy = Energy(); !budget.IsSpent; budget.Spend(1))
        {
            double most = energy - (_hottest * (1 - budget.SpentShare) * Math.Log(1 - _random.NextDouble()));
            Ruin();
            if (TryRecreate() && Energy() is var changed && changed <= most)
            {
                energy = changed;
                _network.Commit();
                if (_isNearBest)
                    KeepIfBest();
            }
            else
            {
                _network.Rollback();
            }
        }
    }

    private double PriceIfIdle(int hub) =>
        _network.IsHub(hub) || _network.Solution.Usage.IsSite(hub) ? 0 : _context.Instance.Prices.SiteAt(hub);

    /// <summary>Chooses the riders of a few carriers that meet at a node.</summary>
    private void Ruin()
    {
        _ruined.Clear();
        int seed = _random.Next(_context.Riders.Length);
        int node = _random.Next(2) == 0 ? _context.Riders[seed].From : _context.Riders[seed].To;
        for (int carriers = 1 + _random.Next(3); carriers > 0 && _network.Over(seed) is [_, ..] over; carriers--)
        {
            bool EndsThere(int carrier) => _network[carrier]!.EndsAt(node);
            bool staysAtNode = _random.Next(2) == 0 && Array.Exists(over, EndsThere);
            int chosen = staysAtNode ? Array.Find(over, EndsThere) : over[_random.Next(over.Length)];
            List<int> riders = _network.RidersOn(chosen);
            _ruined.AddRange(riders.Except(_ruined).Take(MostRuined - _ruined.Count).ToArray());
            seed = _random.Next(2) == 0 ? riders[_random.Next(riders.Count)] : RiderAt(node, seed);
        }
    }

    /// <summary>Some rider that starts or ends at a node, if a few draws find one.</summary>
    private int RiderAt(int node, int otherwise)
    {
        for (int draw = 0; draw < _context.MostTransit.Length; draw++)
        {
            int rider = _random.Next(_context.Riders.Length);
            if (_context.Riders[rider].From == node || _context.Riders[rider].To == node)
                return rider;
        }

        return otherwise;
    }

    /// <summary>Routes the ruined riders again, mostly the fastest first.</summary>
    private bool TryRecreate()
    {
        _ruined.ForEach(rider => _network.Ride(rider, []));
        _random.Shuffle(CollectionsMarshal.AsSpan(_ruined));
        IEnumerable<int> order = _random.Next(4) == 0 ? _ruined : _ruined.OrderByDescending(rider => _context.Riders[rider].Gbps);
        _router.HubShare = _random.Next(2) == 0 ? 1 : 1 - (MostHubDiscount * _random.NextDouble());
        if (!order.All(_router.TryRoute))
            return false;
        _lighter.Trim();
        return true;
    }

    /// <summary>Grooming frees spectrum, so a service that had no place may now find one. Serving it is worth a new hub.</summary>
    private void ServeTheRest()
    {
        ReturnToBest();
        if (_router.Hubs.Length > 0)
            ServeThrough(_router.Hubs);
        ServeThrough(_context.Candidates);
        Best.Adopt(_network);
    }

    private void ServeThrough(int[] hubs)
    {
        _router.HubShare = 1;
        foreach ((int index, Rider rider) in _context.Riders.Index().Where(rider => _network.Over(rider.Index).Length == 0))
        {
            // The cheapest chain may wander over live carriers and leave its backup no way, where a direct carrier would not.
            if (rider.Partner < index && !TryServe(index, firstHubs: hubs, hubs) && rider.Partner >= 0)
                TryServe(index, firstHubs: [], hubs);
        }
    }

    /// <summary>A protected service needs both its paths.</summary>
    private bool TryServe(int index, int[] firstHubs, int[] partnerHubs)
    {
        int partner = _context.Riders[index].Partner;
        _router.Hubs = firstHubs;
        bool hasFirst = _router.TryRoute(index);
        _router.Hubs = partnerHubs;
        if (!hasFirst || (partner >= 0 && !_router.TryRoute(partner)))
        {
            _network.Rollback();
            return false;
        }

        _lighter.Trim();
        _network.Commit();
        return true;
    }
}
