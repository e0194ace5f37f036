namespace Lumehop.Model;

/// <summary>How a plan was made.</summary>
/// <param name="Algorithm">What ran, with phase 2 and any fallback, such as "ph-ilpmax+search".</param>
public sealed record Provenance(string Algorithm)
{
    public long Seed { get; init; }

    /// <summary>The number of candidate paths, physical and virtual.</summary>
    public int K { get; init; }

    /// <summary>What the joint search made small, in order of priority. Empty for the paper's algorithms.</summary>
    public ImmutableArray<Objective> Minimize { get; init; } = [];

    /// <summary>How many connections phase 1 found to need a regenerator. Null unless one of the paper's algorithms ran.</summary>
    public int? NonTransparent { get; init; }

    /// <summary>What a reader of the plan should know: defaults that shaped it, fallbacks, and limits that it passes.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}
