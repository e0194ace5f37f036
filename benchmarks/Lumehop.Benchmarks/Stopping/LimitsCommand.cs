using System.CommandLine;

namespace Lumehop.Benchmarks.Stopping;

/// <summary>Shows how long planning goes on after a time limit or a signal.</summary>
internal static class LimitsCommand
{
    private const double MostOverrunSeconds = 3;
    private const int Interrupted = 130, Blocked = 3;

    // The signals come at different moments, so that they meet different stages.
    private static readonly (string? Signal, double Seconds)[] Stops = [(null, 3), ("INT", 1), ("TERM", 4)];

    private static readonly GridCase[] Cases =
    [
        .. OnGrid(rows: 15, columns: 15),
        .. OnGrid(rows: 14, columns: 35),
        new("2,000,000 connections", Rows: 15, Columns: 15, Demands: 2000, ["--wavelengths", "96"]) { Count = 1000 },
    ];

    public static Command Create()
    {
        Option<string> only = new("--only")
        {
            Description = "Take only the cases with this text in their nodes and name, such as '490 protected'.",
            DefaultValueFactory = _ => "",
        };
        Option<double> scale = new("--scale")
        {
            Description = "Multiply the time limit and the moments of the signals by this, to meet later stages.",
            DefaultValueFactory = _ => 1,
        };
        Command command = new("limits", "Time how long planning goes on after a time limit, SIGINT and SIGTERM.") { only, scale };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(only), Require.Positive(parsed.GetValue(scale), "--scale")));
        return command;
    }

    private static GridCase[] OnGrid(int rows, int columns) =>
    [
        new("overloaded", rows, columns, Demands: 3000, ["--wavelengths", "24"]),
        new("protected", rows, columns, Demands: 1000, ["--protect", "node"]) { Rates = [100, 400] },
        new("under the actual load", rows, columns, Demands: 1000, ["--load", "actual"]) { Rates = [100, 400] },
    ];

    /// <summary>Exits with 1 if a run was late, or ended with the wrong code.</summary>
    private static int Run(string only, double scale)
    {
        MarkdownTable table = new(
            Console.Out, "Nodes", "Case", "Stopped by", "At, s", "Planning ended after, s", "Process ended after, s", "Served", "Exit");
        bool allKept = true;
        foreach (GridCase grid in Cases.Where(grid => $"{grid.Nodes} {grid.Name}".Contains(only, StringComparison.Ordinal)))
        {
            using ScratchFolder folder = new();
            string[] options = grid.WriteTo(folder);
            foreach ((string? signal, double seconds) in Stops.Where(stop => stop.Signal is null || !OperatingSystem.IsWindows()))
            {
                StoppedRun run = StoppedRun.Of(options, scale * seconds, signal);
                double[] times = [run.StoppedAt, run.Overrun, run.EndedAt - run.StoppedAt];
                string stoppedBy = signal is null ? "time limit" : $"SIG{signal}";
                string[] cells = [stoppedBy, .. times.Select(time => MarkdownTable.Number(time, "F2"))];
                table.Row([grid.Nodes, grid.Name, .. cells, Served(run), run.ExitCode]);
                bool wasSignalled = signal is not null && run.Overrun > 0;
                allKept &= run.Overrun <= MostOverrunSeconds && (wasSignalled ? run.ExitCode == Interrupted : IsPlan(run.ExitCode));
            }
        }

        return allKept ? 0 : 1;
    }

    private static bool IsPlan(int exitCode) => exitCode is 0 or Blocked or Interrupted;

    private static string Served(StoppedRun run)
    {
        string? line = run.Summary.Split('\n').FirstOrDefault(line => line.StartsWith("Served ", StringComparison.Ordinal));
        return line?.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1] ?? "";
    }
}
