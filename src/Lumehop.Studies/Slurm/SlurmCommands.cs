using System.ComponentModel;
using System.Diagnostics;

namespace Lumehop.Studies.Slurm;

/// <summary>Starts one of Slurm's programs.</summary>
internal delegate SlurmReply SlurmCommand(string program, IReadOnlyList<string> arguments, CancellationToken cancellation);

/// <param name="Fault">What the program said when it failed, and null when it did not.</param>
internal sealed record SlurmReply(string Output, string? Fault = null);

/// <summary>Starts Slurm's programs from the PATH, with no shell between.</summary>
internal static class SlurmCommands
{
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
        Task<string> error = process.StandardError.ReadToEndAsync(cancellation);
        try
        {
            Task.WaitAll([output, error, process.WaitForExitAsync(cancellation)], cancellation);
        }
        finally
        {
            process.Kill();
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
