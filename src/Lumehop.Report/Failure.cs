using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>What one failure does. Each list holds ids of requests, so a shared carrier is listed once for each that it carries.</summary>
public sealed record Failure
{
    public required Risk Risk { get; init; }

    /// <summary>Left with no route, other than those in <see cref="EndingThere"/>.</summary>
    public ImmutableArray<string> Lost { get; init; } = [];

    /// <summary>Those of <see cref="Lost"/> that have a backup, which fails too.</summary>
    public ImmutableArray<string> LostWithBackup { get; init; } = [];

    /// <summary>The working path is cut, and the backup carries them.</summary>
    public ImmutableArray<string> Survived { get; init; } = [];

    /// <summary>The backup is cut, and the working path still carries them.</summary>
    public ImmutableArray<string> Exposed { get; init; } = [];

    /// <summary>They start or end at the failed node, so no route could save them.</summary>
    public ImmutableArray<string> EndingThere { get; init; } = [];
}
