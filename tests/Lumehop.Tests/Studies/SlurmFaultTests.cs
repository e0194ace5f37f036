using System.Diagnostics;
using Lumehop.Studies;

namespace Lumehop.Tests.Studies;

/// <summary>The tool against the fault folders' mock clusters. They run nothing, so it is stopped once it has acted.</summary>
public sealed class SlurmFaultTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void EightRunsGoInTwoPartsUnderALimitOfFive()
    {
        string[] said = RunUntil("slurm-submit-limit", line => line.StartsWith("0 of 8", StringComparison.Ordinal));
        Assert.Equal(2, said.Count(line => line == "Submitted 4 runs as job 1."));
    }

    [Fact]
    public void ASocketTimeOutIsTriedAgain()
    {
        string[] said = RunUntil("slurm-transient", line => line.Contains("sbatch failed", StringComparison.Ordinal));
        Assert.Contains("will be tried again", said[^1], StringComparison.Ordinal);
        Assert.DoesNotContain(said, line => line.Contains("--partition", StringComparison.Ordinal));
    }

    private string[] RunUntil(string fault, Func<string, bool> isLast)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The mocks need sh.");
        string folder = Repository.File($"tests/Lumehop.Tests/Faults/{fault}");
        string[] words = [.. ToolCommand.Arguments, "study", $"{folder}/study.json", "--out", _workspace.PathOf("out"), "--on", "slurm"];
        ProcessStartInfo start = new(words[0], words[1..]) { UseShellExecute = false, RedirectStandardError = true };
        start.Environment["PATH"] = $"{folder}/mocks:{start.Environment["PATH"]}";
        start.Environment["TMPDIR"] = _workspace.PathOf("");
        using Process tool = Process.Start(start)!;
        List<string> said = [];
        while ((said.Count == 0 || !isLast(said[^1])) && tool.StandardError.ReadLine() is { } line)
            said.Add(line);
        tool.Kill(entireProcessTree: true);
        tool.WaitForExit();
        return [.. said];
    }
}
