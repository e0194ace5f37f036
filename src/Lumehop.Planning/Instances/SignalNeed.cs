using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>All that decides which signals a connection may send, so that equal needs can share an answer.</summary>
internal sealed record SignalNeed(
    string? Transceiver,
    string? Mode,
    double? SpacingGhz,
    double? TxPowerDbm,
    FlexChannel? Channel,
    double? Gbps,
    bool MaySplit)
{
    /// <summary>A mark for each part of the equipment, which says whether it has the client ports. Null where ports set no limit.</summary>
    public string? PartsWithPorts { get; private init; }

    /// <summary>The n of the working path's channels, whose width follows from the signal.</summary>
    public int? Centre { get; private init; }

    /// <summary>Whether there is a <see cref="Centre"/>, and a backup that it does not bind.</summary>
    public bool HasFreeBackup { get; private init; }

    /// <summary>For a request on a connection of its own.</summary>
    public static SignalNeed Alone(Problem problem, Demand demand) => Shared(demand, demand.Gbps).Serving(problem, [demand]) with
    {
        MaySplit = Signals.MaySplit(problem, demand),
        Centre = demand.Centre,
        HasFreeBackup = demand.Centre is not null && problem.ProtectionOf(demand) != Protection.None,
    };

    /// <summary>For a connection that this demand shares, and that carries a rate in all.</summary>
    public static SignalNeed Shared(Demand demand, double? gbps) =>
        new(demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.FixedChannel, gbps, MaySplit: false);

    /// <summary>The channel on which the working path must send a signal. Null allows any.</summary>
    public FlexChannel? ChannelFor(Signal signal) => Centre is { } centre ? new FlexChannel(centre, signal.Slots) : Channel;

    /// <summary>This need, on a card that has ports for these services.</summary>
    public SignalNeed Serving(Problem problem, IEnumerable<Demand> services)
    {
        CoherentEquipment equipment = problem.Equipment.Coherent;
        if (!equipment.StatesPorts)
            return this;
        return this with { PartsWithPorts = string.Concat(equipment.Transceivers.Select(part => part.Takes(services) ? 'y' : 'n')) };
    }
}
