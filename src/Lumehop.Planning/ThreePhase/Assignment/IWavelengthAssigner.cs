using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Assignment;

/// <summary>Phase 2: chooses a route and a wavelength for each lightpath of the transformed, transparent traffic.</summary>
public interface IWavelengthAssigner
{
    /// <summary>The name that a plan's summary shows after the "+".</summary>
    string Name { get; }

    /// <summary>
    /// Returns an entry for each of the task's connections: a lightpath for each of its legs, or null if it is blocked.
    /// With all of them lit, they and the established lightpaths must be free of clashes and good enough.
    /// When cancelled, it returns the best that it has.
    /// </summary>
    IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task, CancellationToken cancellation);
}

/// <summary>A route and the slots that it takes on every fibre, and on the way back too if the problem is duplex.</summary>
public sealed record LitRoute(Route Route, SlotRange Slots)
{
    internal ChannelFormat? Format { get; init; }

    internal static LitRoute From(RoutedLightpath lightpath) => new(lightpath.Route, lightpath.Slots) { Format = lightpath.Format };

    internal RoutedLightpath ToRouted() => new(Route, Slots) { Format = Format };
}

/// <summary>A stretch of a connection between two regenerators or ends.</summary>
/// <param name="Candidates">The routes to choose from, shortest first. Each is good enough alone.</param>
public sealed record Leg(ImmutableArray<Route> Candidates);
