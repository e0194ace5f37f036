using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.GraphMl;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private const string NodeDataLost = "A table of links holds no coordinates, node types, bans on regenerators or unlinked nodes.";

    private readonly ProblemOptions _problem = new();
    private readonly Option<string?> _out = OptionFactory.File("--out", "The network as .graphml, or its links as .csv.", required: true);
    private readonly Option<string?> _nodesOut = OptionFactory.File("--nodes-out", "The nodes, as CSV.");
    private readonly Option<string?> _trafficOut = OptionFactory.File("--traffic-out", "The traffic, as CSV.");

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a network of any format as CSV tables or as GraphML, with every length worked out.")
    {
        foreach (Option option in _problem.Sources.Concat([_out, _nodesOut, _trafficOut]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    /// <summary>Whether the nodes hold anything that a table of links would lose.</summary>
    private static bool HasNodeData(Network network)
    {
        bool hasAttributes = network.Nodes.Any(node => node != new Node(node.Name));
        return hasAttributes || Enumerable.Range(0, network.Nodes.Length).Any(node => !network.Neighbours(node).Any());
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        ProblemInputs inputs = _problem.Read(parsed);
        string output = parsed.GetRequiredValue(_out)!;
        (string? nodesOutput, string? trafficOutput) = (parsed.GetValue(_nodesOut), parsed.GetValue(_trafficOut));
        bool asGraphMl = OutputFile.Extension(output, ".csv", ".graphml") == ".graphml";
        OutputFile.RequireUsable([output, nodesOutput, trafficOutput], inputs.Files);
        Diagnostics diagnostics = new();
        NetworkSource source = new(inputs, diagnostics, lengthsOptional: true);
        Network network = source.Network;

        // Everything is worked out before the first file is written, so that an error leaves no half of a set.
        List<(string Path, string Text)> files = [(output, asGraphMl ? GraphMlWriter.Write(network) : TableWriter.Links(network))];
        if (nodesOutput is not null)
            files.Add((nodesOutput, TableWriter.Nodes(network)));
        else if (!asGraphMl && HasNodeData(network))
            diagnostics.Warn(output, line: null, NodeDataLost, $"Add {_nodesOut.Name} to keep them.");
        if (trafficOutput is not null)
            files.Add((trafficOutput, TableWriter.Traffic(source.RequireTraffic(), withIds: true, network)));
        else if (source.HasOwnVolumes || inputs.TrafficFile is not null)
            diagnostics.Warn(output, line: null, "The traffic is left out.", $"Add {_trafficOut.Name} to keep it.");

        terminal.Warn(diagnostics.Warnings);
        files.ForEach(file => AtomicFile.WriteText(file.Path, file.Text));
        string content = $"{Words.Count(network.Nodes.Length, "node")} and {Words.Count(network.Links.Length, "link")}";
        terminal.Line($"{content} written to {string.Join(", ", files.Select(file => file.Path))}");
        return ExitCode.Done;
    }
}
