namespace Lumehop.Model;

/// <summary>One path of a served <see cref="Request"/> in a groomed plan. It changes carrier at a hub.</summary>
/// <param name="Gbps">The rate of its demand. The checker fills it in.</param>
/// <param name="Over">The ids of its carriers among <see cref="Plan.Connections"/>, in order from <paramref name="From"/>.</param>
public sealed record Service(string Id, string From, string To, double? Gbps, ImmutableArray<string> Over)
{
    /// <summary>A backup has the id of the service that it protects.</summary>
    public ConnectionRole Role { get; init; }

    /// <summary>On a backup, what it shares with its working path. The checker fills it in.</summary>
    internal ImmutableArray<Risk> SharedRisks { get; init => field = value.IsDefault ? [] : value; } = [];
}
