using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The parts of a summary that only a plan on the flexible grid has.</summary>
internal static class CoherentPlanView
{
    public static void ShowFigures(Terminal terminal, Plan plan, bool isFull)
    {
        if (plan.Connections.IsEmpty)
            return;
        terminal.Fields("Bands", BandWords.Of(plan).Select(use => $"{use.Band}: {Words.Count(use.Lightpaths, "lightpath")} in {use.Use}"));
        if (isFull)
            ShowTransceivers(terminal, plan);
        if (plan.IsGroomed)
            ShowGrooming(terminal, plan);
        else if (isFull)
            ShowCarriers(terminal, plan);
        ShowWorstMargin(terminal, plan);
    }

    public static void ShowAssumptions(Terminal terminal, Problem problem, SpectrumBand band)
    {
        terminal.Fields("Load", [Words.Load(problem)]);
        string range = Invariant($"{band.MinThz:0.####} to {band.MaxThz:0.####} THz");
        terminal.Field("Grid", $"flexible, {range}; 'wavelengths' in options and files means slots of 12.5 GHz");
    }

    public static void ShowModes(Terminal terminal, Plan plan)
    {
        if (plan.Connections.IsEmpty)
            return;
        terminal.Line();
        terminal.Table(
            ["Mode", "Lightpaths", "Transceivers", "Least margin, dB"],
            TransceiversByLightpath(plan)
                .OrderBy(entry => entry.Lightpath.Transceiver, StringComparer.Ordinal)
                .ThenBy(entry => entry.Lightpath.Gbps / entry.Lightpath.Carriers)
                .ThenBy(entry => entry.Lightpath.Mode, StringComparer.Ordinal)
                .GroupBy(entry => (entry.Lightpath.Transceiver, entry.Lightpath.Mode))
                .Select(string[] (mode) =>
                [
                    $"{mode.Key.Transceiver} {mode.Key.Mode}",
                    Invariant($"{mode.Count()}"),
                    Invariant($"{mode.Sum(entry => entry.Transceivers)}"),
                    Invariant($"{mode.Min(entry => entry.Lightpath.MarginDb):0.00}"),
                ]));
    }

    private static void ShowTransceivers(Terminal terminal, Plan plan)
    {
        int atEnds = plan.Connections
            .Where(connection => HasOwnEnds(plan, connection))
            .Sum(connection => connection.Lightpaths[0].Carriers + connection.Lightpaths[^1].Carriers);
        int all = TransceiversByLightpath(plan).Sum(entry => entry.Transceivers);
        string breakdown = all > atEnds ? Invariant($": {atEnds} at the ends, {all - atEnds} back to back in regenerators") : "";
        terminal.Field("Transceivers", $"{all}{breakdown}");
    }

    private static void ShowGrooming(Terminal terminal, Plan plan)
    {
        GroomingWords words = new(plan);
        terminal.Field("Carriers", $"{plan.Connections.Length}, {words.Fill()}");
        terminal.Field("Hubs", $"{words.HubCount}; {words.Hubs()}");
    }

    private static void ShowCarriers(Terminal terminal, Plan plan)
    {
        IEnumerable<Connection> working = plan.Connections.Where(connection => connection.Role == ConnectionRole.Working);
        Connection[] shared = [.. working.Where(connection => connection.RequestIds.Length > 1)];
        int sharers = shared.Sum(connection => connection.RequestIds.Length);
        int split = plan.Connections
            .Where(connection => connection.Lightpaths.Any(lightpath => lightpath.Carriers > 1))
            .DistinctBy(connection => connection.Id)
            .Count();
        string sharing = shared.Length == 0 ? "none shared" : Invariant($"{shared.Length} shared, by {sharers} demands");
        terminal.Field("Carriers", $"{sharing}; {(split == 0 ? "no demand" : Words.Count(split, "demand"))} split over several");
    }

    private static void ShowWorstMargin(Terminal terminal, Plan plan)
    {
        (string id, Lightpath worst) = plan.Connections
            .SelectMany(connection => connection.Lightpaths, (connection, lightpath) => (connection.Id, Lightpath: lightpath))
            .MinBy(entry => entry.Lightpath.MarginDb);
        string which = $"{id}, {worst.Nodes[0]} to {worst.Nodes[^1]}, {worst.Transceiver} {worst.Mode}";
        terminal.Field("Worst margin", $"{worst.MarginDb:0.00} dB over the system margin ({which})");
    }

    /// <summary>Behind optical switches, a backup uses the end transceivers of its working path.</summary>
    private static bool HasOwnEnds(Plan plan, Connection connection) =>
        connection.Role == ConnectionRole.Working || plan.Problem.Settings.ProtectionStyle != ProtectionStyle.OpticalSwitch;

    private static IEnumerable<(Lightpath Lightpath, int Transceivers)> TransceiversByLightpath(Plan plan)
    {
        foreach (Connection connection in plan.Connections)
        {
            foreach ((int index, Lightpath lightpath) in connection.Lightpaths.Index())
            {
                int connectionEnds = (index == 0 ? 1 : 0) + (index == connection.Lightpaths.Length - 1 ? 1 : 0);
                int equippedEnds = HasOwnEnds(plan, connection) ? 2 : 2 - connectionEnds;
                yield return (lightpath, equippedEnds * lightpath.Carriers);
            }
        }
    }
}
