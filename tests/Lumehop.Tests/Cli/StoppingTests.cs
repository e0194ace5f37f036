using System.Diagnostics;
using Lumehop.Cli;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Studies;

namespace Lumehop.Tests.Cli;

/// <summary>Time limits, signals, and a lack of memory or of disk space, through the command line.</summary>
public sealed class StoppingTests : IDisposable
{
    private const string Endless = "1000000000000";
    private const int NoSpace = 28;

    private readonly Workspace _files = new();

    private string Output => _files.PathOf("plan.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_time_limit_ends_an_endless_search_and_its_remedies_on_an_overloaded_grid()
    {
        string Input(string name) => Repository.File($"tests/Lumehop.Tests/Faults/time-limit/{name}");
        string[] inputs = ["--network", Input("links.csv"), "--traffic", Input("traffic.csv"), "--wavelengths", "24"];

        string[] effort = ["--iterations", Endless, "--time-limit", "0.2", "--threads", "1"];
        ToolResult result = Tool.Run(["plan", .. inputs, .. effort, "--out", Output]);

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("stopped by the time limit", File.ReadAllText(Output), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sigterm_writes_the_best_plan_so_far_and_exits_130()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test needs sh and signals.");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string[] inputs = ["--network", Examples.GeantFile("links.csv"), "--traffic", Examples.GeantFile("traffic.csv")];
        string[] options = ["--wavelengths", "30", "--iterations", Endless, "--verbose", "--out", Output];
        string[] words = [.. ToolCommand.Arguments, "plan", .. inputs, .. options];
        ProcessStartInfo command = new(words[0], words[1..])
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process tool = Process.Start(command)!;
        tool.BeginOutputReadLine();
        string? line = "";
        while (line?.Contains(" s: Searching", StringComparison.Ordinal) == false)
            line = await tool.StandardError.ReadLineAsync(cancellation);

        using Process kill = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -s TERM {tool.Id}")]);
        string log = await tool.StandardError.ReadToEndAsync(cancellation);
        await tool.WaitForExitAsync(cancellation);

        Assert.Equal(130, tool.ExitCode);
        Assert.Contains("this is the best plan so far", log, StringComparison.Ordinal);
        Assert.NotEmpty(PlanFile.Read(Output).Connections);
    }

    [Theory]
    [InlineData("joint")]
    [InlineData("ph")]
    public void A_spectrum_that_no_machine_can_hold_is_refused_with_what_to_reduce(string algorithm)
    {
        const int Nodes = 10_000;
        IEnumerable<string> rows =
            from node in Enumerable.Range(0, Nodes)
            from step in Enumerable.Range(1, 6)
            select FormattableString.Invariant($"N{node},N{(node + step) % Nodes}\n");
        _files.Write("links.csv", $"from,to\n{string.Concat(rows)}");
        _files.Write("traffic.csv", "from,to,count\nN0,N9,1\n");

        ToolResult result = Tool.Run(_files.Plan("--qot", "ideal", "--wavelengths", "20000", "--algorithm", algorithm));

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("120,000 fibres × 20,000 wavelengths.* Offer at most [0-9,]+ wavelengths", result.Error);
    }

    [Fact]
    public void Running_out_of_memory_is_no_fault_of_the_tool()
    {
        (int exitCode, string error) = RunWithFailingOutput(new AggregateException(new InsufficientMemoryException()));

        Assert.Equal(2, exitCode);
        Assert.Matches("does not fit in the [0-9.,]+ [GM]B of memory", error);
    }

    [Fact]
    public void A_full_standard_output_is_named()
    {
        (int exitCode, string error) = RunWithFailingOutput(new IOException("No space left on device", NoSpace));

        Assert.Equal(2, exitCode);
        Assert.Contains("standard output: It cannot be written. The disk is full.", error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_full_log_does_not_cost_the_plan()
    {
        using FailingWriter full = new(new IOException("No space left on device", NoSpace));
        string[] plan = _files.Plan("--verbose", "--out", Output);

        int exitCode = App.Run(plan, new Terminal(TextWriter.Null, full), TestContext.Current.CancellationToken);

        Assert.Equal((0, 3), (exitCode, PlanFile.Read(Output).Connections.Length));
    }

    [Fact]
    public void A_full_disk_is_named_and_leaves_the_earlier_file_whole()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "The test takes its error from /dev/full.");
        using FileStream full = new("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        _files.Write("plan.json", "earlier");

        InputException error = Assert.Throws<InputException>(() => AtomicFile.Write(Output, _ => full.WriteByte(0)));

        Assert.Contains("The disk is full. Free some space", error.Message, StringComparison.Ordinal);
        Assert.Equal("earlier", File.ReadAllText(Output));
        Assert.Equal(["links.csv", "plan.json", "traffic.csv"], _files.FileNames);
    }

    private static (int ExitCode, string Error) RunWithFailingOutput(Exception fault)
    {
        using FailingWriter output = new(fault);
        using StringWriter error = new();
        return (App.Run(["equipment"], new Terminal(output, error), TestContext.Current.CancellationToken), error.ToString());
    }

    private sealed class FailingWriter(Exception fault) : TextWriter
    {
        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => throw fault;
    }
}
