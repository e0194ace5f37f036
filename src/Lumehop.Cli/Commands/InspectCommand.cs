using System.CommandLine;
using System.Text.Json.Nodes;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class InspectCommand : Command
{
    private readonly ProblemOptions _problem = new(needsTraffic: false);
    private readonly Option<bool> _json = OptionFactory.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what Lumehop reads from a network and its traffic.")
    {
        foreach (Option option in (Option[])[_problem.Network, _problem.Nodes, _problem.Traffic, _json])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        // The ideal model asks least of the files: it needs no lengths.
        LoadedProblem loaded = ProblemLoader.Load(_problem.Read(parsed) with { Qot = QotModel.Ideal });
        terminal.Warn(loaded.Warnings);
        if (parsed.GetValue(_json))
            terminal.Json(ToJson(loaded.Problem));
        else
            Show(terminal, loaded.Problem);
        return ExitCode.Done;
    }

    private static JsonObject ToJson(Problem problem) => new()
    {
        ["nodes"] = problem.Network.Nodes.Length,
        ["links"] = problem.Network.Links.Length,
        ["totalKm"] = Math.Round(problem.Network.TotalKm, 6),
        ["demands"] = problem.Requests.Length,
    };

    private static void Show(Terminal terminal, Problem problem)
    {
        Network network = problem.Network;
        int huts = network.Nodes.Count(node => node.Type == NodeType.Ila);
        int unmeasured = network.Links.Count(link => link.LengthKm is null);
        terminal.Field("Nodes", $"{network.Nodes.Length}{(huts > 0 ? $", with {Words.Count(huts, "amplifier hut")}" : "")}");
        terminal.Field("Links", $"{network.Links.Length}");
        terminal.Field("Length", $"{network.TotalKm:0.###} km{(unmeasured > 0 ? $", and {Words.Count(unmeasured, "link")} with no length" : "")}");
        if (network.Links.MaxBy(link => link.LengthKm) is { LengthKm: { } km } longest)
            terminal.Field("Longest link", $"{km:0.###} km ({longest.Id})");
        terminal.Field("Traffic", $"{Words.Count(problem.Requests.Length, "connection")} in {Words.Count(problem.Demands.Length, "demand")}");
    }
}
