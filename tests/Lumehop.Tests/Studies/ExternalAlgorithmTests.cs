using Lumehop.Studies.External;

namespace Lumehop.Tests.Studies;

public sealed class ExternalAlgorithmTests : IDisposable
{
    private const string Commands = """ "commands": { "mine": ["sh", "my script.sh"] } """;
    private const string Both = """ "algorithm": ["mine", "ph"] """;

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void ThePythonExampleIsCheckedAndScored()
    {
        Assert.SkipWhen(new ExternalCommand("", ["python3"], "").FindProgram() is null, "There is no python3.");

        ToolResult result = Tool.Run("study", Repository.File("examples/own-algorithm/study.json"), "--out", _bench.Out);

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Equal(["yes", "yes", "no", "no"], _bench.Column("regeneratorsFlattered")[..4]);
        Assert.Equal("first-fit", _bench.Column("algorithm")[0]);
        Assert.Equal(0, Tool.Run("check", Path.Combine(_bench.Out, _bench.Column("plan")[0])).ExitCode);
    }

    [Theory]
    [InlineData("echo broken >&2; exit 9", "exit code 9. broken")]
    [InlineData("true", "wrote no answer")]
    [InlineData("""echo '{' > "$2" """, "not valid JSON")]
    [InlineData(
        """echo '{"connections": [{"lightpaths": [{"nodes": ["A", "B", "C"], "wavelength": 1}]}]}' > "$2" """,
        "is not valid. Violation 1")]
    public void ABadAnswerFailsItsOwnRunOnly(string script, string message)
    {
        ToolResult result = Run(script, Both);

        Assert.Equal(4, result.ExitCode);
        Assert.Contains(message, _bench.Column("error")[0], StringComparison.Ordinal);
        Assert.Equal(["", "3"], _bench.Column("served"));
    }

    [Fact]
    public void ACommandThatNeverEndsIsStopped()
    {
        string error = Run("sleep 600", """ "algorithm": ["mine"], "time-limit": [0.1] """).Error;

        Assert.Contains("was stopped after 0.1 s", error, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatIsLeftOutIsBlockedAndTheScriptIsAnInput()
    {
        Run("""echo '{"connections": []}' > "$2" """, Both);
        Assert.Equal(["3", "0"], _bench.Column("blocked"));

        ToolResult result = Run("""echo '{"connections": [{"lightpaths": [{"nodes": ["B", "A"], "wavelength": 1}]}]}' > "$2" """, Both);

        Assert.Contains("my script.sh' has changed", result.Error, StringComparison.Ordinal);
        Assert.Equal(["2", "0"], _bench.Column("blocked"));
    }

    private ToolResult Run(string script, string vary)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The scripts need sh.");
        _bench.Files.Write("my script.sh", script);
        return _bench.Run(vary, Commands);
    }
}
