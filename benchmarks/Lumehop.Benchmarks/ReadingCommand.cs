using System.CommandLine;
using System.Diagnostics;

namespace Lumehop.Benchmarks;

/// <summary>Shows how the time to load a problem grows with its size. A time runs from the file to the finished problem.</summary>
internal static class ReadingCommand
{
    private const int Rounds = 25;

    private static readonly (string Format, Func<GeneratedNetwork, (string Network, string? Traffic)> Texts)[] Formats =
    [
        ("CSV", network => (network.LinksCsv, network.TrafficCsv)),
        ("GML", network => (network.Gml, null)),
        ("GraphML", network => (network.GraphMl, null)),
        ("Node-link JSON", network => (network.Json, null)),
        ("Net2Plan", network => (network.Net2Plan, null)),
        ("SNDlib native", network => (network.SndlibNative, null)),
        ("SNDlib XML", network => (network.SndlibXml, null)),
        ("min-RWA", network => (network.MinRwaNet, network.MinRwaTraffic)),
    ];

    public static Command Create()
    {
        Option<int> nodes = new("--nodes")
        {
            Description = "n, the nodes of the smaller network, from 20 to 10,000.",
            DefaultValueFactory = _ => 1000,
        };
        Command command = new("reading", "Time the loading of each format at n and 10n nodes.") { nodes };
        command.SetAction(parsed => Run(Require.Between(parsed.GetValue(nodes), 20, Limits.Nodes / 10, "--nodes")));
        return command;
    }

    private static void Run(int nodes)
    {
        using ScratchFolder folder = new();
        MarkdownTable table = new(Console.Out, "Format", "MB at 10n", "ms at n", "ms at 10n", "Time ratio", "Allocation ratio");
        foreach ((string format, Func<GeneratedNetwork, (string, string?)> texts) in Formats)
        {
            ProblemInputs small = Write(folder.PathOf("small"), texts(new GeneratedNetwork(nodes)));
            ProblemInputs large = Write(folder.PathOf("large"), texts(new GeneratedNetwork(10 * nodes)));

            (double smallMs, double largeMs) = MedianRound(small, large);
            double megabytes = large.Files.Sum(file => new FileInfo(file).Length) / 1e6;
            double[] figures = [megabytes, smallMs, largeMs, largeMs / smallMs, AllocatedBytes(large) / AllocatedBytes(small)];
            table.Row([format, .. figures.Select(figure => MarkdownTable.Number(figure, "F1"))]);
        }
    }

    /// <summary>The sizes take turns and the round with the median ratio counts, so that a slow moment skews neither.</summary>
    private static (double SmallMs, double LargeMs) MedianRound(ProblemInputs small, ProblemInputs large)
    {
        // The small file is loaded ten times a round, since one short load would seldom include a garbage collection.
        (double SmallMs, double LargeMs)[] rounds = new (double, double)[Rounds];
        for (int round = 0; round < Rounds; round++)
            rounds[round] = (Milliseconds(small, loads: 10), Milliseconds(large, loads: 1));
        return rounds.OrderBy(round => round.LargeMs / round.SmallMs).ElementAt(Rounds / 2);
    }

    private static ProblemInputs Write(string stem, (string Network, string? Traffic) texts)
    {
        File.WriteAllText($"{stem}-network", texts.Network);
        File.WriteAllText($"{stem}-traffic", texts.Traffic);
        string? trafficFile = texts.Traffic is null ? null : $"{stem}-traffic";

        // Any other model would spend longer on the links than the readers do, and hide how they grow.
        return new ProblemInputs { Qot = QotModel.Ideal, NetworkFile = $"{stem}-network", TrafficFile = trafficFile };
    }

    /// <summary>Unlike a time, this does not depend on what else the machine is doing.</summary>
    private static double AllocatedBytes(ProblemInputs inputs)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        ProblemLoader.Load(inputs);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static double Milliseconds(ProblemInputs inputs, int loads)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        for (int load = 0; load < loads; load++)
            ProblemLoader.Load(inputs);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds / loads;
    }
}
