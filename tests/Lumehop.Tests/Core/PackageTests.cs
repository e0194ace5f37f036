using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Core;

public class PackageTests
{
    [Fact]
    public async Task The_readmes_example_runs_from_the_packed_library()
    {
        using Workspace workspace = new();
        string readme = File.ReadAllText(Repository.File("README.md"));
        string folder = Path.GetDirectoryName(workspace.Write("Program.cs", readme.Split("```csharp")[1].Split("```")[0]))!;
        string configuration = typeof(Planner).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

        // A version of its own, in a cache of its own, so that no earlier package can stand in for this one.
        string version = $"0.0.1-test{Guid.NewGuid():N}";
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(home, ".nuget", "packages");
        workspace.Write("Example.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>
                <SelfContained>false</SelfContained>
                <RestorePackagesPath>cache</RestorePackagesPath>
                <RestoreAdditionalProjectSources>feed</RestoreAdditionalProjectSources>
                <RestoreAdditionalProjectFallbackFolders>{cache}</RestoreAdditionalProjectFallbackFolders>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Lumehop.Core" Version="{version}" /></ItemGroup>
            </Project>
            """);

        (string libraries, string feed) = (Repository.File("src/Libraries.slnf"), Path.Combine(folder, "feed"));
        await Dotnet(folder, "pack", libraries, "-c", configuration, "--no-build", "-o", feed, $"-p:PackageVersion={version}");
        foreach (string package in Directory.GetFiles(feed))
            await AssertHoldsNotices(package);
        string printed = await Dotnet(folder, "run");

        Assert.Equal(readme.Split("It prints `")[1].Split('`')[0], printed.Trim().Split('\n')[^1]);
        Assert.Equal(0, Tool.Run("check", Path.Combine(folder, "plan.json")).ExitCode);
    }

    private static async Task AssertHoldsNotices(string package)
    {
        await using ZipArchive archive = await ZipFile.OpenReadAsync(package, TestContext.Current.CancellationToken);
        IEnumerable<string> texts = Directory.GetFiles(Repository.File("licences")).Select(path => $"licences/{Path.GetFileName(path)}");
        Assert.All(["LICENSE", "THIRD-PARTY-NOTICES.md", .. texts], name => Assert.NotNull(archive.GetEntry(name)));
    }

    private static async Task<string> Dotnet(string folder, params string[] arguments)
    {
        ProcessStartInfo start = new("dotnet", [.. arguments, "--disable-build-servers"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            UseShellExecute = false,
        };
        using Process process = Process.Start(start)!;
        string output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}
