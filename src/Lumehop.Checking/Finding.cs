namespace Lumehop.Checking;

/// <summary>What a rule has found, where only some of its findings fail the check.</summary>
internal sealed record Finding(Violation Violation, bool IsWarning);
