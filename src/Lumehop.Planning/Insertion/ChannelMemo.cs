using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>The channels chosen during one move, by the key of their segment, since a job's walks share many segments.</summary>
internal sealed class ChannelMemo
{
    private readonly Dictionary<ulong, Channel> _channels = [];

    // One bit for each key answers most questions without the dictionary.
    private ulong _filter;

    public void Clear()
    {
        _channels.Clear();
        _filter = 0;
    }

    public void Add(ulong key, Channel channel)
    {
        _channels[key] = channel;
        _filter |= 1UL << (int)key;
    }

    public bool TryGet(ulong key, out Channel channel)
    {
        channel = default;
        return (_filter & (1UL << (int)key)) != 0 && _channels.TryGetValue(key, out channel);
    }
}
