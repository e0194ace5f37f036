using System.CommandLine;
using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Formats;

namespace Lumehop.Benchmarks.Joint;

/// <summary>Runs the real tool, so that a time covers starting, reading, planning, checking and writing.</summary>
internal static class ToolProcess
{
    private const int Blocked = 3;

    // The system keeps a process's peak only while it lives, so what it takes in its last moment is missed.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);

    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "lumehop.exe" : "lumehop");

    public static Option<string> CreateOption() => new("--tool")
    {
        Description = "The executable to measure in runs that are a whole process. Name the installed tool, which starts faster.",
        DefaultValueFactory = _ => Tool,
    };

    public static Run Plan(string[] options, string tool)
    {
        using ScratchFolder folder = new();
        string output = folder.PathOf("plan.json");
        long start = Stopwatch.GetTimestamp();
        using Process process = TimedProcess.Start(tool, ["plan", .. options, "--quiet", "--out", output]);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(PollInterval))
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (process.ExitCode is not (0 or Blocked))
            throw new ModelException($"lumehop plan {string.Join(' ', options)} failed with code {process.ExitCode}:\n{errors.Result}");

        CheckResult result = PlanChecker.Check(PlanFile.Read(output));
        if (!result.IsValid)
            throw new InvalidOperationException(result.Violations[0].Message);
        return new Run(result.Plan, seconds) { Megabytes = peakBytes / 1e6 };
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException) when (process.WaitForExit(TimeSpan.FromSeconds(1)))
        {
            return 0;
        }
    }
}
