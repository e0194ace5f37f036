namespace Lumehop.Model;

/// <summary>The end slots that a channel only half fills, and so can share with the channel that it touches.</summary>
[Flags]
internal enum HalfSlots
{
    None = 0,

    /// <summary>It takes only the upper half of its first slot.</summary>
    First = 1,

    /// <summary>It takes only the lower half of its last slot.</summary>
    Last = 2,
}
