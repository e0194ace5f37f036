namespace Lumehop.Model;

/// <summary>Where a connection must and must not go. Rules with the same waypoints are equal.</summary>
public sealed record RouteRules
{
    public static RouteRules None { get; } = new();

    /// <summary>What the route passes, in order from the demand's source. It may pass other places between them.</summary>
    public ImmutableArray<Waypoint> Via { get; init => field = value.IsDefault ? [] : value; } = [];

    public ImmutableArray<Waypoint> Avoid { get; init => field = value.IsDefault ? [] : value; } = [];

    public bool IsEmpty => Via.IsEmpty && Avoid.IsEmpty;

    /// <summary>The loose waypoints, which a route keeps only if it can.</summary>
    internal IEnumerable<Waypoint> LooseWaypoints => Via.Concat(Avoid).Where(point => point.Loose);

    internal RouteRules Without(Func<Waypoint, bool> dropped) => this with
    {
        Via = [.. Via.Where(point => !dropped(point))],
        Avoid = [.. Avoid.Where(point => !dropped(point))],
    };

    internal RouteRules Strict() => Without(point => point.Loose);

    /// <summary>The same rules, seen from the other end.</summary>
    internal RouteRules Reversed() => Via.Length < 2 ? this : this with { Via = [.. Via.Reverse()] };

    public bool Equals(RouteRules? other) =>
        ReferenceEquals(this, other) || (other is not null && Via.SequenceEqual(other.Via) && Avoid.ToHashSet().SetEquals(other.Avoid));

    public override int GetHashCode() => Via.Aggregate(0, HashCode.Combine);
}
