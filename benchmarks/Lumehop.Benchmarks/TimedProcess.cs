using System.ComponentModel;
using System.Diagnostics;

namespace Lumehop.Benchmarks;

/// <summary>Runs a program whose output is of no interest.</summary>
internal static class TimedProcess
{
    /// <summary>From its start to its end, which must be a success.</summary>
    public static double Seconds(string program, string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Start(program, arguments);
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return process.ExitCode == 0 ? seconds : throw new ModelException($"{program} failed with code {process.ExitCode}:\n{errors}");
    }

    /// <summary>The caller reads the standard error.</summary>
    public static Process Start(string program, string[] arguments)
    {
        ProcessStartInfo command = new(program, arguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            Process process = Process.Start(command)!;
            process.BeginOutputReadLine();
            return process;
        }
        catch (Win32Exception error)
        {
            throw new ModelException($"{program} cannot be started. {error.Message}");
        }
    }
}
