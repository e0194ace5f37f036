using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class LaunchTests
{
    [Fact]
    public void The_optimised_launch_gains_on_the_worst_channel_of_five_spans_of_90_km()
    {
        CoherentEquipment builtIn = new();
        CoherentEquipment equipment = (builtIn with { Spans = builtIn.Spans with { AgeingDb = 0 } }).WithBands("C", "L");
        equipment = equipment with { Amplifiers = [.. equipment.Amplifiers.Where(type => type.GainMinDb == 15)] };
        Network network = Line("SSMF");
        Line?[] lines = new Line?[network.Fibres.Length];
        SectionBands bands = SectionBands.Of(network, equipment, lines, [0]);
        List<LayoutElement> placed = new LineLayout(network, equipment, lines, ProblemSettings.CurrentRules).Lay([0], isMultiband: true);
        SectionLayout section = new(placed, bands, LaunchDbm: -17, equipment.Roadms[0], equipment.Roadms[0], EndsAtHut: false);
        LaunchWalk walk = new SectionDesign(equipment).Optimiser.Full(section, mayTilt: true);

        double flatDb = walk.WorstGsnrDb(walk.Set(new BandLaunch[2]).Elements);
        double designedDb = walk.WorstGsnrDb([.. Design(network, equipment).ElementsOf(0)]);

        TestContext.Current.TestOutputHelper!.WriteLine($"Flat {flatDb:0.00} dB, optimised {designedDb:0.00} dB");

        // GNPy's numerical model gives 17.38 dB for the flat launch, and 18.09 dB for an optimised one.
        Assert.Equal(17.38, flatDb, 0.1);
        Assert.InRange(designedDb - flatDb, 0.6, 1);
    }

    [Theory]
    [InlineData("SSMF", NliPower.Total, 0, 0)]
    [InlineData("NZDF", NliPower.Signal, 0, 0)]
    [InlineData("NZDF", NliPower.Total, 0.25, 1.5)]
    public void One_band_leaves_the_rules_only_for_a_clear_gain(string fibre, NliPower power, double leastDb, double mostDb)
    {
        CoherentEquipment usual = new() { NliPower = power };
        CoherentEquipment byRules = usual with { Spans = usual.Spans with { OptimiseLaunch = false } };

        Assert.InRange(WorstGsnrDb(Line(fibre), usual) - WorstGsnrDb(Line(fibre), byRules), leastDb, mostDb);
    }

    [Fact]
    public void An_optimised_launch_keeps_to_a_stated_range_of_offsets()
    {
        CoherentEquipment equipment = new CoherentEquipment().WithBands("C", "L");
        equipment = equipment with { Spans = equipment.Spans with { OffsetMinDb = -2, OffsetMaxDb = -1 } };

        Amplifier[] amplifiers = [.. Design(Line("SSMF"), equipment).ElementsOf(0).SelectMany(element => element.Amplifiers)];

        Assert.Equal(12, amplifiers.Length);
        Assert.All(amplifiers, amplifier => Assert.InRange(amplifier.OffsetDb, -2, -1));
    }

    [Fact]
    public void A_kept_solution_gives_the_figures_of_the_elements_themselves()
    {
        DesignedNetwork design = Design(Line("SSMF"), new CoherentEquipment().WithBands("C", "L"));
        Carrier template = new(0, BaudGbd: 64, SpacingGhz: 75, PowerDbm: -16, TxOsnrDb: 40);
        Comb comb = new(BandLoad.Fill(186.1, 190.7, template).Concat(BandLoad.Fill(191.4, 196, template)));
        (SpectralInformation kept, SpectralInformation direct) = (Noisy(), Noisy());
        SpectralInformation Noisy()
        {
            SpectralInformation light = new(comb);
            light.Ase[..comb.Count].Fill(1e-6);
            light.Nli[..comb.Count].Fill(2e-6);
            return light;
        }

        design.Propagate(1, kept);
        foreach (Element element in design.ElementsOf(1))
            element.Propagate(direct);

        for (int channel = 0; channel < comb.Count; channel++)
        {
            Assert.Equal(direct[channel].OsnrDb, kept[channel].OsnrDb, 1e-3);
            Assert.Equal(direct[channel].SnrNliDb, kept[channel].SnrNliDb, 1e-3);
            Assert.Equal(direct[channel].TotalDbm, kept[channel].TotalDbm, 1e-3);
            Assert.Equal(direct[channel].CdPsPerNm, kept[channel].CdPsPerNm, 1e-3);
        }
    }

    private static Network Line(string fibre) =>
        new([new Node("A"), new Node("B")], [new Link("AB", "A", "B", 450) { Spans = 5, FibreType = fibre }]);

    private static DesignedNetwork Design(Network network, CoherentEquipment equipment) =>
        new(network, equipment, ProblemSettings.CurrentRules);

    private static double WorstGsnrDb(Network network, CoherentEquipment equipment)
    {
        Problem problem = new(network, [], new() { Qot = QotModel.Coherent }, new() { Coherent = equipment });
        return new CoherentAnalysis(problem).OfRoute(new Route(network, [0])).WorstGsnrDb;
    }
}
