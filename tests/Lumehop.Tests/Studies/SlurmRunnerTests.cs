using Lumehop.Formats;
using Lumehop.Studies;
using Lumehop.Studies.Grid;
using Lumehop.Studies.Slurm;

namespace Lumehop.Tests.Studies;

/// <summary>What a real cluster cannot be made to do quickly, against scripted replies.</summary>
public sealed class SlurmRunnerTests : IDisposable
{
    private const string Outage = "outage", Forgotten = "forgotten", Finished = "finished";

    private readonly Workspace _workspace = new();
    private readonly List<IReadOnlyList<string>> _submissions = [];
    private readonly List<string> _progress = [];
    private string _config = "MaxArraySize            = 1001\n";

    public SlurmRunnerTests()
    {
        Directory.CreateDirectory(Path.Combine(Folder, StudyFolder.Runs));
        foreach (int index in (int[])[0, 3, 5, 7, 2000, 2001])
            Define(index, $"run{index}");
    }

    private string Folder => _workspace.PathOf("out");

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [InlineData("MaxArraySize = 1001\n", "0-4")]
    [InlineData("MaxArraySize = 4\nSchedulerParameters = max_array_tasks=9\n", "0-3 0-0")]
    [InlineData("MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=2\n", "0-1 0-1 0-0")]
    public void ArraysFitTheSmallerLimit(string config, string ranges)
    {
        _config = config;
        Run([3, 5, 7, 2000, 2001], Finished);
        Assert.Equal(ranges, string.Join(' ', _submissions.Select(arguments => Value(arguments, "--array="))));
        Assert.Equal([3, 5, 7, 2000, 2001], JobArray.Earlier(Folder).SelectMany(array => array.Runs).Select(run => run.Index).Order());
    }

    [Fact]
    public void AClusterWithoutArraysIsRefused()
    {
        _config = "MaxArraySize = 0\n";
        Assert.Contains("no job arrays", Assert.Throws<InputException>(() => Run([0], Finished)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("TIMEOUT", "Raise --time")]
    [InlineData("OUT_OF_MEMORY", "Raise --mem")]
    [InlineData("NODE_FAIL", "NODE_FAIL")]
    [InlineData("COMPLETED", "without a result")]
    [InlineData(Forgotten, "without a result")]
    public void ALostTaskBecomesTheErrorOfItsRun(string state, string cause)
    {
        Run([7], "RUNNING", state);
        string error = File.ReadAllText(ErrorOf(7));
        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.EndsWith(Path.Combine(JobArray.Earlier(Folder).Single().Folder, "0.log"), error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Outage, 200)]
    [InlineData("REQUEUED", 200)]
    [InlineData("COMPLETED", 10)]
    public void TheWorkersOutcomeIsAwaitedThrough(string state, int polls)
    {
        Run([0], [.. Enumerable.Repeat(state, polls), Finished]);
        Assert.Equal(Finished, File.ReadAllText(ErrorOf(0)));
    }

    [Fact]
    public void NothingIsSubmittedWhileEarlierJobsCannotBeSeen()
    {
        JobArray.Create(Folder, [0]);
        Assert.Throws<InputException>(() => Run([0], Outage));
        Assert.Empty(_submissions);

        Run([0], Outage, "PENDING", Finished);
        Assert.Empty(_submissions);
        Assert.Contains("Attached to 1 run that an earlier call submitted.", _progress);
    }

    [Theory]
    [InlineData("RUNNING", 1)]
    [InlineData("PENDING", 0)]
    public void AChangedRunIsSubmittedAgainIfItsTaskHasStarted(string state, int submissions)
    {
        JobArray.Create(Folder, [0]);
        Define(0, "changed");
        Run([0], state, Finished);
        Assert.Equal(submissions, _submissions.Count);
    }

    [Theory]
    [InlineData("--partition", "local")]
    [InlineData("--jobs", "slurm")]
    public void AnOptionOfTheOtherRunnerIsRefused(string option, string runner)
    {
        ToolResult result = Tool.Run("study", "study.json", "--out", Folder, "--on", runner, option, "2");
        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith($"error: {option}", result.Error, StringComparison.Ordinal);
    }

    private static string Value(IEnumerable<string> arguments, string option) =>
        arguments.Single(argument => argument.StartsWith(option, StringComparison.Ordinal))[option.Length..];

    private void Define(int index, string fingerprint) => StoredJson.Write(
        StudyFolder.RunOf(Folder, index),
        new GridRun(ImmutableDictionary<string, string>.Empty, ImmutableDictionary<string, string?>.Empty, Command: null)
        {
            Fingerprint = fingerprint,
        });

    private string ErrorOf(int index) => StudyFolder.ErrorOf(Folder, StudyFolder.RequireRun(Folder, index));

    /// <param name="states">The state of every task at each call of squeue. The last one stays.</param>
    private void Run(int[] runs, params string[] states)
    {
        int polls = 0;
        SlurmReply Reply(string program, IReadOnlyList<string> arguments, CancellationToken cancellation)
        {
            Assert.InRange(polls, 0, 1000);
            if (program == "sbatch")
                _submissions.Add(arguments);
            if (program == "squeue")
                return Queue(runs, states[Math.Min(polls++, states.Length - 1)]);
            return new SlurmReply(program == "sbatch" ? "41\n" : _config);
        }

        SlurmOptions options = new(Partition: null, Time: null, Memory: null);
        SlurmRunner runner = new(options, _progress.Add) { Command = Reply, Pause = (_, _) => { } };
        runner.Run([.. runs.Select(run => (Folder, run))], _progress.Add, TestContext.Current.CancellationToken);
    }

    private SlurmReply Queue(int[] runs, string state)
    {
        if (state == Finished)
        {
            foreach (int run in runs)
                File.WriteAllText(ErrorOf(run), Finished);
        }

        return state switch
        {
            Outage => new SlurmReply("", "Socket timed out"),
            Forgotten or Finished => new SlurmReply("another job|9|N/A|RUNNING|None\n"),
            _ => new SlurmReply(string.Concat(JobArray.Earlier(Folder).Select(array => $"{array.Name}|41|0|{state}|None\n"))),
        };
    }
}
