using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Lumehop.Benchmarks.Joint;

namespace Lumehop.Benchmarks;

/// <summary>Times Lumehop against another planner on GNPy's files. They take turns, so that a slow spell skews no ratio.</summary>
internal static class PeerCommand
{
    public static Command Create()
    {
        Option<string> network = new("--network") { Description = "GNPy's network file.", Required = true };
        Option<string> equipment = new("--equipment") { Description = "GNPy's equipment file.", Required = true };
        Option<string> traffic = new("--traffic")
        {
            Description = "GNPy's service file.",
            DefaultValueFactory = _ => "examples/conus/services-500x100g.json",
        };
        Option<string?> baseline = new("--baseline") { Description = "The executable of another build of Lumehop, to time as well." };
        Option<int> rounds = new("--rounds") { Description = "How often each runs.", DefaultValueFactory = _ => 5 };
        Argument<string[]> peer = new("peer")
        {
            Description = "The peer's program and arguments, after --. {network}, {equipment}, {traffic} and {out} stand for the files.",
            Arity = ArgumentArity.OneOrMore,
        };
        Command command = new("peer", "Time whole runs in alternation with another planner's, and print the median ratios.")
        {
            network, equipment, traffic, baseline, rounds, peer,
        };
        command.SetAction(parsed => Run(
            new Inputs(parsed.GetRequiredValue(network), parsed.GetRequiredValue(equipment), parsed.GetRequiredValue(traffic)),
            parsed.GetRequiredValue(peer),
            parsed.GetValue(baseline),
            Require.Between(parsed.GetValue(rounds), 1, 1000, "--rounds")));
        return command;
    }

    private static void Run(Inputs inputs, string[] peer, string? baseline, int rounds)
    {
        string[] options = ["--network", inputs.Network, "--equipment", inputs.Equipment, "--traffic", inputs.Traffic];
        List<(string Name, Func<double> Seconds)> runners = [("Lumehop", () => ToolProcess.Plan(options).Seconds)];
        if (baseline is not null)
            runners.Add(("Baseline", () => ToolProcess.Plan(options, baseline).Seconds));
        runners.Add(("Peer", () => PeerSeconds(peer, inputs)));

        IEnumerable<string> ratioHeadings = runners.Skip(1).Select(runner => $"{runner.Name} over Lumehop");
        MarkdownTable table = new(Console.Out, ["Round", .. runners.Select(runner => $"{runner.Name}, s"), .. ratioHeadings]);
        List<double[]> rows = [];
        for (int round = 0; round < rounds; round++)
        {
            // Each goes first in turn, since a run leaves the caches warm or cold for the next.
            double[] seconds = new double[runners.Count];
            foreach (int runner in Enumerable.Range(round, runners.Count).Select(turn => turn % runners.Count))
                seconds[runner] = runners[runner].Seconds();
            rows.Add([.. seconds, .. seconds.Skip(1).Select(other => other / seconds[0])]);
            table.Row([round + 1, .. rows[^1].Select(Cell)]);
        }

        IEnumerable<double> medians = Enumerable.Range(0, rows[0].Length).Select(column => Median(rows.Select(row => row[column])));
        table.Row(["Median", .. medians.Select(Cell)]);
    }

    private static string Cell(double figure) => MarkdownTable.Number(figure, "0.00");

    private static double Median(IEnumerable<double> figures)
    {
        double[] sorted = [.. figures.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static double PeerSeconds(string[] peer, Inputs inputs)
    {
        using ScratchFolder folder = new();
        string Filled(string argument) => argument
            .Replace("{network}", inputs.Network, StringComparison.Ordinal)
            .Replace("{equipment}", inputs.Equipment, StringComparison.Ordinal)
            .Replace("{traffic}", inputs.Traffic, StringComparison.Ordinal)
            .Replace("{out}", folder.PathOf("results.json"), StringComparison.Ordinal);
        string[] arguments = [.. peer.Skip(1).Select(Filled)];
        ProcessStartInfo command = new(peer[0], arguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        long start = Stopwatch.GetTimestamp();
        using Process process = Start(command);
        process.BeginOutputReadLine();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return process.ExitCode == 0 ? seconds : throw new ModelException($"The peer failed with code {process.ExitCode}:\n{errors}");
    }

    private static Process Start(ProcessStartInfo command)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception error)
        {
            throw new ModelException($"The peer cannot be started. {error.Message}");
        }
    }

    private sealed record Inputs(string Network, string Equipment, string Traffic);
}
