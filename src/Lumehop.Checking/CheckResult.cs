using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>The checker's verdict on a plan.</summary>
public sealed class CheckResult
{
    internal CheckResult(Plan plan, ImmutableArray<Violation> violations) => (Plan, Violations) = (plan, violations);

    /// <summary>The plan scored: ids and links filled in, with the checker's own quality for each lightpath and its own summary.</summary>
    public Plan Plan { get; }

    public ImmutableArray<Violation> Violations { get; }

    /// <summary>Findings that do not fail the check: tolerated shared risks, and faults that live circuits already had.</summary>
    public ImmutableArray<Violation> Warnings { get; internal init; } = [];

    /// <summary>Whether the plan keeps every rule. A valid plan may still list blocked connections.</summary>
    public bool IsValid => Violations.IsEmpty;
}
