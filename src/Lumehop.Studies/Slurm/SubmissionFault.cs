using System.Text.RegularExpressions;

namespace Lumehop.Studies.Slurm;

/// <summary>Why sbatch gave no job id. Its exit code is 1 for every cause, so only its words tell them apart.</summary>
internal sealed partial record SubmissionFault(string Text)
{
    private const RegexOptions Linear = RegexOptions.NonBacktracking;

    /// <summary>A limit on the user's own queued jobs, which only the end of one of them can lift.</summary>
    public bool IsOwnLimit => OwnLimit.IsMatch(Text) || (Text.Contains("job submit limit", StringComparison.Ordinal) && !NamesPolicy);

    /// <summary>Fewer tasks may fit, or the same later.</summary>
    public bool IsQueueFull => IsOwnLimit || SharedLimit.IsMatch(Text);

    /// <summary>The controller was busy or out of reach.</summary>
    public bool IsPassing => Passing.IsMatch(Text);

    /// <summary>Whether the controller may have taken the job all the same: its answer was lost, or sbatch was stopped.</summary>
    public bool LeavesDoubt => IsPassing || SlurmCommands.AnnouncesRetries(Text);

    [GeneratedRegex("MaxSubmitJobs?PerUser|AssocMaxSubmitJob", Linear)]
    private static partial Regex OwnLimit { get; }

    // The last three are how MaxJobCount shows.
    [GeneratedRegex(
        "(?:Max|Grp)Submit|job queue full|temporarily unable to accept job|Resource temporarily unavailable|Unable to create job record",
        Linear)]
    private static partial Regex SharedLimit { get; }

    [GeneratedRegex(
        "timed out|Unable to contact slurm controller|Zero Bytes were transmitted|Connection (?:refused|reset)|Transport endpoint"
        + "|Communication connection failure|Message (?:send|receive) failure|Unexpected message received|standby mode"
        + "|temporarily disabled",
        Linear | RegexOptions.IgnoreCase)]
    private static partial Regex Passing { get; }

    [GeneratedRegex(@"\b(?:QOS|Assoc)[A-Z]", Linear)]
    private static partial Regex Policy { get; }

    // Every breach of an accounting policy ends with words about a "job submit limit". The line before names the real one.
    private bool NamesPolicy => Policy.IsMatch(Text);
}
