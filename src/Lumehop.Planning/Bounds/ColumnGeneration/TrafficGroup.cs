using Lumehop.Model;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Requests of one group that are alike.</summary>
/// <param name="Id">Numbers the kinds of all groups.</param>
internal sealed record RequestKind(int Id, int[] Requests, double Gbps)
{
    public int Count => Requests.Length;
}

/// <summary>What rides on one carrier.</summary>
/// <param name="Type">Null stands for a request that is blocked.</param>
/// <param name="Counts">By kind of the group. In a group that is packed by shares, it may be a fraction.</param>
internal sealed record Pattern(CarrierType? Type, double[] Counts);

/// <summary>Requests that may share carriers. A column of the LP serves all of them.</summary>
/// <param name="Barred">By fibre: whether the requests must avoid it.</param>
internal sealed record TrafficGroup(int From, int To, Protection Protection, bool[] Barred, RequestKind[] Kinds, Pattern[] Patterns)
{
    /// <summary>Whether it has one kind, which pays for its share of a carrier. That relaxes a packing too large to solve.</summary>
    public bool IsByShares { get; init; }

    /// <summary>The requests that may share with these, these included.</summary>
    public required int[] Sharers { get; init; }

    /// <summary>Whether its two paths may share risks, as a best effort.</summary>
    public bool MayShareRisks { get; set; }

    public bool NeedsDisjointPair => Protection != Protection.None && !MayShareRisks;
}

/// <summary>So many carriers with the same load, on the same paths.</summary>
/// <param name="Paths">Null where the requests are blocked.</param>
internal sealed record Load(Pattern Pattern, double Carriers, CarrierPaths? Paths);

/// <summary>One way to serve a whole group.</summary>
internal sealed record Column(int Group, Load[] Loads);
