using Lumehop.Physics;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>A format at one level of the <see cref="QualityClasses"/>.</summary>
/// <param name="Reach">Passes every route on which the format works at this level or a lower one.</param>
/// <param name="Lower">The same format one level down, if it has a place there.</param>
internal sealed record LightpathOption(int Id, ChannelFormat Format, int Level, QualityModel Reach, LightpathOption? Lower)
{
    /// <summary>Whether the format has no higher level.</summary>
    public bool IsHighest { get; init; }
}

/// <summary>What the lightpaths of one carrier may choose from.</summary>
/// <param name="IsSwitched">Whether two paths share its end transceivers through optical switches.</param>
internal sealed record CarrierType(int Id, LightpathOption[] Options, bool IsSwitched);
