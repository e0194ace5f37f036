using System.Diagnostics;
using Lumehop.Studies;

namespace Lumehop.Tests.Studies;

/// <summary>Studies on a real Slurm, whose arrays hold three tasks at most.</summary>
public sealed class SlurmClusterTests : IDisposable
{
    private const int NoCluster = 77;

    private readonly Workspace _workspace = new();

    public SlurmClusterTests() => _workspace.Write("study.json", """
        {"base": {"network": "links.csv", "traffic": "traffic.csv", "algorithm": "ph-ilpmax"},
         "vary": {"wavelengths": [1, 8], "seed": [1, 2]}}
        """);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task AStudyGivesTheLocalResultsAndSubmitsNothingTwice()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Slurm needs Linux.");
        string first = _workspace.PathOf("it's \"100%a\" $HOME `id`;"), second = _workspace.PathOf(@"back\slash \\ %j");
        string scenario = Repository.File("tests/Lumehop.Tests/Studies/slurm-scenario.sh");
        string[] withSlurm = ["bash", Repository.File("scripts/with-slurm")];
        (int exitCode, string error) = await Start([.. withSlurm, "bash", scenario, first, second, .. ToolCommand.Arguments]);
        Assert.SkipWhen(exitCode == NoCluster, error);
        Assert.True(exitCode == 0, error + Said("whole"));

        Assert.Equal(0, Tool.Run("study", _workspace.PathOf("study.json"), "--out", _workspace.PathOf("local")).ExitCode);
        string[] local = WithoutDurations(_workspace.PathOf("local/results.csv"));
        Assert.Equal(5, local.Length);

        Assert.Matches("(?s)Submitted 3 runs .*Submitted 1 run .*4 of 4 runs ended.*exit 0", Said("whole"));
        Assert.Equal(local, WithoutDurations(_workspace.PathOf("whole.csv")));

        Assert.Matches("(?s)Submitted 1 run .*1 of 1 run ended.*exit 0", Said("again"));
        Assert.Equal("short 7:00 600M\n", Said("limits"));
        Assert.Equal(local, WithoutDurations(Path.Combine(first, "results.csv")));
        Assert.Equal(["0.log", "0.log", "0.log", "1.log", "2.log"], Logs(first));

        Assert.Matches("(?s)Slurm refused the runs .*partition.*exit 2", Said("refused"));
        Assert.Matches("(?s)Repeat this command.*scancel [0-9]+ [0-9]+\n.*exit 130", Said("interrupted"));
        Assert.Matches("(?s)Attached to 4 runs.*cancelled in Slurm.*1 of 4 finished; 3 FAILED.*exit 4", Said("attached"));
        Assert.DoesNotContain("Submitted", Said("attached"), StringComparison.Ordinal);
        Assert.Equal(["all.log"], Logs(second));
    }

    [Fact]
    public async Task EightRunsFinishOnAClusterThatHoldsSixJobs()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Slurm needs Linux.");
        string study = Repository.File("tests/Lumehop.Tests/Faults/slurm-submit-limit/study.json");

        // Jobs that have ended count until they are MinJobAge old.
        string[] settings = ["--set", "MaxJobCount=6", "--set", "MinJobAge=2", "--set", "MaxArraySize=1001"];
        string[] withSlurm = ["bash", Repository.File("scripts/with-slurm"), .. settings];
        string[] tool = [.. ToolCommand.Arguments, "study", study, "--out", "out", "--on", "slurm"];
        (int exitCode, string error) = await Start([.. withSlurm, .. tool]);

        Assert.SkipWhen(exitCode == NoCluster, error);
        Assert.True(exitCode == 0, error);
        Assert.Matches("(?s)limits the queued jobs.*Submitted 4 runs.*8 of 8 runs ended", error);
        Assert.Equal(8, Directory.GetFiles(_workspace.PathOf("out/plans")).Length);
        Assert.Equal(8, Logs(_workspace.PathOf("out")).Count());
    }

    [Fact]
    public async Task WithoutSbatchNothingIsStarted()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Slurm needs Linux.");
        string[] withoutPath = ["sh", "-c", """tool=$(command -v "$0"); PATH=$PWD exec "$tool" "$@" """];
        (int exitCode, string error) = await Start(
            [.. withoutPath, .. ToolCommand.Arguments, "study", "study.json", "--out", "out", "--on", "slurm"]);
        Assert.Contains("no sbatch on the PATH", error, StringComparison.Ordinal);
        Assert.Equal(2, exitCode);
        Assert.False(Directory.Exists(_workspace.PathOf("out")));
    }

    private static IEnumerable<string> Logs(string study) => new DirectoryInfo(study)
        .EnumerateFiles("*.log", SearchOption.AllDirectories)
        .Select(file => file.Name)
        .Order(StringComparer.Ordinal);

    private static string[] WithoutDurations(string file)
    {
        string[][] rows = [.. File.ReadLines(file).Select(line => line.Split(','))];
        int seconds = Array.IndexOf(rows[0], "seconds");
        return [.. rows.Select(row => string.Join(',', row.Where((_, column) => column != seconds)))];
    }

    private string Said(string call) => File.ReadAllText(_workspace.PathOf($"{call}.txt"));

    private async Task<(int ExitCode, string Error)> Start(string[] command)
    {
        // The limit only keeps a hang from stopping the suite.
        ProcessStartInfo start = new("timeout", ["--kill-after=5", "300", .. command])
        {
            WorkingDirectory = _workspace.PathOf(""),
            UseShellExecute = false,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        string error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return (process.ExitCode, error);
    }
}
