using System.CommandLine;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Cli.Options;

/// <summary>The options that describe one request.</summary>
internal sealed class RequestOptions
{
    private const double MostGbps = 1_000_000, MostLatencyMs = 1_000_000, HighestThz = 250;

    private readonly Option<string?> _from = OptionFactory.Text("--from", "NODE", "Where the request starts.");
    private readonly Option<string?> _to = OptionFactory.Text("--to", "NODE", "Where it ends.");
    private readonly Option<string?> _id = OptionFactory.Text("--id", "ID", "Its id in the saved plan. Default: the first free quote-N.");
    private readonly Option<string?> _via = OptionFactory.Text("--via", "X,…", "Nodes or links that its working path passes, in order.");
    private readonly Option<string?> _avoid = OptionFactory.Text("--avoid", "X,…", "Nodes or links that its paths keep away from.");

    private readonly Option<object?> _gbps = OptionFactory.Parsed<object>(
        "--gbps",
        "Its rate, or a client type such as 100GE. Default: one wavelength or carrier.",
        new ValueSyntax("RATE", "a rate in Gb/s above 0, or a client type such as 100GE", RateOf));

    private readonly Option<string?> _protect =
        OptionFactory.Choice<Protection>("--protect", "What its two paths may not share, for 1+1 protection. Default: as the plan has it.");

    private readonly Option<double?> _latency =
        OptionFactory.Positive("--max-latency-ms", "MS", "The longest one-way delay of each of its paths.", MostLatencyMs);

    private readonly Option<string?> _mode = OptionFactory.Text("--mode", "NAME", "The mode that it must use. Default: the cheapest.");

    private readonly Option<double?> _frequency =
        OptionFactory.Positive("--frequency", "THZ", "The centre that its working path must have. Default: any.", HighestThz);

    private readonly Option<bool> _split = OptionFactory.Flag("--split", "Let it take several slower carriers, where that is cheaper.");

    public RequestOptions() => _from.Required = _to.Required = true;

    public IEnumerable<Option> All => [_from, _to, _gbps, _protect, _latency, _via, _avoid, _mode, _frequency, _split, _id];

    public Demand Read(ParseResult parsed, Problem problem, string freeId)
    {
        Network network = problem.Network;
        (string from, string to) = (NodeOf(_from, parsed.GetValue(_from)!, network), NodeOf(_to, parsed.GetValue(_to)!, network));
        if (from == to)
            throw new InputException(_to.Name, line: null, $"The request starts and ends at '{from}'.", "Name another node.");
        if (parsed.GetValue(_id) is { } id && string.IsNullOrWhiteSpace(id))
            throw new InputException(_id.Name, line: null, "The id is empty.", "Give one, or leave it out.");
        Client? client = (Client?)parsed.GetValue(_gbps);
        return new Demand(parsed.GetValue(_id) ?? freeId, from, to)
        {
            Gbps = client?.Gbps,
            ClientType = client?.Type,
            Protection = OptionFactory.ValueOf<Protection>(parsed, _protect),
            MaxLatencyMs = parsed.GetValue(_latency),
            Mode = parsed.GetValue(_mode),
            FrequencyThz = parsed.GetValue(_frequency),
            MaySplit = parsed.GetValue(_split),
            Route = new RouteRules { Via = PlacesOf(parsed, _via, network), Avoid = PlacesOf(parsed, _avoid, network) },
        };
    }

    private static object? RateOf(string text) =>
        ClientTypes.Find(text) ?? (ValueSyntax.Positive("RATE", MostGbps).Parse(text) is double gbps ? new Client(Type: null, gbps) : null);

    /// <summary>The exact name wins; otherwise letter case is ignored.</summary>
    private static string NodeOf(Option option, string name, Network network)
    {
        if (network.FindNode(name) is not null)
            return name;
        return network.Nodes.Where(node => NameText.Fold(node.Name) == NameText.Fold(name)).ToArray() is [var only]
            ? only.Name
            : throw new InputException([UnknownNode.Error(option.Name, line: null, name, network)]);
    }

    private static ImmutableArray<Waypoint> PlacesOf(ParseResult parsed, Option<string?> option, Network network)
    {
        Waypoint PlaceOf(string name) => network.FindNode(name) is null && network.FindLink(name) is not null
            ? new Waypoint(WaypointKind.Link, name)
            : new Waypoint(WaypointKind.Node, NodeOf(option, name, network));
        string[] names = parsed.GetValue(option)?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        return [.. names.Select(PlaceOf)];
    }
}
