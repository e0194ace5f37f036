using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Rerouting;

/// <summary>The spectrum under lightpaths that never move. More can be added where they fit. A set of channels is a bitset.</summary>
internal sealed class LitNetwork
{
    private readonly Medium _medium;
    private readonly Layout _layout;
    private readonly EvictionFinder _evictions;
    private int _job;

    /// <param name="mostAdded">How many connections may be added.</param>
    public LitNetwork(Medium medium, int wavelengths, IEnumerable<LitRoute> established, int mostAdded)
    {
        (_medium, Wavelengths) = (medium, wavelengths);
        _layout = new Layout(medium, wavelengths, mostAdded + 1, established, ignoresBars: true);
        _evictions = new EvictionFinder(medium, _layout.Occupancy, _layout.Weights);
    }

    public int Wavelengths { get; }

    public ulong[] AllChannels() => [.. Enumerable.Range(0, (Wavelengths + 63) / 64).Select(word => ulong.MaxValue >> Math.Max(0, (64 * (word + 1)) - Wavelengths))];

    /// <summary>Removes the channels that are taken on a fibre.</summary>
    public void KeepFree(int fibre, Span<ulong> channels)
    {
        ReadOnlySpan<ulong> forward = _layout.Occupancy.FreeSlots(fibre);
        ReadOnlySpan<ulong> back = _medium.Duplex ? _layout.Occupancy.FreeSlots(_medium.Reverse[fibre]) : forward;
        for (int word = 0; word < channels.Length; word++)
            channels[word] &= forward[word] & back[word];
    }

    /// <summary>Removes the channels on which a lightpath over the fibres would be too noisy, or would spoil another.</summary>
    public void KeepQuiet(ReadOnlySpan<int> fibres, Span<ulong> channels)
    {
        if (!_medium.Interferes)
            return;
        Segment segment = new(fibres, _medium.BudgetsOf(fibres));
        for (int word = 0; word < channels.Length; word++)
        {
            for (ulong bits = channels[word]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                if (_evictions.Price(segment, (64 * word) + bit, _job, ChannelChooser.LeastWeight) > 0)
                    channels[word] &= ~(1UL << bit);
            }
        }
    }

    /// <summary>Lights each leg on the lowest channel that fits. If one has none, nothing is lit and the result is null.</summary>
    public ImmutableArray<LitRoute>? TryLight(IEnumerable<Route> legs)
    {
        foreach (Route leg in legs)
        {
            Segment segment = new(leg.Fibres.AsSpan(), _medium.BudgetsOf(leg.Fibres.AsSpan()));
            Channel channel = _layout.Channels.Choose(segment, _job, ChannelChooser.LeastWeight);
            if (!channel.Exists)
            {
                _layout.Remove(_job);
                return null;
            }

            _layout.Place(_job, segment, channel.Slot);
        }

        return _layout[_job++].ToLitRoutes(_medium.Network);
    }
}
