namespace Lumehop.Model;

/// <summary>The figures of a plan, as the checker works them out.</summary>
public sealed record PlanSummary
{
    public int Requested { get; init; }

    public int Served { get; init; }

    public int Blocked { get; init; }

    /// <summary>
    /// The highest wavelength in use, or on the flexible grid the highest 12.5 GHz slot. Gaps left against interference count too.
    /// </summary>
    public int Wavelengths { get; init; }

    public int Regenerators { get; init; }

    /// <summary>Nodes with at least one regenerator in use, or a hub.</summary>
    public int Sites { get; init; }

    /// <summary>The price of the new transceivers, regenerators, switches, hubs and sites.</summary>
    public double PurchaseCost { get; init; }

    /// <summary>The price put on each channel that a new lightpath takes on each link. It is not bought.</summary>
    public double SpectrumCost { get; init; }

    public ImmutableSortedDictionary<BlockingCause, int> BlockedBy { get; init; } = ImmutableSortedDictionary<BlockingCause, int>.Empty;

    public ImmutableSortedDictionary<string, int> RegeneratorsBySite { get; init => field = value.WithComparers(StringComparer.Ordinal); } =
        ImmutableSortedDictionary.Create<string, int>(StringComparer.Ordinal);

    public double Cost => PurchaseCost + SpectrumCost;

    public double BlockingRatio => ShareOfRequests(Blocked);

    /// <summary>The share of requests blocked by signal quality, or for lack of a regenerator.</summary>
    public double PhysicalLayerBlocking => ShareOfRequests(BlockedByPhysics);

    /// <summary>The share of requests blocked for lack of a route or a channel.</summary>
    public double NetworkLayerBlocking => ShareOfRequests(Blocked - BlockedByPhysics);

    private int BlockedByPhysics =>
        BlockedBy.GetValueOrDefault(BlockingCause.Quality) + BlockedBy.GetValueOrDefault(BlockingCause.Regenerators);

    private double ShareOfRequests(int count) => Requested == 0 ? 0 : (double)count / Requested;

    internal double Of(Objective objective) => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };
}
