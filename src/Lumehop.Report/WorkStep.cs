using Lumehop.Model;
using Lumehop.Report.Changes;

namespace Lumehop.Report;

/// <summary>One step of a <see cref="WorkOrder"/>. It leaves a valid network.</summary>
public sealed class WorkStep
{
    internal WorkStep(int number, WorkStepKind kind, ImmutableArray<string> instructions) =>
        (Number, Kind, Instructions) = (number, kind, instructions);

    /// <summary>Counted from 1.</summary>
    public int Number { get; }

    public WorkStepKind Kind { get; }

    /// <summary>What to do, as sentences in their order.</summary>
    public ImmutableArray<string> Instructions { get; }

    /// <summary>The connections of the later plan that it lights.</summary>
    public ImmutableArray<Connection> Lit => Connections(WorkActionKind.Light);

    /// <summary>The connections of the earlier plan that it takes down.</summary>
    public ImmutableArray<Connection> TakenDown => Connections(WorkActionKind.TakeDown);

    /// <summary>The ids of the services that both plans serve, and whose last path it takes down before a new one is up.</summary>
    public ImmutableArray<string> Interrupted => [.. Outages.Select(outage => outage.Service)];

    /// <summary>The ids of the protected services that lose one path in it, and stay up on the other.</summary>
    public ImmutableArray<string> Unprotected { get; internal init; } = [];

    /// <summary>Why it breaks before it makes. Null if it does not.</summary>
    public string? Reason { get; internal init; }

    internal ImmutableArray<WorkAction> Actions { get; init; } = [];

    /// <summary>Each interrupted service, with the number of the step that brings it back.</summary>
    internal ImmutableArray<(string Service, int RestoredIn)> Outages { get; init; } = [];

    /// <summary>What it does to traffic, in words.</summary>
    internal string Effect
    {
        get
        {
            string Until(int step) => step == Number ? "" : FormattableString.Invariant($" until step {step}");
            IEnumerable<string> outages = Outages
                .GroupBy(outage => outage.RestoredIn, outage => outage.Service)
                .Select(services => $"Interrupts {string.Join(", ", services)}{Until(services.Key)}.");
            string[] onOnePath = Unprotected.IsEmpty ? [] : [$"Leaves {string.Join(", ", Unprotected)} on one path."];
            string[] sentences = [.. outages, .. onOnePath];
            return sentences.Length > 0 ? string.Join(' ', sentences) : Kind switch
            {
                WorkStepKind.Move => "No interruption.",
                WorkStepKind.Remove => "Ends service.",
                WorkStepKind.Add => "New service.",
                _ => "No circuit is touched.",
            };
        }
    }

    private ImmutableArray<Connection> Connections(WorkActionKind kind) =>
        [.. Actions.Where(action => action.Kind == kind).SelectMany(action => action.Circuit!.Connections)];
}

public enum WorkStepKind
{
    /// <summary>Builds new sections, and lights new bands.</summary>
    Build,

    /// <summary>Ends services that the later plan does not serve.</summary>
    Remove,

    /// <summary>Changes the paths of services that both plans serve.</summary>
    Move,

    /// <summary>Starts services that the earlier plan does not serve.</summary>
    Add,
}
