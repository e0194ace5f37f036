using System.Runtime;

namespace Lumehop.Cli;

/// <summary>
/// Much of a short run goes to compiling generic code, even in the installed tool. .NET can note what a run compiles, and compile it on
/// a spare core as the next one starts. The note holds no input, and a run that cannot keep it is only slower.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string _shared;
    private readonly string _own;

    /// <summary>Each run works on a copy, because runs may overlap and .NET does not write the file atomically.</summary>
    public StartupProfile(string folder, string command)
    {
        _shared = Path.Combine(folder, $"{command}.profile");
        _own = Path.Combine(folder, Path.GetRandomFileName());
        IfPossible(() =>
        {
            Directory.CreateDirectory(folder);
            if (File.Exists(_shared))
                File.Copy(_shared, _own);
            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(_own));

            // It has been read whole, and a run that is killed must leave nothing behind.
            File.Delete(_own);
        });
    }

    /// <summary>Null for the other commands, and for a user with no home folder.</summary>
    public static StartupProfile? For(string[] args) =>
        args is [("plan" or "quote") and var command, _, _, ..] && CacheFolder() is { Length: > 0 } cache
            ? new StartupProfile(Path.Combine(cache, "lumehop"), command)
            : null;

    public void Dispose() => IfPossible(() =>
    {
        // This ends the recording, and writes it.
        ProfileOptimization.StartProfile(null);
        File.Move(_own, _shared, overwrite: true);
    });

    private static string? CacheFolder()
    {
        if (!OperatingSystem.IsLinux())
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } stated && Path.IsPathRooted(stated))
            return stated;
        return Environment.GetEnvironmentVariable("HOME") is { } home && Path.IsPathRooted(home) ? Path.Combine(home, ".cache") : null;
    }

    private static void IfPossible(Action work)
    {
        try
        {
            work();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The run goes on without a profile.
        }
    }
}
