using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Insertion;

/// <summary>
/// Prices chains by trying every cut, format and slot, in a network without interference. It keeps its own table of the slots
/// that are held when it is made. Each lightpath pays for the jobs in its way.
/// </summary>
internal sealed class ExhaustiveChains
{
    private const double Never = double.PositiveInfinity;

    private readonly SearchParts _parts;
    private readonly InsertionPolicy _policy;
    private readonly PhysicalLayer _physical;
    private readonly Dictionary<(int Fibre, int Slot), int> _holders = [];
    private readonly int[] _regeneratorsAt;

    public ExhaustiveChains(SearchParts parts, InsertionPolicy policy)
    {
        (_parts, _policy, _physical) = (parts, policy, parts.Instance.PhysicalLayer);
        _regeneratorsAt = new int[_physical.NodeCount];
        for (int job = 0; job < parts.Solution.JobCount; job++)
        {
            foreach (RoutedLightpath lit in LightpathsOf(job))
            {
                _regeneratorsAt[lit.Route.From] += lit.Regenerators;
                foreach ((int Fibre, int Slot) cell in Cells([.. lit.Route.Fibres], lit.Slots.First - 1, lit.Slots.Width))
                    _holders.Add(cell, job);
            }
        }
    }

    /// <summary>The cost of the cheapest chain from a position of a walk to its end.</summary>
    public double Cheapest(Walk walk, int start = 0)
    {
        if (start == walk.Hops)
            return 0;
        double least = Never;
        for (int end = start + 1; end <= walk.Hops; end++)
        {
            int[] fibres = walk.Fibres[start..end];
            foreach (FeasibleFormat option in walk.ModeSet.OptionsOn(fibres))
            {
                double toll = Toll(walk.ModeSet, option.Format, fibres, isFirst: start == 0, isLast: end == walk.Hops);
                least = Math.Min(least, toll + LeastEvictions(option, fibres) + Cheapest(walk, end));
            }
        }

        return least;
    }

    /// <summary>The cost of the chain that a job has been given since.</summary>
    public double CostOf(int job)
    {
        ImmutableArray<RoutedLightpath> chain = LightpathsOf(job);
        ModeSet modeSet = _parts.Instance.Jobs[job].ModeSets.Single(set => set.Formats.Contains(chain[0].Format!));
        double cost = 0;
        foreach ((int index, RoutedLightpath lit) in chain.Index())
        {
            int[] fibres = [.. lit.Route.Fibres];
            FeasibleFormat option = modeSet.OptionsOn(fibres).Single(option => option.Format == lit.Format);
            cost += Toll(modeSet, option.Format, fibres, isFirst: index == 0, isLast: index == chain.Length - 1);

            // A later lightpath may move into the room that an earlier one's evictions made.
            cost += index > 0 && _policy.MayEvict ? LeastEvictions(option, fibres) : Evictions(option, fibres, lit.Slots.First - 1);
        }

        return cost;
    }

    private ImmutableArray<RoutedLightpath> LightpathsOf(int job) => _parts.Solution[job].ToRoutedLightpaths(_physical.Network);

    private IEnumerable<(int Fibre, int Slot)> Cells(int[] fibres, int first, int width) =>
        from fibre in _physical.Duplex ? [.. fibres, .. fibres.Select(fibre => _physical.Reverse[fibre])] : fibres
        from slot in Enumerable.Range(first, width)
        select (fibre, slot);

    private double Toll(ModeSet modeSet, ChannelFormat format, int[] fibres, bool isFirst, bool isLast)
    {
        (int node, int regenerators) = (_physical.From[fibres[0]], isFirst ? 0 : format.Carriers);
        if (_regeneratorsAt[node] + regenerators > _parts.Instance.Pools[node])
            return Never;
        InsertionCosts costs = _policy.Costs;
        double route = fibres.Sum(fibre => costs.PerHop + (costs.PerDualPrice * _policy.Pool.Duals[fibre]));
        double price = _parts.Instance.Prices.Of(format, fibres.Length, isFirst, isLast);
        return (route * format.Width / modeSet.LeastWidth) + (costs.PerRegenerator * regenerators) + (costs.PerPrice * price);
    }

    private double LeastEvictions(FeasibleFormat option, int[] fibres) =>
        Enumerable.Range(0, _policy.SlotLimit).Min(first => Evictions(option, fibres, first));

    private double Evictions(FeasibleFormat option, int[] fibres, int first)
    {
        bool works = option.Starts is not { } starts || ((starts[first / 64] >> (first % 64)) & 1) == 1;
        if (!works || first + option.Format.Width > _policy.SlotLimit)
            return Never;
        IEnumerable<(int, int)> held = Cells(fibres, first, option.Format.Width).Where(_holders.ContainsKey);
        int[] victims = [.. held.Select(cell => _holders[cell]).Distinct()];
        return victims.Length > 0 && !_policy.MayEvict ? Never : victims.Sum(victim => _parts.Solution.Weights[victim]);
    }
}
