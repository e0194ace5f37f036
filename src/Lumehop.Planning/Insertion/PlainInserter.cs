using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// The move for plain routing and wavelength assignment. With no physics it needs no candidate routes: it runs Bellman–Ford
/// on every wavelength at once, one in each lane of a vector.
/// </summary>
internal sealed class PlainInserter(Instance instance, Solution solution, ResourceLimits limits, Corridors corridors, SeededRandom random)
    : IInserter
{
    private const float Blocked = 1e9f;

    private static readonly int Lanes = Vector<float>.Count;

    private readonly PhysicalLayer _physical = solution.PhysicalLayer;
    private readonly Occupancy _occupancy = solution.Occupancy;
    private readonly Front[] _fronts = new Front[solution.PhysicalLayer.NodeCount * ((solution.Occupancy.Capacity + Lanes - 1) / Lanes)];
    private readonly long[] _reachedIn = new long[solution.PhysicalLayer.NodeCount];
    private readonly (float Price, int Holder, int Fibre)[] _steps = new (float, int, int)[solution.PhysicalLayer.NodeCount];
    private readonly int[] _route = new int[solution.PhysicalLayer.NodeCount];
    private DualPrices _duals = DualPrices.None(solution.PhysicalLayer);
    private long _move;
    private float _perHop;
    private float _perDualPrice;
    private float _perWeight;

    public float SizeOf(int job, in InsertionPolicy policy) => policy.Pool.Of(instance, job).Size;

    public bool TryInsert(int job, in InsertionPolicy policy)
    {
        if (policy.SlotLimit == 0)
            return false;
        int index = instance.CommodityOfJob[job];
        Commodity commodity = instance.Commodities[index];
        bool wide = policy.MayEvict && random.NextDouble() * _physical.FibreCount * policy.SlotLimit < WideCorridorCells;
        int[] fibres = wide ? corridors.Wide(index) : corridors.Narrow(index);
        int sweeps = wide ? WideCorridorSweeps : NarrowCorridorSweeps;
        SetCosts(policy);
        (int slot, float price) = CheapestWavelength(commodity, fibres, sweeps, policy.SlotLimit);
        if (!(price < Blocked))
            return false;

        ReadOnlySpan<int> route = RouteOn(slot, commodity, fibres, sweeps);
        ChannelFormat format = commodity.ModeSets[0].Formats[0];
        Outlay outlay = new(format, instance.Prices.Of(format, route.Length, isFirst: true, isLast: true), Regenerators: 0);
        solution.Place(job, new Segment(route, default), slot, outlay);
        if (limits.TryAfford(job, policy.MayEvict))
            return true;
        solution.Remove(job);
        return false;
    }

    private void SetCosts(in InsertionPolicy policy)
    {
        float perPrice = policy.Costs.PerPrice + limits.RateOf(solution.Usage.Price, instance.Prices.Step);
        _perHop = policy.Costs.PerHop + (perPrice * instance.Prices.Hop);
        (_duals, _perDualPrice) = (policy.Pool.Duals, policy.Costs.PerDualPrice);
        _perWeight = policy.MayEvict ? 1 : Blocked;
    }

    private float TollOf(int fibre) => _perHop + (_perDualPrice * (float)_duals[fibre]);

    private (int Slot, float Price) CheapestWavelength(Commodity commodity, int[] fibres, int sweeps, int slotLimit)
    {
        int blocks = (slotLimit + Lanes - 1) / Lanes;
        _reachedIn[commodity.From] = ++_move;
        _fronts.AsSpan(commodity.From * blocks, blocks).Fill(new Front { Holders = new Vector<int>(Occupancy.NoJob) });
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            foreach (int fibre in fibres)
                Relax(fibre, blocks);
        }

        (int best, float least) = (0, float.PositiveInfinity);
        for (int block = 0; block < blocks && _reachedIn[commodity.To] == _move; block++)
        {
            Vector<float> prices = _fronts[(commodity.To * blocks) + block].Prices;
            int usableLanes = Math.Min(Lanes, slotLimit - (block * Lanes));
            for (int lane = 0; Vector.LessThanAny(prices, new Vector<float>(least)) && lane < usableLanes; lane++)
            {
                if (prices[lane] < least)
                    (best, least) = ((block * Lanes) + lane, prices[lane]);
            }
        }

        return (best, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int fibre, int blocks)
    {
        (int from, int to) = (_physical.From[fibre], _physical.To[fibre]);
        if (_reachedIn[from] != _move)
            return;
        bool first = _reachedIn[to] != _move;
        _reachedIn[to] = _move;
        ref Front tail = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_fronts), from * blocks);
        ref Front head = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_fronts), to * blocks);
        (Vector<float> toll, Vector<float> perWeight) = (new(TollOf(fibre)), new(_perWeight));
        (int[] jobAt, float[] weightAt) = (_occupancy.JobAt, _occupancy.WeightAt);
        for (int cell = _occupancy.Cell(fibre, 0), end = cell + (blocks * Lanes); cell < end; cell += Lanes)
        {
            // A holder that the route has just met on the fibre before is evicted only once.
            Vector<int> holders = VectorMath.Load(jobAt, cell);
            Vector<float> alreadyMet = Vector.AsVectorSingle(Vector.Equals(holders, tail.Holders));
            Vector<float> prices = tail.Prices + toll + Vector.AndNot(VectorMath.Load(weightAt, cell) * perWeight, alreadyMet);
            if (first)
            {
                (head.Prices, head.Holders) = (prices, holders);
            }
            else
            {
                Vector<float> known = head.Prices;
                head.Holders = Vector.ConditionalSelect(Vector.LessThan(prices, known), holders, head.Holders);
                head.Prices = Vector.MinNative(prices, known);
            }

            tail = ref Unsafe.Add(ref tail, 1);
            head = ref Unsafe.Add(ref head, 1);
        }
    }

    /// <summary>Repeats the search on one wavelength, this time remembering the way.</summary>
    private ReadOnlySpan<int> RouteOn(int slot, Commodity commodity, int[] fibres, int sweeps)
    {
        _reachedIn[commodity.From] = ++_move;
        _steps[commodity.From] = (0, Occupancy.NoJob, -1);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            foreach (int fibre in fibres)
            {
                (int from, int to, int cell) = (_physical.From[fibre], _physical.To[fibre], _occupancy.Cell(fibre, slot));
                if (_reachedIn[from] != _move)
                    continue;
                int holder = _occupancy.JobAt[cell];
                float eviction = holder == _steps[from].Holder ? 0 : _occupancy.WeightAt[cell] * _perWeight;
                float price = _steps[from].Price + TollOf(fibre) + eviction;
                if (_reachedIn[to] != _move || price < _steps[to].Price)
                    (_reachedIn[to], _steps[to]) = (_move, (price, holder, fibre));
            }
        }

        int start = _route.Length;
        for (int node = commodity.To; node != commodity.From; node = _physical.From[_route[start]])
            _route[--start] = _steps[node].Fibre;
        return _route.AsSpan(start);
    }

    /// <summary>For each wavelength, the price of reaching a node, and who holds the fibre that the route came in on.</summary>
    private struct Front
    {
        public Vector<float> Prices;
        public Vector<int> Holders;
    }
}
