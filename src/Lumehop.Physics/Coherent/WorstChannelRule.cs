using System.Collections.Concurrent;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// GNPy's test of a mode on a route: every channel of the request's comb must work, whichever the lightpath takes. It adds to the
/// test of the lightpath's own channel, so a bound on either is a bound on both.
/// </summary>
internal sealed class WorstChannelRule(CoherentModel model)
{
    // GNPy rounds a ratio to 0.01 dB before it compares, so a planner keeps half of that in hand.
    private const double GuardDb = 0.005;

    // A comb keeps its NLI weights, so routes that have the same one share it.
    private readonly ConcurrentDictionary<(Carrier First, Carrier Last, int Count), Comb> _combs = new();
    private readonly ConcurrentDictionary<SignalScreen, SignalScreen> _tightened = new();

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

    /// <summary>A screen whose bounds count the noisiest channel of the comb, where its tables hold that comb.</summary>
    public SignalScreen Tighten(SignalScreen screen, Signal signal) => _tightened.TryGetValue(screen, out SignalScreen? known)
        ? known
        : _tightened.GetOrAdd(screen, screen.Requiring(() => NoisiestSlot(screen, signal)));

    /// <summary>Null unless there is one band, and every section has the same comb, which is one of those in the tables.</summary>
    private bool[]? NoisiestSlot(SignalScreen screen, Signal signal)
    {
        // A part that is lent slots for its reach has a comb of up to two channels, which the real part has not.
        const int FewestChannels = 3;
        DesignedNetwork design = model.Design;
        FullLoad load = model.Cache.Load(FullLoad.Kind.Of(signal, design));
        Carrier[] CombOn(int[] section) => model.RequestComb(new Route(design.Network, section), signal).Carriers;
        if (design.HasSeveralBands || design.Sections.Count == 0)
            return null;
        if (CombOn(design.Sections[0]) is not { Length: >= FewestChannels } comb)
            return null;
        bool IsTheComb(Carrier[] other) =>
            other.Length == comb.Length && other.Zip(comb).All(pair => Math.Abs(pair.First.Ghz - pair.Second.Ghz) < 1e-6);
        double onSlotsGhz = load.CentreGhz(load.SlotOf(comb[0]));
        if (!design.Sections.All(section => IsTheComb(CombOn(section)) && IsTheComb(load.Through(onSlotsGhz, section, lit: 0).Carriers)))
            return null;

        double[] noise = screen.NoiseBySlot();
        bool[] marked = new bool[noise.Length];
        marked[comb.Select(load.SlotOf).MaxBy(slot => noise[slot])] = true;
        return marked;
    }
}
