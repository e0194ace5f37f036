using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>One lightpath of a <see cref="Chain"/>.</summary>
internal sealed record Leg(LightpathOption Option, int[] Fibres);

/// <summary>The lightpaths of one path, with no slots chosen.</summary>
internal sealed class Chain(Leg[] legs, PhysicalLayer physical)
{
    public Leg[] Legs => legs;

    public int[] Fibres { get; } = legs.Length == 1 ? legs[0].Fibres : [.. legs.SelectMany(leg => leg.Fibres)];

    /// <summary>The node of each joint.</summary>
    public int[] Sites { get; } = Array.ConvertAll(legs[1..], leg => physical.From[leg.Fibres[0]]);

    public ulong Key => legs.Aggregate(0UL, (key, leg) => SeededRandom.Mix(key + RouteHash.Of(leg.Fibres) + (ulong)leg.Option.Id));

    public double RegeneratorsAt(int joint) => (legs[joint].Option.Format.Carriers + legs[joint + 1].Option.Format.Carriers) / 2.0;
}

/// <summary>The path of a carrier, or its two paths.</summary>
internal sealed class CarrierPaths(params Chain[] chains)
{
    public Chain[] Chains => chains;

    /// <summary>The nodes at which either path is regenerated, each once.</summary>
    public int[] Sites { get; } = [.. chains.SelectMany(chain => chain.Sites).Distinct()];

    /// <summary>The same whichever path is first.</summary>
    public ulong Key { get; } = chains.Aggregate(0UL, (key, chain) => key + chain.Key);
}

/// <summary>The best paths found, and a bound on the best there are. The bound is lower where the search was cut short.</summary>
internal sealed record PricedPaths(CarrierPaths? Paths, double Price, double Bound)
{
    public static PricedPaths None { get; } = new(Paths: null, double.PositiveInfinity, double.PositiveInfinity);
}
