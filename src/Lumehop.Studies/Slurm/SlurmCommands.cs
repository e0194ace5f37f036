using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Lumehop.Studies.Slurm;

/// <summary>Starts one of Slurm's programs.</summary>
internal delegate SlurmReply SlurmCommand(string program, IReadOnlyList<string> arguments, CancellationToken cancellation);

/// <param name="Fault">What the program said when it failed, and null when it did not.</param>
internal sealed record SlurmReply(string Output, string? Fault = null);

/// <summary>Starts Slurm's programs from the PATH, with no shell between.</summary>
internal static class SlurmCommands
{
    // Slurm's programs give up on the controller well before this, so one that passes it hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Whether sbatch says that it will try again by itself, which it does for two minutes with the same array.</summary>
    public static bool AnnouncesRetries(string said) =>
        said.Contains("sleeping and retrying", StringComparison.Ordinal) || said.Contains("disabled, retrying", StringComparison.Ordinal);

    public static SlurmReply Run(string program, IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        ProcessStartInfo start = new(Find(program), arguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Prepare(start.Environment);
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(cancellation);
        Task<string> error = ReadErrors(process, cancellation);
        try
        {
            if (!Task.WhenAll(output, error, process.WaitForExitAsync(cancellation)).Wait(Patience, cancellation))
                return new SlurmReply("", $"{program} timed out.");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        if (process.ExitCode == 0)
            return new SlurmReply(output.Result);
        string said = error.Result.Trim().ReplaceLineEndings(" ");
        return new SlurmReply(output.Result, said.Length > 0 ? said : $"{program} ended with code {process.ExitCode}.");
    }

    /// <summary>Fails if a Slurm program is missing, so that no job is submitted that could not be monitored.</summary>
    public static void RequireAll()
    {
        foreach (string program in (string[])["sbatch", "squeue", "scontrol"])
            Find(program);
    }

    /// <summary>Stops an sbatch that starts to wait for room, since a smaller array may fit at once.</summary>
    private static async Task<string> ReadErrors(Process process, CancellationToken cancellation)
    {
        StringBuilder said = new();
        while (await process.StandardError.ReadLineAsync(cancellation).ConfigureAwait(false) is { } line)
        {
            said.AppendLine(line);
            if (AnnouncesRetries(line))
                process.Kill(entireProcessTree: true);
        }

        return said.ToString();
    }

    // Process.Start would try the current folder before the PATH.
    private static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists)
        ?? throw SlurmClient.Refusal($"There is no {program} on the PATH.", "Run this on a login node of the cluster, or use --on local.");

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw SlurmClient.Refusal(fault.Message, "Check how Slurm is installed, or use --on local.");
        }
    }

    private static void Prepare(IDictionary<string, string?> environment)
    {
        // These would hide jobs from squeue, make sbatch block, or take the errors out of the log.
        static bool Interferes(string name) =>
            name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name is "SBATCH_WAIT" or "SBATCH_ERROR";
        foreach (string name in environment.Keys.Where(Interferes).ToList())
            environment.Remove(name);

        // squeue must look where sbatch submits.
        if (environment.TryGetValue("SBATCH_CLUSTERS", out string? clusters))
            environment["SLURM_CLUSTERS"] = clusters;
    }
}
