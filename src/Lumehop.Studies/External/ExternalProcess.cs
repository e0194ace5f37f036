using System.ComponentModel;
using System.Diagnostics;
using static System.FormattableString;

namespace Lumehop.Studies.External;

/// <summary>Starts a user's command, with no shell, and waits for it.</summary>
internal static class ExternalProcess
{
    private const int QuotedCharacters = 400;

    // A process that the command left behind may hold its output open.
    private static readonly TimeSpan OutputGrace = TimeSpan.FromSeconds(2);

    /// <exception cref="RunException">It did not start, failed or took too long.</exception>
    public static void Run(ExternalCommand command, string[] moreArguments, TimeSpan limit, CancellationToken cancellation)
    {
        using Process process = Start(command, moreArguments);
        process.StandardInput.Close();
        _ = TailOf(process.StandardOutput);
        Task<string> errorOutput = TailOf(process.StandardError);
        bool hasEnded;
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
        {
            hasEnded = process.WaitForExit(limit);
        }

        if (!hasEnded)
            process.Kill(entireProcessTree: true);
        cancellation.ThrowIfCancellationRequested();
        if (!hasEnded)
        {
            string cause = Invariant($"'{command.Name}' was stopped after {limit.TotalSeconds} s.");
            throw new RunException($"{cause} Raise 'time-limit' if it needs longer.");
        }

        if (process.ExitCode != 0)
        {
            string said = errorOutput.Wait(OutputGrace, cancellation) ? errorOutput.Result.ReplaceLineEndings(" ").Trim() : "";
            throw new RunException(Invariant($"'{command.Name}' ended with exit code {process.ExitCode}. {said}").TrimEnd());
        }
    }

    private static Process Start(ExternalCommand command, string[] moreArguments)
    {
        string program = command.FindProgram()
            ?? throw new RunException($"The program '{command.Words[0]}' was not found on this machine.");
        try
        {
            return Process.Start(new ProcessStartInfo(program, [.. command.Words.Skip(1), .. moreArguments])
            {
                WorkingDirectory = command.Folder,
                UseShellExecute = false,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception fault)
        {
            throw new RunException($"'{command.Name}' could not be started. {fault.Message}");
        }
    }

    private static async Task<string> TailOf(StreamReader output)
    {
        string tail = "";
        char[] buffer = new char[4096];
        while (await output.ReadAsync(buffer).ConfigureAwait(false) is var count and > 0)
        {
            tail += new string(buffer, 0, count);
            tail = tail[Math.Max(0, tail.Length - QuotedCharacters)..];
        }

        return tail;
    }
}
