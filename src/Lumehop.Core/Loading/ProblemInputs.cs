using Lumehop.Model;

namespace Lumehop;

/// <summary>The files and choices that make a <see cref="Problem"/>. Whatever is null takes its default.</summary>
public sealed record ProblemInputs
{
    public required string NetworkFile { get; init; }

    public string? NodesFile { get; init; }

    /// <summary>Null takes the traffic inside the network file, if it has any.</summary>
    public string? TrafficFile { get; init; }

    public string? EquipmentFile { get; init; }

    /// <summary>The pool of regenerators at each node.</summary>
    public string? RegeneratorsFile { get; init; }

    /// <summary>All transceiver ports of each node. Those that the traffic leaves spare are its pool.</summary>
    public string? TransceiversFile { get; init; }

    /// <summary>The default is the reach model if <see cref="ReachKm"/> is given, ideal for a min-RWA file, and otherwise OOK.</summary>
    public QotModel? Qot { get; init; }

    public double? ReachKm { get; init; }

    /// <summary>Channels in each fibre. By default the joint search takes 96 unless wavelengths come first; then, like the paper's algorithms, it finds the fewest.</summary>
    public int? Wavelengths { get; init; }

    /// <summary>The default is one-way.</summary>
    public bool? Duplex { get; init; }

    /// <summary>How many connections to draw in proportion to the traffic. The default takes the traffic as it is.</summary>
    public int? Demands { get; init; }

    /// <summary>The seed of that draw. The default is 1.</summary>
    public long? TrafficSeed { get; init; }

    /// <summary>The seed from which to vary each amplifier's noise and each node's crosstalk. By default nothing varies.</summary>
    public long? SpreadSeed { get; init; }

    /// <summary>What volumes with no unit mean. The default is connections.</summary>
    public TrafficUnit? TrafficUnit { get; init; }

    /// <summary>What each volume is multiplied by. Connections are then rounded up.</summary>
    public double? TrafficScale { get; init; }

    /// <summary>Fibre km for each great-circle km, where no length is stated. The default is 1.4 for tables, and otherwise 1.</summary>
    public double? RouteFactor { get; init; }

    /// <summary>The length of each link that neither states one nor has coordinates at both ends. By default it is estimated.</summary>
    public double? LinkKm { get; init; }

    internal QotModel? StatedQot => Qot ?? (ReachKm is null ? null : QotModel.Reach);

    internal IEnumerable<string> Files => new[] { NetworkFile, NodesFile, TrafficFile, EquipmentFile, RegeneratorsFile, TransceiversFile }.OfType<string>();
}
