using Lumehop.Checking;
using Lumehop.Physics;
using Lumehop.Planning;
using Lumehop.Planning.Instances;

namespace Lumehop.Tests.Planning;

public sealed class SectionTests
{
    private static readonly PlanOptions Brief = new() { Iterations = 200 };
    private static readonly ProblemSettings Ideal = new() { Qot = QotModel.Ideal, Wavelengths = 8 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 30)];

    [Theory]
    [InlineData("A-H H-B A-H H-B", "0 1|2 3")]
    [InlineData("A-H A-H H-B H-B", "0 2|1 3")]
    [InlineData("A-H:x A-H:y H-B:Y H-B:x", "0 3|1 2")]
    [InlineData("A-H:x H-B", "0 1")]
    [InlineData("A-H:x H-B:y", "")]
    [InlineData("A-H H-B H-C", "0 1")]
    [InlineData("A>H H>A B>H H>B", "0 3|2 1")]
    [InlineData("H1-H2 H2-H3 H3-H1 A-B", "3")]
    public void Spans_pair_up_by_name_and_else_in_the_order_listed(string spans, string expected)
    {
        Network sections = Spans(spans).BySections;

        Assert.Equal(expected, string.Join('|', sections.Links.Select(link => link.Id.Replace(" + ", " ", StringComparison.Ordinal))));
    }

    [Fact]
    public void Under_the_first_rules_a_line_stops_where_spans_branch()
    {
        Network network = Spans("A-H H-B A-H H-B");

        Assert.Equal((-1, 2), (Sections.UnderFirstRules(network).Next(0), network.Sections.Next(0)));
    }

    [Fact]
    public void Huts_change_nothing_in_the_search()
    {
        Network plain = Build.RandomNetwork(seed: 3, nodes: 9, extraLinks: 6, longestKm: 900);
        Demand[] demands = Build.RandomDemands(seed: 3, plain, count: 40);
        Plan Solve(Network network) => Planner.Solve(new Problem(network, demands, Planned.Reach(1200, wavelengths: 8)), Brief, Token);
        IEnumerable<(string, string, SlotRange)> Layout(Plan plan) =>
            plan.Connections.SelectMany(each => each.Lightpaths).Select(path => (path.Nodes[0], path.Nodes[^1], path.Slots));

        (Plan without, Plan with) = (Solve(plain), Solve(WithHuts(plain, link => [$"H{link}"])));

        Assert.Equal(Layout(without), Layout(with));
        Assert.Equal(without.Bounds!.Wavelengths, with.Bounds!.Wavelengths);
    }

    [Theory]
    [InlineData(QotModel.Ook)]
    [InlineData(QotModel.Coherent)]
    public void A_route_has_the_same_quality_by_sections_as_by_spans(QotModel model)
    {
        Problem problem = new(Spans("A-H H-H2 H2-B B-H3 H3-C"), [new Demand("d", "A", "C")], new() { Qot = model }, Flex.Equipment);
        Problem contracted = new Contraction(problem, last: null).Problem;
        Signal? signal = model == QotModel.Coherent ? Signals.Alone(problem, problem.Demands[0]).First() : null;
        Beam beam = new(Build.Route(contracted.Network, "A", "B", "C"), new SlotRange(41, signal?.Slots ?? 1)) { Signal = signal };

        BeamQuality bySpans = QualityModel.For(problem).Judge([beam with { Route = contracted.Network.SpanMap!.Expand(beam.Route) }])[0];

        Assert.NotNull(bySpans.QDb ?? bySpans.GsnrDb);
        Assert.Equal(bySpans, QualityModel.For(contracted).Judge([beam])[0]);
    }

    [Fact]
    public void A_hut_that_two_sections_share_is_a_common_risk()
    {
        Demand[] demand = [new("d", "A", "B") { Protection = Protection.Node }];

        Plan blocked = Planner.Solve(new Problem(Spans("A-H H-B A-H H-B"), demand, Ideal), Brief, Token);
        Plan round = Planner.Solve(new Problem(Spans("A-H H-B A-H H-B A-C C-D D-B"), demand, Ideal), Brief, Token);

        Assert.Equal([new Risk(RiskKind.Node, "H")], Assert.Single(blocked.Blocked).Remedy!.Risks);
        Assert.Contains(round.Connections, path => path.Lightpaths[0].Nodes.Contains("C"));
    }

    [Fact]
    public void Node_disjoint_demands_do_not_share_a_hut()
    {
        Demand[] demands = Build.Demands(("A", "B", 1), ("C", "D", 1));
        Problem problem = new(Spans("A-H H-B C-H H-D"), demands, Ideal, disjointGroups: [new(["d1", "d2"], Disjointness.Node)]);

        Assert.Equal(BlockingCause.NoDisjointRoute, Assert.Single(Planner.Solve(problem, Brief, Token).Blocked).Cause);
    }

    [Fact]
    public void A_lightpath_may_pass_one_hut_on_two_pairs()
    {
        Plan plan = Planner.Solve(new Problem(Spans("A-H H-B B-H H-C"), Build.Demands(("A", "C", 1)), Ideal), Brief, Token);

        Assert.Equal(["A", "H", "B", "H", "C"], Assert.Single(Assert.Single(plan.Connections).Lightpaths).Nodes);
    }

    [Fact]
    public void A_demand_passes_huts_in_their_order_on_whichever_pair_has_room()
    {
        RouteRules rules = new() { Via = [new(WaypointKind.Node, "H"), new(WaypointKind.Node, "H2")] };
        Demand demand = new("d", "A", "B") { Count = 16, Route = rules };

        Plan plan = Planner.Solve(new Problem(Spans("A-B A-H H-H2 H2-B A-H H-H2 H2-B"), [demand], Ideal), Brief, Token);

        Assert.Equal(16, plan.Connections.Length);
    }

    [Fact]
    public void A_session_keeps_its_infrastructure_and_a_warm_start_holds()
    {
        Network network = Spans("A-H H-B B-H2 H2-C A-C");
        Demand[] demands = Build.Demands(("A", "B", 3), ("A", "C", 5));
        Plan first = Planner.Solve(new Problem(network, demands[..1], Ideal), Brief, Token);
        Problem Grown() => new(network, demands, Ideal, Flex.Equipment) { Live = first.Connections };
        PlanningSession session = new();
        Plan start = session.Solve(Grown(), Brief, Token);
        Infrastructure before = Assert.Single(session.Infrastructures);

        Plan again = session.Solve(Grown(), new PlanOptions { Iterations = 0, Seed = 7, WarmStart = start }, Token);

        Assert.Same(before.PhysicalLayer, Assert.Single(session.Infrastructures).PhysicalLayer);
        Assert.Equal(Planned.Layout(start), Planned.Layout(again));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Mixed_features_give_valid_plans_where_sections_share_huts(int seed)
    {
        MixedCase drawn = new(seed);
        Problem half = drawn.FirstHalf();
        SeededRandom random = new(seed);
        Network network = WithHuts(half.Network, link => [.. ((string[])[$"H{link}", $"H{random.Next(3)}x"]).Take(random.Next(3))]);
        Waypoint[] places = [.. Enumerable.Range(0, network.Fibres.Length).SelectMany(network.PlacesOn)];
        ImmutableArray<Waypoint> Draw() => random.Next(6) == 0 ? [places[random.Next(places.Length)] with { Loose = seed % 2 == 0 }] : [];
        Demand Ruled(Demand demand) => demand with { Route = new() { Via = Draw(), Avoid = Draw() } };
        Problem whole = drawn.GrownFrom(new Plan(half, [], []));
        Demand[] demands = [.. whole.Demands.Select(Ruled)];

        Problem early = new(network, demands[..half.Demands.Length], half.Settings, half.Equipment, half.DisjointGroups);
        Plan first = Planner.Solve(early, drawn.Options, Token);
        Problem late = new(network, demands, whole.Settings, whole.Equipment, whole.DisjointGroups) { Live = first.Connections };
        CheckResult grown = PlanChecker.Check(Planner.Solve(late, drawn.Options, Token));

        Assert.Empty(grown.Violations);
        Assert.DoesNotContain(grown.Warnings, warning => warning.Kind == ViolationKind.Route);
    }

    /// <summary>Spans of 80 km, as "A-H:pair" or one-way as "A>H", with their numbers as ids. A name that starts with H is a hut.</summary>
    private static Network Spans(string text)
    {
        Link[] links = [.. text.Split(' ').Select((span, index) =>
        {
            string[] parts = span.Split('-', '>', ':');
            return new Link($"{index}", parts[0], parts[1], 80) { OneWay = span.Contains('>'), Pair = parts.ElementAtOrDefault(2) };
        })];
        return NetworkOf([], links);
    }

    /// <summary>Cuts each link into equal spans at the huts given for its index.</summary>
    private static Network WithHuts(Network plain, Func<int, string[]> huts) => NetworkOf(plain.Nodes, [
        .. plain.Links.SelectMany((link, index) =>
        {
            string[] stops = [link.From, .. huts(index), link.To];
            double? km = link.LengthKm / (stops.Length - 1);
            return stops.Skip(1).Select((to, at) => new Link($"{link.Id}/{at}", stops[at], to, km) { Pair = link.Id });
        }),
    ]);

    private static Network NetworkOf(IEnumerable<Node> first, Link[] links)
    {
        IEnumerable<string> names = first.Select(node => node.Name).Union(links.SelectMany(link => new[] { link.From, link.To }));
        return new Network(names.Select(name => new Node(name) { Type = name[0] == 'H' ? NodeType.Ila : NodeType.Roadm }), links);
    }
}
