using System.Diagnostics;
using System.Globalization;
using Lumehop.Benchmarks.Joint;

namespace Lumehop.Benchmarks.Stopping;

/// <summary>A run of the real tool that a time limit or a signal ends. Times are in seconds from the start of planning.</summary>
/// <param name="StoppedAt">The limit, or when the signal was sent.</param>
/// <param name="PlannedAt">When the last check began.</param>
/// <param name="EndedAt">When the process ended.</param>
/// <param name="Summary">What the tool printed.</param>
internal sealed record StoppedRun(double StoppedAt, double PlannedAt, double EndedAt, int ExitCode, string Summary)
{
    /// <summary>Negative if planning was over before it was stopped.</summary>
    public double Overrun => PlannedAt - StoppedAt;

    /// <param name="signal">INT or TERM. Null gives the tool a time limit instead.</param>
    public static StoppedRun Of(string[] options, double seconds, string? signal)
    {
        string[] limit = signal is null ? ["--time-limit", seconds.ToString(CultureInfo.InvariantCulture)] : [];
        using Process process = Start(["plan", .. options, .. limit, "--verbose"]);
        Task<string> summary = process.StandardOutput.ReadToEndAsync();
        List<string> log = [];
        while (process.StandardError.ReadLine() is { } line && !line.EndsWith(" s: Planning", StringComparison.Ordinal))
            log.Add(line);
        Stopwatch clock = Stopwatch.StartNew();
        Task<string> rest = process.StandardError.ReadToEndAsync();
        double stoppedAt = seconds;
        if (signal is not null && !process.WaitForExit(TimeSpan.FromSeconds(seconds)))
        {
            stoppedAt = clock.Elapsed.TotalSeconds;
            Send(signal, process);
        }

        process.WaitForExit();
        double endedAt = clock.Elapsed.TotalSeconds;
        log.AddRange(rest.Result.Split('\n'));
        string check = log.FindLast(line => line.Contains(" s: Checking the plan", StringComparison.Ordinal))
            ?? throw new ModelException($"lumehop made no plan, and ended with code {process.ExitCode}:\n{string.Join('\n', log)}");
        double plannedAt = double.Parse(check.Split(' ')[0], CultureInfo.InvariantCulture);
        return new StoppedRun(stoppedAt, plannedAt, endedAt, process.ExitCode, summary.Result);
    }

    private static Process Start(string[] arguments)
    {
        // What a shell starts in the background ignores SIGINT, and so would its children.
        ProcessStartInfo command = OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", ToolProcess.Tool, .. arguments])
            : new(ToolProcess.Tool, arguments);
        (command.RedirectStandardOutput, command.RedirectStandardError) = (true, true);
        return Process.Start(command)!;
    }

    private static void Send(string signal, Process process)
    {
        using Process kill = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -s {signal} {process.Id}")]);
        kill.WaitForExit();
    }
}
