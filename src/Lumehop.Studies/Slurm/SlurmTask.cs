namespace Lumehop.Studies.Slurm;

/// <summary>One task of a job array, as squeue lists it.</summary>
/// <param name="Index">−1 for a job that is no array.</param>
internal sealed record SlurmTask(string JobName, string JobId, int Index, string State, string Reason)
{
    public const string Format = "%j|%F|%K|%T|%r";

    /// <summary>A state that a later Slurm adds counts as alive, so that no run is given up or submitted twice.</summary>
    public bool IsAlive => State != "COMPLETED" && Failure is null;

    public bool IsPending => State == "PENDING";

    public string? Failure => State switch
    {
        "TIMEOUT" => "Slurm ended the run at its time limit. Raise --time.",
        "OUT_OF_MEMORY" => "Slurm ended the run at its memory limit. Raise --mem.",
        "CANCELLED" => "The run was cancelled in Slurm.",
        "FAILED" or "BOOT_FAIL" or "NODE_FAIL" or "DEADLINE" or "PREEMPTED" => $"The run ended in Slurm as {State} ({Reason}).",
        _ => null,
    };

    /// <summary>Null for a line that is no job.</summary>
    public static SlurmTask? Parse(string line)
    {
        if (line.Split('|', 5, StringSplitOptions.TrimEntries) is not [string name, string job, string index, string state, string reason])
            return null;
        bool isTask = int.TryParse(index, System.Globalization.CultureInfo.InvariantCulture, out int number);
        return new SlurmTask(name, job, isTask ? number : -1, state, reason);
    }
}
