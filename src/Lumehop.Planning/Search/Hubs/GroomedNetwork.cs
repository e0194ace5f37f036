using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>
/// Carriers, lit in a <see cref="Solutions.Solution"/>, and the riders on them. Like the solution, it can go back to its last commit.
/// </summary>
internal sealed class GroomedNetwork
{
    private readonly HubContext _context;
    private readonly CostEvaluator _evaluator;
    private readonly Carrier?[] _carriers;
    private readonly double[] _loads;
    private readonly ulong[] _clients;
    private readonly List<int>[] _ridersOn;
    private readonly List<int>?[][] _between;
    private readonly int[][] _over;
    private readonly double[] _transit;
    private readonly double[] _transitPrice;
    private readonly int[] _transitRiders;
    private readonly SortedSet<int> _free;
    private readonly int[] _raisable;
    private readonly Dictionary<int, int[]> _committedOver = [];
    private readonly Dictionary<int, Carrier?> _committedCarriers = [];

    public GroomedNetwork(HubContext context, Solution solution)
    {
        (int nodes, int carriers) = (context.Instance.PhysicalLayer.NodeCount, context.MostCarriers + context.Live.Carriers.Length);
        (_context, Solution, _evaluator) = (context, solution, new CostEvaluator(context.Instance));
        (_carriers, _loads, _free) = (new Carrier?[carriers], new double[carriers], [.. Enumerable.Range(0, carriers)]);
        _clients = new ulong[carriers];
        _ridersOn = [.. _carriers.Select(_ => new List<int>())];
        _between = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>?[nodes])];
        _over = [.. context.Riders.Select(_ => Array.Empty<int>())];
        (_transit, _transitPrice, _transitRiders) = (new double[nodes], new double[nodes], new int[nodes]);

        // Their lightpaths are established in the solution, so they take the numbers after its own.
        foreach ((int index, Carrier live) in context.Live.Carriers.Index())
            Set(context.MostCarriers + index, live);
        _raisable = [.. Enumerable.Range(0, carriers).Where(number => _carriers[number]?.Live?.Steps.Length > 1)];
    }

    public Solution Solution { get; }

    /// <summary>In units of the price table. A hub that also regenerates pays for its site once.</summary>
    public double Cost
    {
        get
        {
            double cost = _evaluator.CostOf(Solution);
            foreach (int hub in _context.Candidates)
            {
                if (IsHub(hub))
                    cost += _transitPrice[hub] + (Solution.Usage.IsSite(hub) ? 0 : _evaluator.PriceToOpen(hub));
            }

            foreach (int carrier in _raisable)
                cost += _carriers[carrier]!.Live!.PriceAt(LoadOf(carrier));
            return cost;
        }
    }

    /// <summary>A number that no carrier has, or −1.</summary>
    public int FreeNumber => _free.Count > 0 ? _free.Min : -1;

    /// <summary>The carriers whose load may have changed since the last commit.</summary>
    public IEnumerable<int> TouchedCarriers =>
        _committedOver.SelectMany(pair => pair.Value.Concat(_over[pair.Key])).Union(_committedCarriers.Keys);

    public Carrier? this[int carrier] => _carriers[carrier];

    /// <summary>A live hub is one in every plan, so the price of its site decides nothing.</summary>
    public bool IsHub(int node) => _transitRiders[node] > 0 || _context.Live.IsHub(node);

    public double TransitAt(int node) => _transit[node];

    public double LoadOf(int carrier) => _loads[carrier] + (_carriers[carrier]?.Live?.Gbps ?? 0);

    /// <summary>The sum of the <see cref="HubContext.ClientKeys"/> of its riders.</summary>
    public ulong ClientsOn(int carrier) => _clients[carrier];

    public List<int> RidersOn(int carrier) => _ridersOn[carrier];

    /// <summary>Its carriers in order; none if it has no place.</summary>
    public int[] Over(int rider) => _over[rider];

    /// <summary>The fibres of a rider's carriers, each in the direction in which that was lit.</summary>
    public IEnumerable<int> FibresOf(int rider) => _over[rider].SelectMany(carrier => RouteOf(carrier).ToArray());

    public ReadOnlySpan<int> RouteOf(int carrier) => _carriers[carrier]!.Live is { } live ? live.Fibres : Solution[carrier].Fibres;

    /// <summary>The carriers that a rider can take from one node to another.</summary>
    public ReadOnlySpan<int> Between(int from, int to) => CollectionsMarshal.AsSpan(_between[from][to]);

    /// <summary>The nodes at which a rider changes carrier.</summary>
    public IEnumerable<int> HubsOf(int rider)
    {
        int node = _context.Riders[rider].From;
        foreach (int carrier in _over[rider].SkipLast(1))
            yield return node = _carriers[carrier]!.OtherEnd(node);
    }

    /// <summary>Notes what the solution now holds under a number. Null frees the number.</summary>
    public void Set(int number, Carrier? carrier)
    {
        _committedCarriers.TryAdd(number, _carriers[number]);
        if (_carriers[number] is { } old)
            _between[old.From][old.To]!.Remove(number);
        _carriers[number] = carrier;
        if (carrier is null)
        {
            _free.Add(number);
            return;
        }

        _free.Remove(number);
        List<int> alike = _between[carrier.From][carrier.To] ??= [];
        if (Solution.PhysicalLayer.Duplex)
            _between[carrier.To][carrier.From] = alike;
        alike.Add(number);
    }

    /// <summary>Moves a rider onto some carriers, or off all.</summary>
    public void Ride(int rider, int[] over)
    {
        _committedOver.TryAdd(rider, _over[rider]);
        Count(rider, sign: -1);
        _over[rider] = over;
        Count(rider, sign: 1);
    }

    public void Commit()
    {
        Solution.Commit();
        _committedOver.Clear();
        _committedCarriers.Clear();
    }

    public void Rollback()
    {
        Solution.Rollback();
        Restore([.. _committedOver], [.. _committedCarriers]);
    }

    /// <summary>Takes over the committed state of another network. Neither may have changes pending.</summary>
    public void Adopt(GroomedNetwork other)
    {
        Solution.Adopt(other.Solution);
        IEnumerable<int> changed = Enumerable.Range(0, _carriers.Length).Where(number => other._carriers[number] != _carriers[number]);
        Restore(
            [.. other._over.Select((over, rider) => KeyValuePair.Create(rider, over))],
            [.. changed.Select(number => KeyValuePair.Create(number, other._carriers[number]))]);
    }

    private void Restore(KeyValuePair<int, int[]>[] riders, KeyValuePair<int, Carrier?>[] carriers)
    {
        foreach ((int rider, _) in riders)
            Ride(rider, []);
        foreach ((int number, Carrier? carrier) in carriers)
            Set(number, carrier);
        foreach ((int rider, int[] over) in riders)
            Ride(rider, over);
        Commit();
    }

    private void Count(int rider, int sign)
    {
        (int node, double gbps, int[] over) = (_context.Riders[rider].From, sign * _context.Riders[rider].Gbps, _over[rider]);
        for (int hop = 0; hop < over.Length; hop++)
        {
            if (sign > 0)
                _ridersOn[over[hop]].Add(rider);
            else
                _ridersOn[over[hop]].Remove(rider);
            _clients[over[hop]] += (ulong)sign * _context.ClientKeys[rider];

            // Sums that return to nothing must do so exactly.
            _loads[over[hop]] = _ridersOn[over[hop]].Count == 0 ? 0 : _loads[over[hop]] + gbps;
            if (hop > 0)
                CountChange(node, rider, sign);
            node = _carriers[over[hop]]!.OtherEnd(node);
        }
    }

    private void CountChange(int hub, int rider, int sign)
    {
        _transitRiders[hub] += sign;
        _transit[hub] = _transitRiders[hub] > 0 ? _transit[hub] + (sign * _context.Riders[rider].Gbps) : 0;
        _transitPrice[hub] = _transitRiders[hub] > 0 ? _transitPrice[hub] + (sign * _context.PriceToChange[rider]) : 0;
    }
}
