using System.Globalization;
using System.Text.RegularExpressions;
using Lumehop.Formats;
using static System.FormattableString;

namespace Lumehop.Studies.Slurm;

/// <summary>Calls scontrol, sbatch and squeue, and parses their output.</summary>
internal sealed partial class SlurmClient(SlurmCommand command, CancellationToken cancellation)
{
    /// <summary>How often in a row a program may fail, while no run is open, before the study gives up.</summary>
    public const int Attempts = 5;

    [GeneratedRegex(
        @"(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(?<limit>[0-9]{1,9})",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex ArrayLimit { get; }

    public static InputException Refusal(string cause, string cure) => new("--on slurm", line: null, cause, cure);

    /// <summary>The pause after so many failures in a row: 1, 2, 4 and 8 seconds.</summary>
    public static TimeSpan Backoff(int failures) => TimeSpan.FromSeconds(1 << (failures - 1));

    public int LargestArray(Action<TimeSpan, CancellationToken> pause)
    {
        SlurmReply reply = Ask("scontrol", ["show", "config"]);
        for (int failures = 1; failures < Attempts && reply.Fault is { } fault && new SubmissionFault(fault).IsPassing; failures++)
        {
            pause(Backoff(failures), cancellation);
            reply = Ask("scontrol", ["show", "config"]);
        }

        if (reply.Fault is not null)
            throw Refusal($"The cluster's settings cannot be read ({reply.Fault}).", "Try again when 'scontrol show config' works.");
        int largest = ArrayLimit.Matches(reply.Output)
            .Select(match => int.Parse(match.Groups["limit"].ValueSpan, CultureInfo.InvariantCulture))
            .DefaultIfEmpty()
            .Min();
        if (largest == 0)
            throw Refusal("The cluster allows no job arrays.", "Ask for a MaxArraySize above 0, or use --on local inside one job.");
        return largest;
    }

    /// <returns>The job's id, or else why there is none.</returns>
    public (string? Job, SubmissionFault? Fault) Submit(JobArray array, SlurmOptions options, IEnumerable<string> worker)
    {
        (string Name, string? Value)[] settings =
        [
            ("job-name", array.Name), ("array", Invariant($"0-{array.Runs.Count - 1}")), ("chdir", array.Folder),
            ("output", array.LogPattern), ("open-mode", "append"),
            ("partition", options.Partition), ("time", options.Time), ("mem", options.Memory),
        ];
        IEnumerable<string> given = settings
            .Where(setting => setting.Value is not null)
            .Select(setting => $"--{setting.Name}={setting.Value}");
        SlurmReply reply = Ask("sbatch", ["--parsable", .. given, array.Script, array.RunList, .. worker]);
        if (reply.Fault is not null)
            return (null, new SubmissionFault(reply.Fault));

        // A site's wrapper may print first. The cluster's name may follow the id.
        return (reply.Output.Trim().Split('\n')[^1].Split(';')[0], null);
    }

    /// <summary>The user's tasks, with those that ended a short while ago. Null if squeue failed.</summary>
    public Dictionary<(string JobName, int Index), SlurmTask>? Queue(out string? fault)
    {
        // Asking by job id would fail once Slurm has forgotten the job, which could not be told from an outage.
        SlurmReply reply = Ask("squeue", ["--me", "--all", "--array", "--states=all", "--noheader", $"--format={SlurmTask.Format}"]);
        fault = reply.Fault;
        return fault is not null ? null : reply.Output.Split('\n').Select(SlurmTask.Parse).OfType<SlurmTask>()
            .GroupBy(task => (task.JobName, task.Index))
            .ToDictionary(same => same.Key, same => same.FirstOrDefault(task => task.IsAlive) ?? same.First());
    }

    private SlurmReply Ask(string program, string[] arguments)
    {
        cancellation.ThrowIfCancellationRequested();
        SlurmReply reply = command(program, arguments, cancellation);

        // Ctrl-C also stops the Slurm program. That is a cancellation, not an error from Slurm.
        if (reply.Fault is not null)
            cancellation.ThrowIfCancellationRequested();
        return reply;
    }
}
