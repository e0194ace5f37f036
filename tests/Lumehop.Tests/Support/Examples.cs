using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Support;

/// <summary>The cases under examples/.</summary>
internal static class Examples
{
    public static string GeantFile(string name) => Repository.File($"examples/geant/{name}");

    public static Problem Geant(ProblemSettings? settings = null)
    {
        Diagnostics diagnostics = new();
        List<Node> nodes = NodesTable.Read(CsvGrid.Read(GeantFile("nodes.csv")), diagnostics);
        Network network = LinksTable.Read(CsvGrid.Read(GeantFile("links.csv")), nodes, needsLengths: true, diagnostics);
        List<Demand> demands = TrafficTable.Read(CsvGrid.Read(GeantFile("traffic.csv")), network, diagnostics);
        diagnostics.ThrowIfErrors();
        return new Problem(network, demands, settings);
    }
}
