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
        Option<int> nodes = new("--nodes") { Description = "n, the nodes of the smaller network, from 20 to 10,000.", DefaultValueFactory = _ => 1000 };
        Command command = new("reading", "Time the loading of each format at n and 10n nodes. The ratio should be at most 12.") { nodes };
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

            // The sizes take turns and the round with the median ratio counts, so that neither pays for compiling or for a busy moment.
            // The small file is loaded ten times a round, since a short run would slip between collections and interruptions.
            (double Small, double Large)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (Milliseconds(small, loads: 10), Milliseconds(large, loads: 1)))];
            (double smallMs, double largeMs) = rounds.OrderBy(round => round.Large / round.Small).ElementAt(Rounds / 2);
            double megabytes = large.Files.Sum(file => new FileInfo(file).Length) / 1e6;
            double[] figures = [megabytes, smallMs, largeMs, largeMs / smallMs, AllocatedBytes(large) / AllocatedBytes(small)];
            table.Row([format, .. figures.Select(figure => MarkdownTable.Number(figure, "F1"))]);
        }
    }

    private static ProblemInputs Write(string stem, (string Network, string? Traffic) texts)
    {
        File.WriteAllText($"{stem}-network", texts.Network);
        File.WriteAllText($"{stem}-traffic", texts.Traffic);

        // Any other model would spend longer on the links than the readers do, and hide how they grow.
        return new ProblemInputs { Qot = QotModel.Ideal, NetworkFile = $"{stem}-network", TrafficFile = texts.Traffic is null ? null : $"{stem}-traffic" };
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
