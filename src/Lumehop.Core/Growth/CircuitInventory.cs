using Lumehop.Model;

namespace Lumehop;

/// <summary>The circuits in service, backups included, and the demands that they serve.</summary>
/// <param name="Source">What messages call it: its file, or a parameter.</param>
internal sealed record CircuitInventory(string Source, ImmutableArray<Connection> Connections, ImmutableArray<Demand> Demands)
{
    public ImmutableArray<DisjointGroup> Groups { get; init; } = [];

    /// <summary>Those of a groomed plan, whose connections are carriers.</summary>
    public ImmutableArray<Service> Services { get; init; } = [];

    /// <summary>Whether some backup is behind optical switches.</summary>
    public bool HasSwitches { get; init; }

    /// <summary>What the backups end in. Null takes the new plan's style, for a table does not say.</summary>
    public ProtectionStyle? ProtectionStyle { get; init; }

    /// <summary>The ids that an earlier plan kept in spite of their quality.</summary>
    public ImmutableArray<string> Waived { get; init; } = [];

    /// <summary>The edition of the rules that the circuits were planned under.</summary>
    public int Rules { get; init; } = ProblemSettings.CurrentRules;

    /// <summary>The requests that an earlier plan left unserved.</summary>
    public ImmutableArray<string> Unserved { get; init; } = [];

    /// <summary>Where each circuit stands, if they come from a table.</summary>
    public IReadOnlyDictionary<string, int> LineById { get; init; } = ImmutableDictionary<string, int>.Empty;

    /// <summary>Every id that the earlier network knew, and the demand ids that they could stem from.</summary>
    public HashSet<string> TakenIds()
    {
        IEnumerable<string> served = Connections.SelectMany(circuit => circuit.RequestIds).Concat(Services.Select(service => service.Id));
        return [.. served.Concat(Unserved).SelectMany(DemandParts.Stems)];
    }

    /// <summary>With only what a problem of live circuits still holds.</summary>
    public CircuitInventory ReducedTo(Problem live) => this with
    {
        Connections = live.Live,
        Demands = live.Demands,
        Groups = live.DisjointGroups,
        Services = live.LiveServices,
        Waived = live.Waived,
        HasSwitches = HasSwitches && live.Live.Any(circuit => circuit.Role == ConnectionRole.Protection),
    };

    public int? LineOf(string? id) => id is not null && LineById.TryGetValue(id, out int line) ? line : null;
}
