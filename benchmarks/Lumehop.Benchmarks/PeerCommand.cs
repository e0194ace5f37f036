using System.CommandLine;
using Lumehop.Benchmarks.Joint;

namespace Lumehop.Benchmarks;

/// <summary>Times Lumehop against another planner on GNPy's files.</summary>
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
        Option<string> tool = ToolProcess.CreateOption();
        Option<string?> baseline = new("--baseline") { Description = "The executable of another build of Lumehop, to time as well." };
        Option<int> rounds = new("--rounds") { Description = "How often each runs.", DefaultValueFactory = _ => 5 };
        Argument<string[]> peer = new("peer")
        {
            Description = "The peer's program and arguments, after --. {network}, {equipment}, {traffic} and {out} stand for the files.",
            Arity = ArgumentArity.OneOrMore,
        };
        Command command = new("peer", "Time whole runs in alternation with another planner's, and print the median ratios.")
        {
            network, equipment, traffic, tool, baseline, rounds, peer,
        };
        command.SetAction(parsed => Run(
            new Inputs(parsed.GetRequiredValue(network), parsed.GetRequiredValue(equipment), parsed.GetRequiredValue(traffic)),
            parsed.GetRequiredValue(peer),
            parsed.GetRequiredValue(tool),
            parsed.GetValue(baseline),
            Require.Between(parsed.GetValue(rounds), 1, 1000, "--rounds")));
        return command;
    }

    private static void Run(Inputs inputs, string[] peer, string tool, string? baseline, int rounds)
    {
        string[] options = ["--network", inputs.Network, "--equipment", inputs.Equipment, "--traffic", inputs.Traffic];
        List<(string Name, Func<double> Seconds)> runners = [("Lumehop", () => ToolProcess.Plan(options, tool).Seconds)];
        if (baseline is not null)
            runners.Add(("Baseline", () => ToolProcess.Plan(options, baseline).Seconds));
        runners.Add(("Peer", () => PeerSeconds(peer, inputs)));
        Alternation.Print(runners, rounds);
    }

    private static double PeerSeconds(string[] peer, Inputs inputs)
    {
        using ScratchFolder folder = new();
        string Filled(string argument) => argument
            .Replace("{network}", inputs.Network, StringComparison.Ordinal)
            .Replace("{equipment}", inputs.Equipment, StringComparison.Ordinal)
            .Replace("{traffic}", inputs.Traffic, StringComparison.Ordinal)
            .Replace("{out}", folder.PathOf("results.json"), StringComparison.Ordinal);
        return TimedProcess.Seconds(peer[0], [.. peer.Skip(1).Select(Filled)]);
    }

    private sealed record Inputs(string Network, string Equipment, string Traffic);
}
