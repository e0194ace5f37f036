using System.Runtime.CompilerServices;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// A route that pricing has found for a carrier type, with every lightpath along it. Its joints can be chosen again quickly.
/// </summary>
internal sealed class KnownRoute
{
    private readonly PhysicalLayer _physical;
    private readonly CarrierType _type;
    private readonly int[] _fibres;

    // By start, and so in an order in which a chain can take them.
    private readonly List<(int Start, int End, LightpathOption Option)> _lightpaths = [];

    public KnownRoute(PhysicalLayer physical, CarrierType type, int[] fibres, int[] risks)
    {
        (_physical, _type, _fibres, Risks) = (physical, type, fibres, risks);
        for (int start = 0; start < fibres.Length; start++)
            AddLightpaths(start);
    }

    public int[] Risks { get; }

    public int[] Fibres => _fibres;

    /// <summary>The least price along the route, and the chain that has it if one is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Price, Chain? Chain) Cheapest(RoundPrices prices, double[] sitePrices, bool wantsChain)
    {
        int hops = _fibres.Length;
        (double[] least, int[] last) = (new double[hops + 1], new int[hops + 1]);
        least.AsSpan(1).Fill(double.PositiveInfinity);
        for (int index = 0; index < _lightpaths.Count; index++)
        {
            (int start, int end, LightpathOption option) = _lightpaths[index];
            if (!(least[start] < least[end]))
                continue;
            (int from, int to) = (_physical.From[_fibres[start]], _physical.To[_fibres[end - 1]]);
            double atEnd = start == 0 || end == hops ? prices.Tariff.AtEnd(option.Format, _type.IsSwitched) : 0;
            double price = least[start] + (end == hops ? atEnd : sitePrices[to] + prices.AtJoint(option.Format, to));
            if (!(price < least[end]))
                continue;
            price += start == 0 ? atEnd : prices.AtJoint(option.Format, from);
            price += prices.Along(option, _fibres.AsSpan(start..end));
            if (price < least[end])
                (least[end], last[end]) = (price, index);
        }

        return (least[hops], wantsChain ? Trace(last) : null);
    }

    private Chain Trace(int[] last)
    {
        List<Leg> legs = [];
        for (int end = _fibres.Length; end > 0; end = _lightpaths[last[end]].Start)
            legs.Insert(0, new Leg(_lightpaths[last[end]].Option, _fibres[_lightpaths[last[end]].Start..end]));
        return new Chain([.. legs], _physical);
    }

    /// <summary>Each lightpath gets the lowest level at which it works, and that only rises with its length.</summary>
    private void AddLightpaths(int start)
    {
        int end = 0;
        foreach (LightpathOption option in _type.Options)
        {
            end = option.Lower is null ? start + 1 : end;
            for (; end <= _fibres.Length && !Returns(start, end) && _physical.Passes(option.Reach, _fibres.AsSpan(start..end)); end++)
                _lightpaths.Add((start, end, option));
        }
    }

    private bool Returns(int start, int end) => _fibres[start..end].Any(fibre => _physical.From[fibre] == _physical.To[_fibres[end - 1]]);
}
