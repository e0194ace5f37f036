using Lumehop.Model;

namespace Lumehop;

/// <summary>The files and choices that make a <see cref="Problem"/>. Whatever is null takes its default.</summary>
public sealed record ProblemInputs
{
    public required string NetworkFile { get; init; }

    public string? NodesFile { get; init; }

    /// <summary>Null gives a problem with no demands.</summary>
    public string? TrafficFile { get; init; }

    public string? EquipmentFile { get; init; }

    /// <summary>The pool of regenerators at each node.</summary>
    public string? RegeneratorsFile { get; init; }

    /// <summary>All transceiver ports of each node. Those that the traffic leaves spare are its pool.</summary>
    public string? TransceiversFile { get; init; }

    /// <summary>The default is the reach model if <see cref="ReachKm"/> is given, and otherwise OOK.</summary>
    public QotModel? Qot { get; init; }

    public double? ReachKm { get; init; }

    /// <summary>Channels in each fibre. By default the planner finds the fewest.</summary>
    public int? Wavelengths { get; init; }

    /// <summary>The default is one-way.</summary>
    public bool? Duplex { get; init; }

    /// <summary>How many connections to draw in proportion to the traffic. The default takes the traffic as it is.</summary>
    public int? Demands { get; init; }

    /// <summary>The seed of that draw. The default is 1.</summary>
    public long? TrafficSeed { get; init; }

    /// <summary>The seed from which to vary each amplifier's noise and each node's crosstalk. By default nothing varies.</summary>
    public long? SpreadSeed { get; init; }

    internal QotModel ChosenQot => Qot ?? (ReachKm is null ? QotModel.Ook : QotModel.Reach);

    internal IEnumerable<string> Files => new[] { NetworkFile, NodesFile, TrafficFile, EquipmentFile, RegeneratorsFile, TransceiversFile }.OfType<string>();
}
