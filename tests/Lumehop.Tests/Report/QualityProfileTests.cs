using Lumehop.Checking;
using Lumehop.Report;

namespace Lumehop.Tests.Report;

public sealed class QualityProfileTests
{
    [Fact]
    public void TheIdealModelHasNoProfile() => Assert.Null(QualityProfile.Of(Line(new ProblemSettings { Qot = QotModel.Ideal })));

    [Fact]
    public void TheReachRunsDownAndStartsAgainAtARegenerator()
    {
        QualityProfile profile = QualityProfile.Of(Line(Planned.Reach(1000)))!;

        Assert.Equal("Reach left, km", profile.Figure);
        Assert.Equal([[600, 100], [300]], profile.Values);
        Assert.Equal([0, 0], profile.Limits);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void QFallsToTheStatedFigure(bool duplex)
    {
        Network network = Build.RandomNetwork(seed: 3, nodes: 12, extraLinks: 5, longestKm: 700);
        OokNode lossy = new() { LossDb = 20 };
        Equipment lopsided = new() { Ook = new() { Nodes = ImmutableSortedDictionary<string, OokNode>.Empty.Add("N1", lossy) } };
        ProblemSettings settings = new() { Qot = QotModel.Ook, Duplex = duplex, Wavelengths = 40 };
        Plan plan = Planned.Checked(new Problem(network, Build.RandomDemands(3, network, 60), settings, lopsided));
        Lightpath[] lightpaths = [.. plan.Connections.SelectMany(connection => connection.Lightpaths)];

        QualityProfile profile = QualityProfile.Of(plan)!;

        IEnumerable<double?> worse = profile.Values.Zip(profile.Back, (there, back) => (double?)back.TakeLast(1).Append(there[^1]).Min());
        Assert.Equal(lightpaths.Select(lightpath => lightpath.QDb), worse);
        Assert.Equal(lightpaths.Select(lightpath => lightpath.Links.Length), profile.Values.Select(values => values.Length));
        Assert.All(profile.Values.Concat(profile.Back), values => Assert.Equal(values.OrderDescending(), values));
        Assert.All(profile.Limits, limit => Assert.Equal(plan.Problem.Equipment.Ook.Signal.MinimumQDb, limit));
        Assert.Equal(duplex, profile.Values.Zip(profile.Back).Any(ways => ways.Second is [.., var last] && last < ways.First[^1]));
    }

    [Theory]
    [InlineData(ChannelLoad.Full, false)]
    [InlineData(ChannelLoad.Full, true)]
    [InlineData(ChannelLoad.Actual, false)]
    [InlineData(ChannelLoad.Actual, true)]
    public void GsnrFallsToTheStatedFigure(ChannelLoad load, bool duplex)
    {
        Plan plan = Coherent("A B C D", Flex.Settings with { Load = load, Duplex = duplex });
        Lightpath stated = plan.Connections[0].Lightpaths[0];

        QualityProfile profile = QualityProfile.Of(plan)!;

        double[] values = Assert.Single(profile.Values);
        Assert.Equal(3, values.Length);
        Assert.True(values[0] > values[1] && values[1] > values[2]);
        double worse = profile.Back[0].TakeLast(1).Append(values[^1]).Min();
        Assert.Equal(stated.GsnrDb, worse);
        Assert.Equal(stated.MarginDb!.Value, worse - profile.Limits[0]!.Value, precision: 3);
    }

    [Fact]
    public void GsnrOnTheWayIsThatOfALightpathThatEndsThere()
    {
        ProblemSettings oneWay = Flex.Settings with { Duplex = false };

        double? receivedAtC = Coherent("A B C", oneWay).Connections[0].Lightpaths[0].GsnrDb;
        Assert.Equal(receivedAtC, QualityProfile.Of(Coherent("A B C D", oneWay))!.Values[0][1]);
    }

    private static Network Network => Build.Network(("A", "B", 400), ("B", "C", 500), ("C", "D", 700));

    private static Plan Line(ProblemSettings settings) =>
        Planned.Checked(new Problem(Network, Build.Demands(("A", "D", 1)), settings with { Wavelengths = 4 }));

    private static Plan Coherent(string nodes, ProblemSettings settings) => PlanChecker.Check(new Plan(
        new Problem(Network, [Flex.Demand("d", "A", nodes[^1..], 200)], settings, Flex.Equipment),
        [Flex.Connection("d", Flex.Lightpath(nodes, carriers: 2))],
        [])).Plan;
}
