namespace Lumehop.Checking;

/// <summary>What a rule has found, where only some of its findings fail the check.</summary>
internal sealed record Finding(Violation Violation, bool IsWarning)
{
    public static Finding Error(Violation violation) => new(violation, IsWarning: false);

    public static Finding Warning(Violation violation) => new(violation, IsWarning: true);
}
