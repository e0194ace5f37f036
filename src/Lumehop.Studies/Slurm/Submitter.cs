using Lumehop.Report.Wording;

namespace Lumehop.Studies.Slurm;

/// <summary>Holds the runs that Slurm has not yet taken, and offers them in parts as large as its queue has room for.</summary>
/// <param name="open">Gains each run that Slurm takes.</param>
/// <param name="tell">For what the user must see even without progress.</param>
internal sealed class Submitter(
    SlurmClient slurm, SlurmOptions options, List<SubmittedRun> open, Action<string> progress, Action<string> tell)
{
    private readonly List<(string Directory, int Index)> _waiting = [];

    // Arrays that the controller may have taken, though sbatch gave no id.
    private readonly List<JobArray> _doubtful = [];

    private int _largest;
    private int _size;
    private bool _isGrowing;
    private bool _hasToldOfLimit;

    public int Waiting => _waiting.Count;

    /// <summary>How many offers in a row have met a fault that waiting for room does not explain.</summary>
    public int Failures { get; private set; }

    /// <summary>What ended the last offer, and null if Slurm took all.</summary>
    public SubmissionFault? Fault { get; private set; }

    /// <summary>Whether a smaller part is to be tried as soon as the queue has been read.</summary>
    public bool IsProbing { get; private set; }

    public void Start(IEnumerable<(string Directory, int Index)> runs, int largestArray)
    {
        _waiting.AddRange(runs);
        (_largest, _size) = (largestArray, largestArray);
        SubmitWhatFits(hasOtherJobs: true);
    }

    /// <summary>Takes up what reached Slurm unannounced, and then submits what fits.</summary>
    /// <param name="queue">Null if squeue failed. Nothing is submitted then, since a doubtful array may be queued.</param>
    public void Continue(Dictionary<(string JobName, int Index), SlurmTask>? queue, string? queueFault)
    {
        if (_waiting.Count == 0)
            return;
        IsProbing = false;
        if (queue is null)
        {
            Fail($"squeue: {queueFault}");
            return;
        }

        foreach (JobArray array in _doubtful.ToArray())
        {
            if ((queue.GetValueOrDefault((array.Name, 0))?.JobId ?? array.StartedJob()) is { } job)
                Accept(array, job);
        }

        _waiting.RemoveAll(run => _doubtful.Count > 0 && IsDoubtful(run) && StudyFolder.HasEnded(run.Directory, run.Index));
        SubmitWhatFits(hasOtherJobs: queue.Values.Any(task => task.IsAlive));
    }

    /// <summary>Once every run has ended, deletes the folders of the arrays that never started.</summary>
    public void Tidy()
    {
        foreach (JobArray array in _doubtful.Where(array => array.StartedJob() is null))
            array.Delete();
    }

    private bool IsDoubtful((string Directory, int Index) run) =>
        _doubtful.Exists(array => array.Study == run.Directory && array.Runs.Any(held => held.Index == run.Index));

    private void SubmitWhatFits(bool hasOtherJobs)
    {
        while (_waiting.Count > 0)
        {
            JobArray array = NextArray();
            (string? job, Fault) = slurm.Submit(array, options, [.. ToolCommand.Arguments, "study-run", array.Study]);
            if (Fault is null)
            {
                Accept(array, job!);
                _size = _isGrowing ? Math.Min(2 * _size, _largest) : _size;
            }
            else if (!TriesAgainAtOnce(array, Fault, hasOtherJobs))
            {
                return;
            }
        }
    }

    /// <summary>A doubtful array is offered again as it is, so that its tasks run once even if both offers get through.</summary>
    private JobArray NextArray()
    {
        string study = _waiting[0].Directory;
        int[] part = [.. _waiting.TakeWhile(run => run.Directory == study).Take(_size).Select(run => run.Index)];
        bool IsSame(JobArray array) => array.Study == study && array.Runs.Select(run => run.Index).SequenceEqual(part);
        return _doubtful.Find(IsSame) ?? JobArray.Create(study, part);
    }

    private void Accept(JobArray array, string job)
    {
        _doubtful.Remove(array);
        HashSet<(string, int)> waiting = [.. _waiting];
        IEnumerable<SubmittedRun> tasks = array.Runs.Select((_, task) => new SubmittedRun(array, task, job));
        SubmittedRun[] taken = [.. tasks.Where(task => waiting.Contains(task.Run))];
        HashSet<(string, int)> runs = [.. taken.Select(task => task.Run)];
        _waiting.RemoveAll(runs.Contains);
        open.AddRange(taken);
        Failures = 0;
        progress($"Submitted {Words.Count(array.Runs.Count, "run")} as job {job}.");
    }

    private bool TriesAgainAtOnce(JobArray array, SubmissionFault fault, bool hasOtherJobs)
    {
        bool wasDoubtful = _doubtful.Contains(array);
        if (!wasDoubtful && fault.LeavesDoubt)
            _doubtful.Add(array);
        else if (!wasDoubtful)
            array.Delete();

        if (fault.IsQueueFull)
            return Shrink(array.Runs.Count, fault, hasOtherJobs);
        if (!fault.IsPassing)
        {
            const string Cure =
                "Check --partition, --time, --mem and your limits, then repeat the command: it submits only what is missing.";
            throw SlurmClient.Refusal($"Slurm refused the runs ({fault.Text}).", Cure);
        }

        Fail(fault.Text);
        return false;
    }

    /// <summary>Halves the part. When not even one task fits, the next offer starts from one and doubles until it is refused.</summary>
    private bool Shrink(int refused, SubmissionFault fault, bool hasOtherJobs)
    {
        if (!_hasToldOfLimit)
            tell($"Slurm limits the queued jobs ({fault.Text}). The runs go in parts as room comes free, so keep this command running.");
        _hasToldOfLimit = true;
        _size = (refused + 1) / 2;
        _isGrowing = refused == 1;
        IsProbing = refused > 1 && fault.LeavesDoubt;
        if (refused > 1)
            return !fault.LeavesDoubt;
        if (fault.IsOwnLimit && !hasOtherJobs)
            Fail(fault.Text, isNoRoomEver: true);
        else
            Failures = 0;
        return false;
    }

    // While runs are open there is reason to stay, so faults are borne for that long.
    private void Fail(string said, bool isNoRoomEver = false)
    {
        Failures = open.Count > 0 ? 0 : Failures + 1;
        if (Failures < SlurmClient.Attempts)
            return;
        if (isNoRoomEver)
        {
            string refusal = $"Slurm takes not even one run, though squeue shows no job of yours ({said}).";
            const string Cure = "Choose another account or QOS with SBATCH_ACCOUNT or SBATCH_QOS, or ask for a higher limit.";
            throw SlurmClient.Refusal(refusal, Cure);
        }

        string cause = FormattableString.Invariant($"Slurm's controller failed {Failures} times in a row ({said}).");
        throw SlurmClient.Refusal(cause, "Repeat the command when 'scontrol ping' and squeue answer: it submits only what is missing.");
    }
}
