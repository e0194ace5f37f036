using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class CoherentModelTests
{
    private static readonly TransceiverMode Mode = new() { Name = "100G", Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 12 };
    private static readonly TransceiverPart Part = new() { Name = "part", MaxThz = 196, Modes = [Mode] };
    private static readonly Signal Signal = new(Part, Mode, 1, 50, TxPowerDbm: null);
    private static readonly Network Ring = Build.Network(("A", "B", 300), ("B", "C", 420), ("C", "D", 75), ("D", "A", 510));

    [Fact]
    public void ALoneChannelIsFiniteAndNoWorseThanAtFullLoad()
    {
        Beam[] lone = [BeamOn(Ring, 161, "A", "B", "C")];

        double full = Model(Ring).Judge(lone)[0].GsnrDb!.Value, alone = Model(Ring, load: ChannelLoad.Actual).Judge(lone)[0].GsnrDb!.Value;

        Assert.InRange(alone, full + 0.1, full + 5);
    }

    [Fact]
    public void AnActualLoadThatFillsTheBandEqualsTheFullLoad()
    {
        Beam[] comb = [.. Enumerable.Range(0, 94).Select(tooth => BeamOn(Ring, 1 + (4 * tooth), "A", "B", "C", "D"))];

        Assert.All(
            Model(Ring).Judge(comb).Zip(Model(Ring, load: ChannelLoad.Actual).Judge(comb)),
            pair => Assert.Equal(pair.First.GsnrDb!.Value, pair.Second.GsnrDb!.Value, 1e-9));
    }

    [Theory]
    [InlineData("A B")]
    [InlineData("A B C D")]
    public void AddDropNoiseCountsOnceASegment(string nodes)
    {
        Beam[] beams = [BeamOn(Ring, 161, nodes.Split(' '))];
        double GsnrDb(double osnrDb) => Model(Ring, new() { Roadms = [new() { AddDropOsnrDb = osnrDb }] }).Judge(beams)[0].GsnrDb!.Value;
        double Noise(double osnrDb) => Decibel.ToLinear(-GsnrDb(osnrDb));

        Assert.Equal(1e-3 * 32 / 12.5, Noise(30) - Noise(1000), 1e-12);
    }

    [Theory]
    [InlineData(ChannelLoad.Full)]
    [InlineData(ChannelLoad.Actual)]
    public void AFigureDoesNotDependOnTheOrderOfLightpaths(ChannelLoad load)
    {
        // Each disturbs the next around the ring, so none can be worked out first.
        Beam[] beams =
        [
            BeamOn(Ring, 1, "A", "B", "C"), BeamOn(Ring, 5, "B", "C", "D"), BeamOn(Ring, 9, "C", "D", "A"), BeamOn(Ring, 13, "D", "A", "B"),
        ];
        CoherentModel model = Model(Ring, load: load);

        BeamQuality[] qualities = model.Judge(beams);

        Assert.Equal(qualities.Reverse(), model.Judge([.. beams.Reverse()]));
        foreach ((int index, BeamQuality quality) in qualities.Index())
            Assert.Equal(quality.GsnrDb!.Value, model.Trace(beams, index).Received[0].GsnrDb, 1e-8);
    }

    [Fact]
    public void AMeasuredLossIsUsedAsItIs()
    {
        Network network = new([new("A"), new("B")], [new Link("measured", "A", "B", 80) { LossDb = 23.5 }]);

        ImmutableArray<TraceStep> steps = Model(network).Trace([BeamOn(network, 1, "A", "B")], 0).Steps;

        Type[] expected = [typeof(Roadm), typeof(Amplifier), typeof(FibreSpan), typeof(Amplifier), typeof(Roadm)];
        Assert.Equal(expected, steps.Select(step => step.Element.GetType()));
        Assert.Equal(23.5, steps[1].Channels[0].TotalDbm - steps[2].Channels[0].TotalDbm, 1e-9);
    }

    [Fact]
    public void AHutIsAnAmplifierAndNothingMore()
    {
        Network whole = Build.Network(("A", "B", 180));
        Node[] nodes = [new("A"), new("H") { Type = NodeType.Ila }, new("B")];
        Network hut = new(nodes, [new Link("1", "A", "H", 90), new Link("2", "H", "B", 90)]);
        static double Margin(Network network, params string[] route) =>
            Model(network).Judge([BeamOn(network, 9, route)])[0].MarginDb!.Value;

        Assert.Equal(Margin(whole, "B", "A"), Margin(hut, "B", "H", "A"), 1e-9);
    }

    [Fact]
    public void EachRoadmBetweenTheEndsCostsTheFilterPenalty()
    {
        Beam[] beams = [BeamOn(Ring, 1, "A", "B", "C", "D")];
        double Margin(double penaltyDb) => Model(Ring, new() { FilterPenaltyDb = penaltyDb }).Judge(beams)[0].MarginDb!.Value;

        Assert.Equal(0.6, Margin(0) - Margin(0.3), 1e-9);
    }

    [Fact]
    public void ADegreeHasItsOwnTargetAndPath()
    {
        RoadmType roadm = new() { Impairments = [new() { Id = 0, PdlDb = 1 }, new() { Id = 7, PdlDb = 2, LossDb = 30 }] };
        LineElement fibre = new() { Uid = "fibre", Fibre = new() { LengthKm = 80 } };
        RoadmSite site = new() { Roadm = roadm, DegreeImpairments = [new() { FromLink = "A-B", ToLink = "B-C", ImpairmentId = 7 }] };
        CoherentEquipment equipment = new()
        {
            Lines = [new() { Link = "A-B", From = "A", Target = new() { Value = -23 }, Elements = [fibre] }],
            Nodes = ImmutableSortedDictionary<string, RoadmSite>.Empty.Add("B", site),
        };
        CoherentModel model = Model(Ring, equipment);

        RouteTrace there = model.Trace([BeamOn(Ring, 1, "A", "B", "C")], 0), back = model.Trace([BeamOn(Ring, 1, "C", "B", "A")], 0);

        Assert.Equal(-23, there.Steps[0].Channels[0].PowerDbm, 1e-9);
        Assert.Equal(30, there.Steps[3].Channels[0].PowerDbm - there.Steps[4].Channels[0].PowerDbm, 1e-9);
        Assert.Equal((2, 1), (there.Received[0].PdlDb, back.Received[0].PdlDb));
    }

    [Theory]
    [InlineData(-3, 4, "leaves the band")]
    [InlineData(381, 4, "does not tune")]
    [InlineData(1, 3, "do not fit")]
    public void AChannelThatCannotBeSentFailsWithItsReason(int first, int width, string reason)
    {
        Beam beam = new(Build.Route(Ring, "A", "B"), new(first, width)) { Signal = Signal };

        Assert.Contains(reason, Model(Ring).Judge([beam])[0].Shortfall, StringComparison.Ordinal);
    }

    [Fact]
    public void ALossThatLeavesNoSignalFailsWithoutAFigure()
    {
        Network network = new([new("A"), new("B")], [new Link("cut", "A", "B", 80) { LossDb = 5000 }]);
        CoherentModel model = Model(network);

        BeamQuality quality = model.Judge([BeamOn(network, 1, "A", "B")])[0];

        Assert.Equal(new BeamQuality(QDb: null, "no signal reaches its receiver"), quality);
        Assert.False(model.IsFeasible(model.TermsOf(0)));
    }

    private static CoherentModel Model(Network network, CoherentEquipment? equipment = null, ChannelLoad load = ChannelLoad.Full) =>
        new(new Problem(network, [], new() { Qot = QotModel.Coherent, Load = load }, new() { Coherent = equipment ?? new() }));

    private static Beam BeamOn(Network network, int firstSlot, params string[] nodes) =>
        new(Build.Route(network, nodes), new(firstSlot, 4)) { Signal = Signal };
}
