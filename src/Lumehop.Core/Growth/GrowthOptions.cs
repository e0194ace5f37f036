using Lumehop.Model;

namespace Lumehop;

/// <summary>What changes when a live network grows, besides its traffic. Whatever is null stays as the plan has it.</summary>
public sealed record GrowthOptions
{
    /// <summary>It must keep the node names and link ids that live circuits use.</summary>
    public Network? Network { get; init; }

    public Equipment? Equipment { get; init; }

    /// <summary>
    /// Is given the inherited settings, with the stock and the spare regenerators counted afresh, and returns those to use. The
    /// direction and the grid may not change.
    /// </summary>
    public Func<ProblemSettings, ProblemSettings>? ChangeSettings { get; init; }

    /// <summary>What is for sale. Those that this plan or an earlier one bought are built, and are not offered again.</summary>
    public ImmutableArray<Candidate> Candidates { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Whether the demands include the live circuits. By default they are all new.</summary>
    public TrafficScope TrafficIs { get; init; }

    /// <summary>Whether to keep live circuits whose only fault is their quality.</summary>
    public bool KeepInvalid { get; init; }

    /// <summary>The ids of live services that end. A demand's id stands for all of its count. What they free becomes stock.</summary>
    public ImmutableArray<string> Retire { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The ids of live services to plan anew, round <see cref="Avoid"/>. Solving fails if one of them finds no way.</summary>
    public ImmutableArray<string> Reroute { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Names of nodes, spans and SRLGs, and of sections as "A-B".</summary>
    public ImmutableArray<string> Avoid { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Parts on top of the stock that the plan left.</summary>
    public ImmutableArray<StockItem> Stock { get; init => field = value.IsDefault ? [] : value; } = [];
}
