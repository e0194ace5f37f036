using System.Diagnostics;

namespace Lumehop.Tests.Cli;

public sealed class StartupProfileTests
{
    [Fact]
    public void A_damaged_profile_is_replaced_and_a_cache_that_cannot_be_written_is_no_fault()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.ProcessorCount > 1, "It needs XDG_CACHE_HOME, and a spare core.");
        using Workspace files = new();
        string folder = Directory.CreateDirectory(files.PathOf("cache/lumehop")).FullName;
        string profile = files.Write("cache/lumehop/plan.profile", "damaged");

        Assert.Equal(0, Plan(files, cache: files.PathOf("cache")));
        Assert.Equal(0, Plan(files, cache: files.Links));

        Assert.Equal([profile], Directory.GetFiles(folder));
        Assert.True(new FileInfo(profile).Length > 1000);
    }

    private static int Plan(Workspace files, string cache)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "lumehop.dll"), .. files.Plan("--quiet")];
        ProcessStartInfo command = new("dotnet", arguments) { UseShellExecute = false, RedirectStandardOutput = true };
        command.Environment["XDG_CACHE_HOME"] = cache;
        using Process process = Process.Start(command)!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode;
    }
}
