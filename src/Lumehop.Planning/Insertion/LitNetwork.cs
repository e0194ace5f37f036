using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>The spectrum under lightpaths that never move. More can be added where they fit. A set of channels is a bitset.</summary>
internal sealed class LitNetwork
{
    private readonly PhysicalLayer _physical;
    private readonly Solution _solution;
    private readonly EvictionFinder _evictions;
    private int _job;

    /// <param name="mostAdded">How many connections may be added.</param>
    public LitNetwork(PhysicalLayer physical, int wavelengths, IEnumerable<RoutedLightpath> established, int mostAdded)
    {
        (_physical, Wavelengths) = (physical, wavelengths);
        _solution = new Solution(physical, wavelengths, mostAdded + 1, established, ignoresBars: true);
        _evictions = new EvictionFinder(physical, _solution.Occupancy, _solution.Weights);
    }

    public int Wavelengths { get; }

    public ulong[] AllChannels()
    {
        ulong ChannelsIn(int word) => ulong.MaxValue >> Math.Max(0, (64 * (word + 1)) - Wavelengths);
        return [.. Enumerable.Range(0, (Wavelengths + 63) / 64).Select(ChannelsIn)];
    }

    /// <summary>Removes the channels that are taken on a fibre.</summary>
    public void KeepFree(int fibre, Span<ulong> channels)
    {
        ReadOnlySpan<ulong> forward = _solution.Occupancy.FreeSlots(fibre);
        ReadOnlySpan<ulong> back = _physical.Duplex ? _solution.Occupancy.FreeSlots(_physical.Reverse[fibre]) : forward;
        for (int word = 0; word < channels.Length; word++)
            channels[word] &= forward[word] & back[word];
    }

    /// <summary>Removes the channels on which a lightpath over the fibres would be too noisy, or would spoil another.</summary>
    public void KeepQuiet(ReadOnlySpan<int> fibres, Span<ulong> channels)
    {
        if (!_physical.Interferes)
            return;
        Segment segment = new(fibres, _physical.BudgetsOf(fibres));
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
    public ImmutableArray<RoutedLightpath>? TryLight(IEnumerable<Route> legs)
    {
        foreach (Route leg in legs)
        {
            Segment segment = new(leg.Fibres.AsSpan(), _physical.BudgetsOf(leg.Fibres.AsSpan()));
            Channel channel = _solution.Channels.Choose(segment, _job, ChannelChooser.LeastWeight, _solution.Occupancy.Capacity);
            if (!channel.Exists)
            {
                _solution.Remove(_job);
                return null;
            }

            _solution.Place(_job, segment, channel.Slot);
        }

        return _solution[_job++].ToRoutedLightpaths(_physical.Network);
    }
}
