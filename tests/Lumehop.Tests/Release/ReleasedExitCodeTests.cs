using Lumehop.Cli;
using Lumehop.Cli.Output;

namespace Lumehop.Tests.Release;

/// <summary>Scripts rely on these numbers, so the tests state them and do not use <see cref="ExitCode"/>.</summary>
public sealed class ReleasedExitCodeTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_plan_that_serves_everything_gives_0() => Assert.Equal(0, Tool.Run(_files.Plan()).ExitCode);

    [Fact]
    public void A_plan_with_violations_gives_1()
    {
        string valid = File.ReadAllText(Released.Plan("fixed-grid"));
        string clashing = valid.Replace("\"wavelength\": 2", "\"wavelength\": 1", StringComparison.Ordinal);

        Assert.Equal(1, Tool.Run("check", _files.Write("plan.json", clashing)).ExitCode);
    }

    [Fact]
    public void Bad_usage_or_input_gives_2()
    {
        Assert.Equal(2, Tool.Run(_files.Plan("--no-such-option")).ExitCode);
        Assert.Equal(2, Tool.Run("check", _files.PathOf("absent.json")).ExitCode);
    }

    [Fact]
    public void A_plan_that_blocks_something_gives_3() => Assert.Equal(3, Tool.Run(_files.Plan("--wavelengths", "1")).ExitCode);

    [Fact]
    public void A_study_with_a_failed_run_gives_4()
    {
        using StudyBench study = new();

        // This command succeeds and writes no answer.
        ToolResult result = study.Run("\"algorithm\": [\"silent\"]", "\"commands\": { \"silent\": [\"dotnet\", \"--info\"] }");

        Assert.Equal(4, result.ExitCode);
    }

    [Fact]
    public void An_unexpected_exception_gives_70()
    {
        StringWriter closed = new();
        closed.Dispose();

        Assert.Equal(70, App.Run(["equipment"], new Terminal(closed, TextWriter.Null), TestContext.Current.CancellationToken));
    }

    [Fact]
    public void An_interruption_gives_130() => Assert.Equal(130, Tool.RunInterrupted(_files.Plan()).ExitCode);
}
