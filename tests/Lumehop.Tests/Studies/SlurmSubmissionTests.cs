using System.Diagnostics;
using Lumehop.Formats;
using Lumehop.Studies;
using Lumehop.Studies.Grid;
using Lumehop.Studies.Slurm;

namespace Lumehop.Tests.Studies;

/// <summary>Full queues and faults of sbatch, on a scripted cluster that ends one task at each call of squeue.</summary>
public sealed class SlurmSubmissionTests : IDisposable
{
    private const int Runs = 20;
    private const string TimedOut = "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation";
    private const string Policy = "Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
    private const string OwnLimit = "sbatch: error: QOSMaxSubmitJobPerUserLimit " + Policy;
    private const string ClusterFull = "sbatch: error: Slurm temporarily unable to accept job, sleeping and retrying";

    private readonly Workspace _workspace = new();
    private readonly Queue<(JobArray Array, int Task)> _queue = [];
    private readonly List<int> _taken = [];
    private readonly List<string> _said = [];
    private int _offers;
    private int _polls;

    public SlurmSubmissionTests()
    {
        Directory.CreateDirectory(Path.Combine(Folder, StudyFolder.Runs));
        foreach (int index in Enumerable.Range(0, Runs))
        {
            GridRun run = new(ImmutableDictionary<string, string>.Empty, ImmutableDictionary<string, string?>.Empty, Command: null);
            StoredJson.Write(StudyFolder.RunOf(Folder, index), run with { Fingerprint = $"run{index}" });
        }
    }

    private string Folder => _workspace.PathOf("out");

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [InlineData(OwnLimit, 5)]
    [InlineData(OwnLimit, 1)]
    [InlineData(Policy, 5)]
    [InlineData("sbatch: error: AssocGrpSubmitJobsLimit " + Policy, 7)]
    [InlineData(ClusterFull, 6)]
    public void EachRunIsSubmittedOnceUnderALimit(string refusal, int limit)
    {
        Run(array => _queue.Count + array.Runs.Count > limit ? refusal : Take(array));
        Assert.Equal(Enumerable.Range(0, Runs), _taken);
        Assert.Single(_said, line => line.Contains("limits the queued jobs", StringComparison.Ordinal));
        Assert.Equal(Runs, JobArray.Earlier(Folder).Sum(array => array.Runs.Count));
    }

    [Theory]
    [InlineData(ClusterFull, "")]
    [InlineData(OwnLimit, "other work|9|N/A|RUNNING|None\n")]
    public void RoomThatOtherJobsHoldIsAwaited(string refusal, string otherJobs)
    {
        Run(array => _polls < 50 ? refusal : Take(array), otherJobs: otherJobs);
        Assert.Equal(Enumerable.Range(0, Runs), _taken);
    }

    [Fact]
    public void APassingFaultIsTriedAgain()
    {
        Run(array => _offers < 4 ? TimedOut : Take(array));
        Assert.Equal(Enumerable.Range(0, Runs), _taken);
        Assert.Single(JobArray.Earlier(Folder));
    }

    [Theory]
    [InlineData(TimedOut, 0)]
    [InlineData(TimedOut, 3)]
    [InlineData(ClusterFull, 2)]
    public void AJobWhoseAnswerWasLostIsNotSubmittedAgain(string fault, int outages)
    {
        Run(array => Take(array) ?? fault, outages);
        Assert.Equal(1, _offers);
        Assert.Contains("20 of 20 runs ended.", _said);
    }

    [Theory]
    [InlineData(TimedOut, 5, "failed 5 times in a row")]
    [InlineData(OwnLimit, 11, "not even one run")]
    [InlineData("sbatch: error: QOSMaxWallDurationPerJobLimit " + Policy, 1, "Check --partition")]
    public void AFaultThatStaysEndsTheCall(string fault, int offers, string words)
    {
        InputException refusal = Assert.Throws<InputException>(() => Run(_ => fault));
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(offers, _offers);
    }

    [Fact]
    public void OnlyTheFirstJobToStartATaskDoesItsRun()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test needs sh.");
        JobArray array = JobArray.Create(Folder, [7]);
        string[] script = [array.Script, array.RunList, "echo"];
        string Output(string job)
        {
            ProcessStartInfo start = new("sh", script) { UseShellExecute = false, RedirectStandardOutput = true };
            (start.Environment["SLURM_ARRAY_JOB_ID"], start.Environment["SLURM_ARRAY_TASK_ID"]) = (job, "0");
            using Process task = Process.Start(start)!;
            return task.StandardOutput.ReadToEnd();
        }

        // The third is the first job again, as after a requeue.
        Assert.Equal(["7\n", "", "7\n"], [Output("41"), Output("42"), Output("41")]);
        Assert.Equal("41", array.StartedJob());
    }

    private string? Take(JobArray array)
    {
        foreach ((int task, (int run, _)) in array.Runs.Index())
        {
            _queue.Enqueue((array, task));
            _taken.Add(run);
        }

        return null;
    }

    /// <param name="sbatch">Gives its fault, or null.</param>
    /// <param name="outages">How many calls of squeue fail at first.</param>
    private void Run(Func<JobArray, string?> sbatch, int outages = 0, string otherJobs = "")
    {
        SlurmReply Reply(string program, IReadOnlyList<string> arguments, CancellationToken cancellation)
        {
            Assert.InRange(_polls + _offers, 0, 1000);
            if (program == "scontrol")
                return new SlurmReply("MaxArraySize = 1001\n");
            if (program == "squeue")
                return _polls++ < outages ? new SlurmReply("", "Socket timed out") : new SlurmReply(otherJobs + EndOneAndList());
            _offers++;
            return new SlurmReply("41\n", sbatch(JobArray.Earlier(Folder).Single(array => arguments.Contains(array.Script))));
        }

        SlurmOptions options = new(Partition: null, Time: null, Memory: null);
        SlurmRunner runner = new(options, _said.Add) { Command = Reply, Pause = (_, _) => { } };
        runner.Run([.. Enumerable.Range(0, Runs).Select(run => (Folder, run))], _said.Add, TestContext.Current.CancellationToken);
    }

    private string EndOneAndList()
    {
        string listed = string.Concat(_queue.Select(task => $"{task.Array.Name}|41|{task.Task}|RUNNING|None\n"));
        if (_queue.TryDequeue(out (JobArray Array, int Task) ended))
            File.WriteAllText(StudyFolder.ErrorOf(Folder, StudyFolder.RequireRun(Folder, ended.Array.Runs[ended.Task].Index)), "ended");
        return listed;
    }
}
