using Lumehop.Model;

namespace Lumehop.Planning.Routing;

/// <summary>
/// Turns waypoints into stops on a network of sections. A hut or a span is passed by taking a section, of which there may be several,
/// in either direction.
/// </summary>
internal sealed class SectionStops(Network network, SpanMap map, Func<int, bool> isUsable, SeededRandom random)
{
    /// <summary>Each way to pass the waypoints: a node to reach, and a fibre to take from there or −1.</summary>
    public IEnumerable<List<(int Node, int Fibre)>> Choices(ImmutableArray<Waypoint> via)
    {
        if (via.IsEmpty)
            return [[]];
        if (via[0].Kind == WaypointKind.Node && network.FindNode(via[0].Name) is { } roadm)
            return Starting((roadm, -1), via[1..]);
        IEnumerable<int> fibres = map.FibresPassing(via[0]).Where(isUsable);

        // A section that passes the next waypoints too comes first, since only the first few choices are tried.
        (int Fibre, int Passed)[] options =
            [.. fibres.Select(fibre => (Fibre: fibre, Passed: Passed(fibre, via))).OrderBy(option => (-option.Passed, random.Next(1024)))];
        return options.SelectMany(option => Starting((network.Fibres[option.Fibre].From, option.Fibre), via[option.Passed..]));
    }

    private IEnumerable<List<(int Node, int Fibre)>> Starting((int Node, int Fibre) stop, ImmutableArray<Waypoint> later) =>
        Choices(later).Select(List<(int Node, int Fibre)> (rest) => [stop, .. rest]);

    /// <summary>How many of the waypoints, from the first, a fibre passes in their order.</summary>
    private int Passed(int fibre, ImmutableArray<Waypoint> via)
    {
        int passed = 0;
        foreach (Waypoint place in map.PlacesOn(fibre))
        {
            while (passed < via.Length && (via[passed].Kind, via[passed].Name) == (place.Kind, place.Name))
                passed++;
        }

        return passed;
    }
}
