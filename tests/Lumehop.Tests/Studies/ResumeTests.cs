using System.Diagnostics;
using Lumehop.Studies;

namespace Lumehop.Tests.Studies;

/// <summary>Stops the real tool in the middle of a study. The second of three runs waits for as long as the file "hold" exists.</summary>
public sealed class ResumeTests : IDisposable
{
    private const string Gate = """
        touch started
        while [ -e hold ]; do sleep 0.05; done
        echo '{"connections": []}' > "$2"
        """;

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("KILL", 137)]
    [InlineData("INT", 130)]
    public async Task AStoppedStudyResumesToTheSameResults(string signal, int exitCode)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test needs sh and signals.");
        Assert.SkipWhen(signal == "INT" && IgnoresInterrupts(), "Processes that a shell starts in the background ignore SIGINT.");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        _bench.Files.Write("gate.sh", Gate);
        string hold = _bench.Files.Write("hold", ""), whole = _bench.Files.PathOf("whole");
        string file = _bench.Write(""" "algorithm": ["joint", "gate", "ph"] """, """ "commands": { "gate": ["sh", "gate.sh"] } """);
        string[] study = ["study", file, "--jobs", "1", "--out"];
        using Process tool = Start([.. ToolCommand.Arguments, .. study, _bench.Out]);
        while (!File.Exists(_bench.Files.PathOf("started")) && !tool.HasExited)
            await Task.Delay(20, cancellation);
        Assert.Contains("Another study is running", Tool.Run([.. study, _bench.Out]).Error, StringComparison.Ordinal);

        using Process kill = Start(["sh", "-c", FormattableString.Invariant($"kill -s {signal} {tool.Id}")]);
        await tool.WaitForExitAsync(cancellation);
        File.Delete(hold);
        Assert.Equal(exitCode, tool.ExitCode);
        string finished = Assert.Single(Directory.GetFiles(Path.Combine(_bench.Out, "plans")));
        DateTime written = File.GetLastWriteTimeUtc(finished);

        Assert.Equal(0, Tool.Run([.. study, _bench.Out]).ExitCode);

        Assert.Equal(written, File.GetLastWriteTimeUtc(finished));
        Tool.Run([.. study, whole]);
        Assert.Equal(StudyBench.WithoutDurations(whole), StudyBench.WithoutDurations(_bench.Out));
        foreach (string plan in _bench.Column("plan"))
            Assert.Equal(File.ReadAllText(Path.Combine(whole, plan)), File.ReadAllText(Path.Combine(_bench.Out, plan)));
    }

    private static bool IgnoresInterrupts()
    {
        using Process probe = Start(["sh", "-c", "kill -s INT $$"]);
        probe.WaitForExit();
        return probe.ExitCode == 0;
    }

    private static Process Start(string[] words) => Process.Start(new ProcessStartInfo(words[0], words[1..])
    {
        UseShellExecute = false,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
