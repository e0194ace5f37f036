namespace Lumehop.Planning.Regeneration;

/// <summary>Phase 1: chooses where each connection that cannot be served transparently is regenerated.</summary>
public interface IRegeneratorSelector
{
    /// <summary>The name that a plan's summary shows before the "+".</summary>
    string Name { get; }

    /// <summary>
    /// Each stretch between two ends or regenerators must be transparent, and no node may pass its
    /// <see cref="Model.Problem.RegeneratorLimit"/>. When cancelled, it returns the best that it has.
    /// </summary>
    RegeneratorChoice Choose(RegenerationTask task, CancellationToken cancellation);
}

/// <summary>The outcome of phase 1.</summary>
/// <param name="Sites">
/// For each of the task's requests, the indices of the nodes that regenerate it, in order. Null leaves it to phase 3.
/// </param>
public sealed record RegeneratorChoice(IReadOnlyList<ImmutableArray<int>?> Sites)
{
    /// <summary>What ran in place of the method itself, if anything. The plan shows it in brackets after the method's name.</summary>
    public string? Fallback { get; init; }

    /// <summary>What a reader of the plan should know.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}
