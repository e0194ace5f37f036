using System.Diagnostics;
using Lumehop.Formats.Tables;
using Lumehop.Planning;

namespace Lumehop.Benchmarks.Joint;

/// <summary>
/// The whole run is the tool's. The time to a first full plan comes from a second run, in this process and after loading: it ends at the
/// first report of a plan that blocks no more than the tool's did.
/// </summary>
internal static class LargeTable
{
    public static void Print(Runner runner, string data)
    {
        string file = Path.Combine(data, "topohub", "backbone", "eurasia_nosc.json");
        Network network = ProblemLoader.Load(new ProblemInputs { NetworkFile = file }).Problem.Network;
        PlanOptions options = runner.Untimed with { Minimize = [Objective.Wavelengths] };
        using ScratchFolder folder = new();
        ProblemInputs inputs = new() { NetworkFile = file, TrafficFile = folder.PathOf("traffic.csv") };
        Problem Draw(int count)
        {
            string traffic = TableWriter.Traffic(TrafficGenerator.Generate(network, TrafficModel.Random, count), withIds: false);
            File.WriteAllText(inputs.TrafficFile, traffic);
            return ProblemLoader.Load(inputs).Problem;
        }

        // Otherwise the smaller case's time would include compiling the planner, and the growth would seem less.
        SecondsToFirstPlan(Draw(300), options, mostBlocked: int.MaxValue);
        MarkdownTable table = Cells.Table(
            $"eurasia_nosc, {network.Nodes.Length} nodes, random traffic, OOK, fewest wavelengths, whole process",
            ["Connections", .. Cells.FigureHeadings, "Peak MB", "Seconds to a first full plan", "Growth"]);
        double? smaller = null;
        foreach (int count in (int[])[1000, 10_000])
        {
            Problem problem = Draw(count);
            Run run = runner.Tool("--network", file, "--traffic", inputs.TrafficFile, "--minimize", "wavelengths");
            double first = SecondsToFirstPlan(problem, options, run.Summary.Blocked);
            string growth = first / smaller is { } ratio ? MarkdownTable.Number(ratio, "0.0") : "";
            table.Row([count, .. run.Figures, Cells.Megabytes(run), MarkdownTable.Number(first, "0.00"), growth]);
            smaller = first;
        }
    }

    private static double SecondsToFirstPlan(Problem problem, PlanOptions options, int mostBlocked)
    {
        GC.Collect();
        using CancellationTokenSource stop = new();
        FirstPlanWatch watch = new(mostBlocked, stop);
        Planner.Solve(problem, options with { Progress = watch }, stop.Token);
        return watch.Seconds ?? double.NaN;
    }

    private sealed class FirstPlanWatch(int mostBlocked, CancellationTokenSource stop) : IProgress<PlanProgress>
    {
        private readonly long _start = Stopwatch.GetTimestamp();

        public double? Seconds { get; private set; }

        public void Report(PlanProgress value)
        {
            if (value.Best is null || value.Best.Blocked > mostBlocked)
                return;
            Seconds ??= Stopwatch.GetElapsedTime(_start).TotalSeconds;
            stop.Cancel();
        }
    }
}
