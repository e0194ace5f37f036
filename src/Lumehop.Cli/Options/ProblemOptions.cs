using System.CommandLine;
using Lumehop.Formats;
using Lumehop.Model;
using static Lumehop.Cli.Options.OptionFactory;

namespace Lumehop.Cli.Options;

/// <summary>The options that describe a problem. Each command offers those that it needs.</summary>
internal sealed class ProblemOptions(bool needsTraffic)
{
    private const double LongestReachKm = 1e9;

    public Option<string?> Network { get; } = File("--network", "Links: from,to,km.", required: true);

    public Option<string?> Nodes { get; } = File("--nodes", "Nodes: name,lat,lon[,type].");

    public Option<string?> Traffic { get; } = File("--traffic", "Demands: from,to,count.", needsTraffic);

    public Option<string?> Qot { get; } = Choice("--qot", "Quality model: ook (default), reach or ideal.", [.. Enum.GetValues<QotModel>().Select(KebabCase.Of)]);

    public Option<double?> ReachKm { get; } = Positive("--reach-km", "KM", "The longest lightpath. Implies --qot reach.", LongestReachKm);

    public Option<string?> Equipment { get; } = File("--equipment", "Physical parameters and prices, as JSON. Default: built in.");

    public Option<int?> Wavelengths { get; } = Whole("--wavelengths", "Channels in each fibre. Default: as few as the algorithm can do with.", 1, Limits.Wavelengths);

    public Option<string?> Regenerators { get; } = File("--regenerators", "Given pools: node,regenerators. Default: any number at any node.");

    public Option<string?> Transceivers { get; } = File("--transceivers", "All ports of each node: node,transceivers. The spare ones regenerate.");

    public Option<bool> Duplex { get; } = Flag("--duplex", "Each connection runs both ways, on one route and channel.");

    public Option<bool> OneWay { get; } = Flag("--one-way", "Each connection runs one way (default).");

    public Option<int?> Demands { get; } = Whole("--demands", "Draw this many connections in proportion to the traffic.", 1, Limits.Connections);

    public Option<long?> TrafficSeed { get; } = Seed("--traffic-seed", "The seed of that draw. Default: 1.");

    public Option<bool> Spread { get; } = Flag("--spread", "Vary each amplifier's noise figure and each node's crosstalk, from --seed.");

    public IEnumerable<Option> All =>
        [Network, Nodes, Traffic, Qot, ReachKm, Equipment, Wavelengths, Regenerators, Transceivers, Duplex, OneWay, Demands, TrafficSeed, Spread];

    /// <param name="seed">What <see cref="Spread"/> draws from.</param>
    public ProblemInputs Read(ParseResult parsed, long? seed = null) => new()
    {
        NetworkFile = parsed.GetRequiredValue(Network)!,
        NodesFile = parsed.GetValue(Nodes),
        TrafficFile = parsed.GetValue(Traffic),
        EquipmentFile = parsed.GetValue(Equipment),
        RegeneratorsFile = parsed.GetValue(Regenerators),
        TransceiversFile = parsed.GetValue(Transceivers),
        Qot = parsed.GetValue(Qot) is { } model ? Enum.Parse<QotModel>(model, ignoreCase: true) : null,
        ReachKm = parsed.GetValue(ReachKm),
        Wavelengths = parsed.GetValue(Wavelengths),
        Duplex = (parsed.GetValue(Duplex), parsed.GetValue(OneWay)) switch
        {
            (true, true) => throw new InputException(Duplex.Name, line: null, $"It contradicts {OneWay.Name}.", "Leave out one of the two."),
            (false, false) => null,
            (bool duplex, _) => duplex,
        },
        Demands = parsed.GetValue(Demands),
        TrafficSeed = parsed.GetValue(TrafficSeed),
        SpreadSeed = parsed.GetValue(Spread) ? seed : null,
    };
}
