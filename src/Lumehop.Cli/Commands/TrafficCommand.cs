using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class TrafficCommand : Command
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<string?> _model = OptionFactory.Choice<TrafficModel>(
        "--model", "uniform (default): alike for each ordered pair; random; or gravity: more between nodes with many links.");
    private readonly Option<int?> _count = OptionFactory.Whole(
        "--count", "Connections in all. Default: one for each ordered pair if uniform, else ten a node.", 1, Limits.Connections);
    private readonly Option<long?> _seed = OptionFactory.Seed("--seed", "The seed of the draw. Default: 1.");
    private readonly Option<string?> _out = OptionFactory.File("--out", "Where to write the traffic, as CSV.", required: true);

    public TrafficCommand(Terminal terminal)
        : base("traffic", "Make up traffic for a network.")
    {
        foreach (Option option in (Option[])[_problem.Network, _problem.Nodes, _problem.Columns, _model, _count, _seed, _out])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        ProblemInputs inputs = _problem.Read(parsed);
        string output = parsed.GetRequiredValue(_out)!;
        OutputFile.RequireUsable(output, inputs.Files);
        Diagnostics diagnostics = new();
        Network network = new NetworkSource(inputs, diagnostics, lengthsOptional: true).Network;
        terminal.Warn(diagnostics.Warnings);

        TrafficModel model = OptionFactory.ValueOf<TrafficModel>(parsed, _model) ?? TrafficModel.Uniform;
        ImmutableArray<Demand> demands = TrafficGenerator.Generate(network, model, parsed.GetValue(_count), parsed.GetValue(_seed) ?? 1);
        AtomicFile.WriteText(output, TableWriter.Traffic(demands, withIds: false));
        string connections = Words.Count(demands.Sum(demand => demand.Count), "connection");
        terminal.Line($"{connections} of {KebabCase.Of(model)} traffic written to {output}");
        return ExitCode.Done;
    }
}
