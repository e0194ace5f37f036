using System.Globalization;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

/// <summary>The fewest sites where spectrum is plentiful, as whole processes.</summary>
internal static class SitesTable
{
    private const string Conus = "examples/conus";
    private const int EdgeKm = 100;

    public static void Print(Runner runner, string data)
    {
        MarkdownTable table = Cells.Table(
            $"Fewest sites, all pairs, whole process", ["Network", "W", .. Cells.FigureHeadings, "Best known", "Peak MB"]);
        using ScratchFolder scratch = new();
        (string links, string traffic) = (scratch.PathOf("links.csv"), scratch.PathOf("traffic.csv"));
        void Plan(string name, string network, int reachKm, int wavelengths, string bestKnown)
        {
            string[] limits = ["--reach-km", Invariant($"{reachKm}"), "--wavelengths", Invariant($"{wavelengths}")];
            Run run = runner.Tool(["--network", network, "--traffic", traffic, .. limits, "--minimize", "sites"]);
            table.Row([name, wavelengths, .. run.Figures, bestKnown, Cells.Megabytes(run)]);
        }

        string folder = Path.Combine(data, "regenerator-location");
        foreach (string[] row in File.ReadLines(Path.Combine(folder, "best-known.csv")).Skip(1).Select(line => line.Split(',')))
        {
            (int From, int To)[] edges = ReadEdges(Path.Combine(folder, row[0]));
            int[] nodes = [.. edges.SelectMany(edge => (int[])[edge.From, edge.To]).Distinct().Order()];
            (int From, int To)[] apart = [.. Pairs(nodes).Except(edges)];
            File.WriteAllLines(links, ["from,to,km", .. edges.Select(edge => Invariant($"n{edge.From},n{edge.To},{EdgeKm}"))]);
            File.WriteAllLines(traffic, ["from,to,count", .. apart.Select(pair => Invariant($"n{pair.From},n{pair.To},1"))]);
            Plan(Path.GetFileNameWithoutExtension(row[0]), links, EdgeKm, apart.Length, bestKnown: row[1]);
        }

        string[] cities = [.. File.ReadLines(Path.Combine(Conus, "nodes.csv")).Skip(1).Select(line => line.Split(',')[0])];
        string[] demands = [.. Pairs(cities).Select(pair => $"{pair.From},{pair.To},1")];
        File.WriteAllLines(traffic, ["from,to,count", .. demands]);
        foreach (int wavelengths in (int[])[800, demands.Length])
            Plan("CONUS, 2,000 km", Path.Combine(Conus, "links.csv"), reachKm: 2000, wavelengths, bestKnown: "");
    }

    /// <summary>The file has the numbers of nodes and edges, and then the edges. One may repeat, either way round.</summary>
    private static (int From, int To)[] ReadEdges(string file) =>
    [
        .. File.ReadAllText(file)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => int.Parse(word, CultureInfo.InvariantCulture))
            .Chunk(2)
            .Skip(1)
            .Select(ends => (ends.Min(), ends.Max()))
            .Distinct(),
    ];

    private static IEnumerable<(T From, T To)> Pairs<T>(T[] nodes) =>
        nodes.SelectMany((from, index) => nodes.Skip(index + 1).Select(to => (from, to)));
}
