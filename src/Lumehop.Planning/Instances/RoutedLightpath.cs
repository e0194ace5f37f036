using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>A route and the slots that it takes on every fibre, and on the way back too if the problem is duplex.</summary>
internal sealed record RoutedLightpath(Route Route, SlotRange Slots)
{
    /// <summary>Null for a live lightpath, and for one of the paper's algorithms on the fixed grid.</summary>
    public ChannelFormat? Format { get; init; }

    /// <summary>The channel of a live coherent lightpath.</summary>
    public FlexChannel? LiveChannel { get; init; }

    /// <summary>The channel, where it was given and so need not lie on whole slots.</summary>
    public FlexChannel? GivenChannel => LiveChannel ?? Format?.FixedChannel;

    /// <summary>The regenerators at its start, where they are known.</summary>
    public int Regenerators { get; init; }
}
