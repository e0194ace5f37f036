using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The tariff with one round's dual prices added.</summary>
/// <param name="OfSlot">By level: the dual prices of a slot, summed over the classes that hold that level.</param>
/// <param name="OfRegenerator">By node: the dual price of one. It is infinite where none may stand, and negative for a spare.</param>
internal sealed record RoundPrices(Tariff Tariff, LevelPrices[] OfSlot, double[] OfRegenerator)
{
    /// <summary>A level need not be searched if the next, which reaches at least as far, costs the same.</summary>
    public bool Needs(LightpathOption option) => option.IsHighest || !ReferenceEquals(OfSlot[option.Level + 1], OfSlot[option.Level]);

    public double OnFibre(LightpathOption option, int fibre) =>
        option.Format.PaidSlots * (Tariff.SlotOnFibre + OfSlot[option.Level].OfFibre[fibre]);

    public double Along(LightpathOption option, ReadOnlySpan<int> route) =>
        option.Format.PaidSlots * ((Tariff.SlotOnFibre * route.Length) + OfSlot[option.Level].Of(route));

    /// <summary>One side of a joint at a node.</summary>
    public double AtJoint(ChannelFormat format, int node) => Tariff.AtJoint(format) + (OfRegenerator[node] * format.Carriers / 2);

    /// <summary>Without the sites.</summary>
    public double Of(Chain chain, CarrierType type)
    {
        Leg[] legs = chain.Legs;
        double price = Tariff.AtEnd(legs[0].Option.Format, type.IsSwitched) + Tariff.AtEnd(legs[^1].Option.Format, type.IsSwitched);
        for (int joint = 0; joint < chain.Sites.Length; joint++)
            price += AtJoint(legs[joint].Option.Format, chain.Sites[joint]) + AtJoint(legs[joint + 1].Option.Format, chain.Sites[joint]);
        foreach (Leg leg in legs)
            price += Along(leg.Option, leg.Fibres);
        return price;
    }

    public double Of(CarrierPaths paths, CarrierType type, double[] sitePrices)
    {
        double price = 0;
        foreach (Chain chain in paths.Chains)
            price += Of(chain, type);
        foreach (int site in paths.Sites)
            price += sitePrices[site];
        return price;
    }
}
