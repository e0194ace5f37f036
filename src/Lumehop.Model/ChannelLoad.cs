namespace Lumehop.Model;

/// <summary>The neighbours among which the coherent model judges a lightpath.</summary>
public enum ChannelLoad
{
    /// <summary>A band filled with signals like its own, so that the plan stays valid as traffic grows.</summary>
    Full,

    /// <summary>The other lightpaths of the plan.</summary>
    Actual,
}
