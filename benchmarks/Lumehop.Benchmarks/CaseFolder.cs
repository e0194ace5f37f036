using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Benchmarks;

/// <summary>A folder with a links.csv and a traffic.csv.</summary>
internal static class CaseFolder
{
    public const string Geant = "examples/geant";

    public static Problem Read(string folder)
    {
        Diagnostics diagnostics = new();
        Network network = LinksTable.Read(CsvGrid.Read(Path.Combine(folder, "links.csv")), listed: null, needsLengths: true, diagnostics);
        List<Demand> demands = TrafficTable.Read(CsvGrid.Read(Path.Combine(folder, "traffic.csv")), network, diagnostics);
        diagnostics.ThrowIfErrors();
        return new Problem(network, demands);
    }
}
