using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Bounds;

/// <summary>A signal that a lightpath may send, with its width and the pairs of nodes that it may join.</summary>
internal sealed record Offer(Signal Signal, int Slots, ReachGraph Reach);

/// <summary>What the lightpaths of a connection may choose from. Equal requests get the same array.</summary>
internal sealed class Menus(Problem problem, CoherentModel model, CancellationToken cancellation)
{
    private readonly Dictionary<Signal, ReachGraph> _reach = [];
    private readonly Dictionary<Key, Offer[]> _menus = [];

    /// <summary>Joins what any signal of the menus so far joins.</summary>
    public ReachGraph AnyReach() => ReachGraph.Union(problem, [.. _reach.Values]);

    /// <summary>For a request on a connection of its own.</summary>
    public Offer[] Alone(Demand demand) => Menu(demand, demand.Gbps, isShared: false);

    /// <summary>For a connection that this demand shares, and that carries up to a rate.</summary>
    public Offer[] Shared(Demand demand, double gbps) => Menu(demand, gbps, isShared: true);

    private Offer[] Menu(Demand demand, double? gbps, bool isShared)
    {
        Key key = new(demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.FixedChannel, gbps, isShared, demand.MaySplit && !isShared);
        if (_menus.TryGetValue(key, out Offer[]? menu))
            return menu;
        IEnumerable<Signal> signals = isShared ? Signals.Single(problem, demand).Where(signal => signal.Gbps >= gbps) : Signals.For(problem, demand, gbps);
        int room = Room(problem.Band!, demand.FixedChannel);
        return _menus[key] = [.. signals.Where(signal => signal.Slots <= room).Select(signal => new Offer(signal, demand.FixedChannel?.M ?? signal.Slots, ReachOf(signal)))];
    }

    private static int Room(SpectrumBand band, FlexChannel? channel)
    {
        if (channel is not { } taken)
            return band.Slots;
        return band.Covering(taken) is { First: >= 1, Last: var last } && last <= band.Slots ? taken.M : 0;
    }

    // Several carriers reach no further than one of them.
    private ReachGraph ReachOf(Signal signal)
    {
        Signal one = signal with { Carriers = 1 };
        if (!_reach.TryGetValue(one, out ReachGraph? reach))
            _reach[one] = reach = ReachGraph.Optimistic(problem, model.Screen(one, default).Best, cancellation);
        return reach;
    }

    private sealed record Key(string? Transceiver, string? Mode, double? SpacingGhz, double? TxPowerDbm, FlexChannel? Channel, double? Gbps, bool IsShared, bool MaySplit);
}
