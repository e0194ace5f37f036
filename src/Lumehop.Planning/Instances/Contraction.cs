using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>
/// A problem with amplifier huts, restated from ROADM to ROADM so that the planners never see a hut. Demands and equipment stay as they
/// are: what they say of spans and huts is found through the network's <see cref="SpanMap"/>.
/// </summary>
internal sealed class Contraction
{
    // On-off keying is disturbed by channels up to this far away.
    private const int OokNeighbours = 2;

    private readonly Problem _stated;
    private readonly Network _sections;

    /// <param name="last">An earlier contraction, whose network and live circuits are kept if they still hold.</param>
    public Contraction(Problem stated, Contraction? last)
    {
        _stated = stated;
        bool isSame = last?._stated is { } earlier
            && (earlier.Network, earlier.Settings.Qot, earlier.Equipment) == (stated.Network, stated.Settings.Qot, stated.Equipment)
            && earlier.Live.SequenceEqual(stated.Live);
        _sections = isSame ? last!._sections : SectionsOf(stated);
        ProblemSettings settings = stated.Settings with
        {
            RegeneratorPools = stated.Settings.RegeneratorPools is { } pools ? AtRoadms(pools) : null,
            SpareRegenerators = AtRoadms(stated.Settings.SpareRegenerators),
        };
        Problem = new Problem(_sections, stated.Demands, settings, stated.Equipment, stated.DisjointGroups)
        {
            Live = isSame ? last!.Problem.Live : Contract(stated.Live),
            LiveServices = stated.LiveServices,
            Waived = stated.Waived,
        };
    }

    public Problem Problem { get; }

    /// <summary>The same connections, by sections.</summary>
    public ImmutableArray<Connection> Contract(ImmutableArray<Connection> connections) =>
    [
        .. connections.Select(connection => connection with
        {
            Lightpaths = [.. connection.Lightpaths.Select(lightpath => Contract(connection, lightpath))],
        }),
    ];

    /// <summary>A plan of <see cref="Problem"/>, as a plan of the stated problem that lists every span.</summary>
    public Plan Expand(Plan plan) => new PlanExpansion(_stated, _sections).Of(plan);

    // A live circuit that changes pair at a hut gets a link of its own, and its slots are barred on each section that it touches.
    private static Network SectionsOf(Problem stated)
    {
        Network spans = stated.Network;
        bool ChangesPair(int[] run) => run.Zip(run.Skip(1)).Any(turn => spans.Sections.Next(turn.First) != turn.Second);
        (int[] Run, SlotRange Slots)[] odd =
        [
            .. from circuit in stated.Live
               from lightpath in circuit.Lightpaths
               from run in RunsOf(spans, circuit, lightpath)
               where ChangesPair(run)
               select (run, SlotsToBar(stated, lightpath)),
        ];
        if (odd.Length == 0)
            return spans.BySections;
        ILookup<int, SlotRange> taken = odd
            .SelectMany(way => way.Run, (way, fibre) => (spans.Fibres[fibre].Link, way.Slots))
            .ToLookup(use => use.Link, use => use.Slots);
        return SectionNetwork.Of(spans, odd.Select(way => way.Run).DistinctBy(run => new Route(spans, run)), taken);
    }

    private static SlotRange SlotsToBar(Problem stated, Lightpath lightpath)
    {
        SlotRange slots = stated.Grid.SlotsOf(lightpath);
        int guard = stated.Settings.Qot == QotModel.Ook ? OokNeighbours : 0;
        int first = Math.Max(1, slots.First - guard);
        return new SlotRange(first, Math.Max(1, slots.Last + guard - first + 1));
    }

    /// <summary>The spans of a lightpath, cut at each ROADM.</summary>
    private static IEnumerable<int[]> RunsOf(Network spans, Connection connection, Lightpath lightpath)
    {
        Route route = LiveCircuits.RouteIn(spans, connection, lightpath);
        if (spans.IsHut(route.From) || spans.IsHut(route.To))
            throw new ModelException($"Live circuit '{connection.Id}' is regenerated at an amplifier hut. Make that node a ROADM.");
        int start = 0;
        foreach (int[] nodes in spans.Sections.CutAtRoadms([.. route.Nodes]))
        {
            yield return [.. route.Fibres.Slice(start, nodes.Length - 1)];
            start += nodes.Length - 1;
        }
    }

    private Lightpath Contract(Connection connection, Lightpath lightpath)
    {
        SpanMap map = _sections.SpanMap!;
        int FibreOf(int[] run) => map.FibresOn(run[0]).First(fibre => map.SpansOf(fibre).SequenceEqual(run));
        Lightpath named = new Route(_sections, RunsOf(map.Spans, connection, lightpath).Select(FibreOf)).ToLightpath(default);
        return lightpath with { Nodes = named.Nodes, Links = named.Links };
    }

    private ImmutableSortedDictionary<string, int> AtRoadms(ImmutableSortedDictionary<string, int> counts) =>
        counts.RemoveRange(counts.Keys.Where(node => _sections.FindNode(node) is null));
}
