using System.CommandLine;
using System.Text.Json.Nodes;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class InspectCommand : Command
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<bool> _json = OptionFactory.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what Lumehop reads from a network and its traffic.")
    {
        foreach (Option option in _problem.Sources.Concat([.. _problem.Settings.Of(SettingTable.Duplex), _json]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        ProblemInputs inputs = _problem.Read(parsed);
        Diagnostics diagnostics = new();
        NetworkSource source = new(inputs, diagnostics, lengthsOptional: true);
        ModelWarnings.Add(source.Network, inputs.NetworkFile, diagnostics);
        long connections = source.CountConnections();
        terminal.Warn(diagnostics.Warnings);
        if (parsed.GetValue(_json))
            terminal.Json(ToJson(source.Network, connections));
        else
            Show(terminal, source.Network, connections);
        return ExitCode.Done;
    }

    private static JsonObject ToJson(Network network, long connections) => new()
    {
        ["nodes"] = network.Nodes.Length,
        ["links"] = network.Links.Length,
        ["totalKm"] = Math.Round(network.TotalKm, 6),
        ["demands"] = connections,
    };

    private static void Show(Terminal terminal, Network network, long connections)
    {
        int huts = network.Nodes.Count(node => node.Type == NodeType.Ila);
        int unmeasured = network.Links.Count(link => link.LengthKm is null);
        terminal.Field("Nodes", $"{network.Nodes.Length}{(huts > 0 ? $", with {Words.Count(huts, "amplifier hut")}" : "")}");
        terminal.Field("Links", $"{network.Links.Length}");
        string withoutLength = unmeasured > 0 ? $", and {Words.Count(unmeasured, "link")} with no length" : "";
        terminal.Field("Length", $"{network.TotalKm:0.###} km{withoutLength}");
        if (network.Links.MaxBy(link => link.LengthKm) is { LengthKm: { } km } longest)
            terminal.Field("Longest link", $"{km:0.###} km ({longest.Id})");
        terminal.Field("Traffic", $"{connections} connection{(connections == 1 ? "" : "s")}");
    }
}
