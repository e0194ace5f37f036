using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>A signal that a lightpath may send, with its width and the pairs of nodes that it may join.</summary>
internal sealed record SignalChoice(Signal Signal, int Slots, ReachGraph Reach);

/// <summary>What the lightpaths of a connection may choose from. Equal requests get the same array.</summary>
internal sealed class SignalChoices(Problem problem, CoherentModel model, CancellationToken cancellation)
{
    private readonly Dictionary<Signal, ReachGraph> _reach = [];
    private readonly Dictionary<SignalNeed, SignalChoice[]> _choices = [];

    /// <summary>Joins what any signal asked for so far joins.</summary>
    public ReachGraph AnyReach() => ReachGraph.Union(problem, [.. _reach.Values]);

    /// <summary>For a request on a connection of its own.</summary>
    public SignalChoice[] Alone(Demand demand) => ChoicesFor(SignalNeed.Alone(problem, demand), Signals.Alone(problem, demand));

    /// <summary>For a connection that this demand shares, and that carries up to a rate.</summary>
    public SignalChoice[] Shared(Demand demand, double gbps) =>
        ChoicesFor(SignalNeed.Shared(demand, gbps), Signals.Shared(problem, demand, gbps));

    private SignalChoice[] ChoicesFor(SignalNeed need, IEnumerable<Signal> signals)
    {
        if (_choices.TryGetValue(need, out SignalChoice[]? choices))
            return choices;
        SpectrumBand band = ((FlexibleGrid)problem.Grid).Band;
        FlexChannel? channel = need.Channel;

        // A fixed frequency rules out no signal here, since it does not bind a backup.
        SignalChoice ChoiceOf(Signal signal) =>
            new(signal, channel?.M ?? signal.Slots, ReachOf(signal.ForReachOn(need.ChannelFor(signal))));
        return _choices[need] = [.. signals.Where(signal => Fits(signal, band, channel)).Select(ChoiceOf)];
    }

    private static bool Fits(Signal signal, SpectrumBand band, FlexChannel? channel) =>
        channel is { } taken ? band.Holds(taken) && signal.Slots <= taken.M && signal.TunesTo(taken) : signal.Slots <= band.Slots;

    // Several carriers reach no further than one of them.
    private ReachGraph ReachOf(Signal signal)
    {
        Signal one = signal with { Carriers = 1 };
        if (!_reach.TryGetValue(one, out ReachGraph? reach))
            _reach[one] = reach = ReachGraph.Optimistic(problem, model.Screen(one, default).Best, cancellation);
        return reach;
    }
}
