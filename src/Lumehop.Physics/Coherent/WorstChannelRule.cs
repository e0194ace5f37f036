using System.Collections.Concurrent;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// GNPy's test of a mode on a route: every channel of the request's comb must work, whichever the lightpath takes. It adds to the
/// test of the lightpath's own channel, so whatever bounds that one bounds both.
/// </summary>
internal sealed class WorstChannelRule(CoherentModel model)
{
    // GNPy rounds a ratio to 0.01 dB before it compares, so a planner keeps that much in hand.
    private const double GuardDb = 0.01;

    // A comb keeps its NLI weights, so routes that have the same one share it.
    private readonly ConcurrentDictionary<(Carrier First, Carrier Last, int Count), Comb> _combs = new();

    /// <summary>Every channel of the comb at the receiver. There is none if the part tunes over less than one spacing.</summary>
    public ChannelFigures[] Received(Route route, Signal signal)
    {
        Comb comb = model.RequestComb(route, signal);
        if (comb.Count == 0)
            return [];
        SpectralInformation light = new(_combs.GetOrAdd((comb.Carriers[0], comb.Carriers[^1], comb.Count), comb));
        model.Design.Propagate(route.Fibres.AsSpan(), light);
        return [.. Enumerable.Range(0, comb.Count).Select(index => light[index])];
    }

    /// <summary>The channel with the least margin. Null if the comb is empty.</summary>
    public (ChannelFigures Channel, double MarginDb)? Worst(Route route, Signal signal)
    {
        double filterDb = model.Design.RoadmsCrossed(route.Fibres.AsSpan()) * model.Design.Equipment.FilterPenaltyDb;
        ChannelFigures[] received = Received(route, signal);
        return received is []
            ? null
            : received.Select(channel => (channel, Db: model.MarginDb(channel, signal.Mode, filterDb))).MinBy(pair => pair.Db);
    }

    /// <summary>Whether a planner may use a signal on one direction of a route.</summary>
    public bool Passes(ReadOnlySpan<int> fibres, Signal signal) =>
        Worst(new Route(model.Design.Network, fibres.ToArray()), signal) is null or { MarginDb: >= GuardDb };

    /// <summary>Lowers a lightpath's margin to that of the worst channel. Its other figures stay those of its own channel.</summary>
    public BeamQuality Apply(BeamQuality own, Route route, Signal signal)
    {
        if (!own.IsFeasible || Worst(route, signal) is not var (channel, marginDb) || marginDb >= own.MarginDb)
            return own;
        string? fault = marginDb >= 0
            ? null
            : Invariant($"on the worst channel of its band, at {channel.Carrier.Thz:0.#####} THz, ")
                + CoherentFaults.OfMargin(channel, signal.Mode, marginDb);
        return own with { Shortfall = fault, MarginDb = double.IsFinite(marginDb) ? marginDb : null };
    }
}
