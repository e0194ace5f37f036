namespace Lumehop.Cli;

/// <summary>Scripts rely on these numbers.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Violations = 1;
    public const int BadInput = 2;
    public const int Blocked = 3;
    public const int RunsFailed = 4;

    /// <summary>A fault in Lumehop itself: EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;
    public const int Interrupted = 130;
}
