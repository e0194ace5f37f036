namespace Lumehop.Formats;

/// <summary>Tells a lack of space from other failures to write. .NET has no exception type for it.</summary>
internal static class FullDisk
{
    public const string Cure = "Free some space, or write to another disk.";

    // ENOSPC, and EDQUOT of Linux and of macOS.
    private const int NoSpace = 28, LinuxOverQuota = 122, MacOverQuota = 69;

    // ERROR_DISK_FULL and ERROR_HANDLE_DISK_FULL, as HRESULTs.
    private const int WindowsFull = unchecked((int)0x80070070), WindowsHandleFull = unchecked((int)0x80070027);

    /// <summary>A sentence that names the lack of space. Null if the fault is another.</summary>
    public static string? CauseOf(Exception fault) => (fault as IOException)?.HResult switch
    {
        NoSpace or WindowsFull or WindowsHandleFull => "The disk is full.",
        int code when code == (OperatingSystem.IsLinux() ? LinuxOverQuota : MacOverQuota) => "The disk is full: your quota is used up.",
        _ => null,
    };
}
