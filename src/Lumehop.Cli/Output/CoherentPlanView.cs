using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The parts of a summary that only a plan on the flexible grid has.</summary>
internal static class CoherentPlanView
{
    public static void ShowFigures(Terminal terminal, Plan plan)
    {
        if (plan.Connections.IsEmpty)
            return;
        int atEnds = plan.Connections.Sum(connection => connection.Lightpaths[0].Carriers + connection.Lightpaths[^1].Carriers);
        int all = plan.Connections.Sum(connection => connection.Lightpaths.Sum(lightpath => 2 * lightpath.Carriers));
        terminal.Field("Transceivers", $"{all}{(all > atEnds ? Invariant($": {atEnds} at the ends, {all - atEnds} back to back in regenerators") : "")}");

        Connection[] shared = [.. plan.Connections.Where(connection => connection.RequestIds.Length > 1)];
        int split = plan.Connections.Count(connection => connection.Lightpaths.Any(lightpath => lightpath.Carriers > 1));
        string sharing = shared.Length == 0 ? "none shared" : Invariant($"{shared.Length} shared, by {shared.Sum(connection => connection.RequestIds.Length)} demands");
        terminal.Field("Carriers", $"{sharing}; {(split == 0 ? "no demand" : Words.Count(split, "demand"))} split over several");

        (string id, Lightpath worst) = plan.Connections.SelectMany(connection => connection.Lightpaths.Select(lightpath => (connection.Id, Lightpath: lightpath)))
            .MinBy(entry => entry.Lightpath.MarginDb);
        terminal.Field("Worst margin", $"{worst.MarginDb:0.00} dB over the system margin ({id}, {worst.Nodes[0]} to {worst.Nodes[^1]}, {worst.Transceiver} {worst.Mode})");
    }

    public static void ShowAssumptions(Terminal terminal, Problem problem, SpectrumBand band)
    {
        terminal.Fields("Load", [Words.Load(problem.Settings.Load)]);
        terminal.Field("Grid", $"flexible, {band.MinThz:0.####} to {band.MaxThz:0.####} THz; 'wavelengths' in options and files means slots of 12.5 GHz");
    }

    public static void ShowModes(Terminal terminal, Plan plan)
    {
        if (plan.Connections.IsEmpty)
            return;
        terminal.Line();
        terminal.Table(
            ["Mode", "Lightpaths", "Transceivers", "Least margin, dB"],
            plan.Connections.SelectMany(connection => connection.Lightpaths)
                .OrderBy(lightpath => lightpath.Transceiver, StringComparer.Ordinal).ThenBy(lightpath => lightpath.Gbps / lightpath.Carriers).ThenBy(lightpath => lightpath.Mode, StringComparer.Ordinal)
                .GroupBy(lightpath => (lightpath.Transceiver, lightpath.Mode))
                .Select(string[] (mode) =>
                [
                    $"{mode.Key.Transceiver} {mode.Key.Mode}",
                    Invariant($"{mode.Count()}"),
                    Invariant($"{mode.Sum(lightpath => 2 * lightpath.Carriers)}"),
                    Invariant($"{mode.Min(lightpath => lightpath.MarginDb):0.00}"),
                ]));
    }
}
