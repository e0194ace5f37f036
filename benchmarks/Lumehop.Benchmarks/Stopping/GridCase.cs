using System.Text;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Stopping;

/// <summary>A rectangular grid of nodes, with seeded random traffic.</summary>
/// <param name="Demands">The rows of the traffic table.</param>
/// <param name="Options">Those of <c>lumehop plan</c>, beside the files.</param>
internal sealed record GridCase(string Name, int Rows, int Columns, int Demands, string[] Options)
{
    public int Nodes => Rows * Columns;

    /// <summary>The connections of each demand.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The rates to draw from, in Gb/s. With none, a connection is a wavelength.</summary>
    public int[] Rates { get; init; } = [];

    /// <summary>Writes the tables, and returns all the options.</summary>
    public string[] WriteTo(ScratchFolder folder)
    {
        SeededRandom random = new(seed: 1);
        (string links, string traffic) = (folder.PathOf("links.csv"), folder.PathOf("traffic.csv"));
        File.WriteAllText(links, LinksCsv(random));
        File.WriteAllText(traffic, TrafficCsv(random));
        return ["--network", links, "--traffic", traffic, .. Options];
    }

    private string LinksCsv(SeededRandom random)
    {
        StringBuilder text = new("from,to,km\n");
        void Link(int from, int to) => text.Append(Invariant($"N{from},N{to},{60 + random.Next(240)}\n"));
        for (int node = 0; node < Nodes; node++)
        {
            if ((node + 1) % Columns != 0)
                Link(node, node + 1);
            if (node + Columns < Nodes)
                Link(node, node + Columns);
        }

        return text.ToString();
    }

    private string TrafficCsv(SeededRandom random)
    {
        StringBuilder text = new(Rates.Length == 0 ? "from,to,count\n" : "from,to,count,gbps\n");
        for (int demand = 0; demand < Demands; demand++)
        {
            int from = random.Next(Nodes);
            int to = (from + 1 + random.Next(Nodes - 1)) % Nodes;
            string rate = Rates.Length == 0 ? "" : Invariant($",{Rates[random.Next(Rates.Length)]}");
            text.Append(Invariant($"N{from},N{to},{Count}{rate}\n"));
        }

        return text.ToString();
    }
}
