namespace Lumehop.Tests.Support;

/// <summary>Third-party files that may not be kept in the repository. A test that needs them is skipped where they are absent.</summary>
internal static class SharedData
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("LUMEHOP_DATA") is { Length: > 0 } stated
        ? stated
        : Repository.File(Path.Combine("..", "shared", "data"));

    public static bool IsPresent => Directory.Exists(Folder);

    /// <summary>The full path of a file. Skips the calling test if the folder is absent.</summary>
    public static string File(string relativePath)
    {
        Assert.SkipUnless(IsPresent, "The third-party data is absent. Set LUMEHOP_DATA to its folder.");
        return Path.GetFullPath(Path.Combine(Folder, relativePath));
    }
}
