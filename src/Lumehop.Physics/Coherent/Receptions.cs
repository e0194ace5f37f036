using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// What reaches the receivers of some carriers of a full load. That depends on no other lightpath, so the result of a whole
/// propagation is kept for the next plan that has the same route and channel. It is thread-safe.
/// </summary>
internal sealed class Receptions(DesignedNetwork design)
{
    // Both directions of 20,000 lightpaths. Beyond that it starts afresh, so that a long-lived process does not grow.
    private const int MostKept = 40_000;

    private readonly ConcurrentDictionary<Key, Reception> _known = new();
    private int _added;

    public int Count => _known.Count;

    /// <summary>Propagates the comb, and reads the carriers from the first.</summary>
    public Reception Compute(ReadOnlySpan<int> fibres, Comb comb, int first, int carriers)
    {
        SpectralInformation light = new(comb);
        design.Propagate(fibres, light);
        ChannelFigures[] received = new ChannelFigures[carriers];
        for (int number = 0; number < received.Length; number++)
            received[number] = light[first + number];
        return new Reception(received, light.Saturation);
    }

    /// <summary>As <see cref="Compute"/>, but done once. Callers share the result, and must not change it.</summary>
    public Reception Of(Route route, Comb comb, int first, int carriers)
    {
        Key key = new(route, comb, first, carriers);
        if (_known.TryGetValue(key, out Reception known))
            return known;
        Reception reception = Compute(route.Fibres.AsSpan(), comb, first, carriers);
        if (!comb.IsShared)
            return reception;
        if (Interlocked.Increment(ref _added) % MostKept == 0)
            _known.Clear();
        return _known[key] = reception;
    }

    internal readonly record struct Reception(ChannelFigures[] Received, Saturation Saturation);

    private sealed record Key(Route Route, Comb Comb, int First, int Carriers);
}
