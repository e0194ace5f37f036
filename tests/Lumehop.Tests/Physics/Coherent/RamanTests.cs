using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class RamanTests
{
    private static readonly FibreType Ssmf = new() { Name = "SSMF" };
    private static readonly FibreEffects ByProfile = new(NliPower.Total, RamanTransfer.On, NliForm.Profile);
    private static readonly ImmutableArray<LossPoint> CBandOnly = [new() { Thz = 191, DbPerKm = 0.2 }, new() { Thz = 197, DbPerKm = 0.2 }];

    [Fact]
    public void TheProfileFormGivesTheFiguresOfAnIndependentImplementation()
    {
        SpectralInformation light = Through(Span(ByProfile, 80), BothBands(0));

        Assert.Equal(30.680, light[0].SnrNliDb, 0.003);
        Assert.Equal(32.150, light[191].SnrNliDb, 0.003);
    }

    /// <summary>A pump of a nanowatt changes nothing but the solver.</summary>
    [Theory]
    [InlineData(25, 0)]
    [InlineData(80, 3)]
    [InlineData(200, 0)]
    public void TheTwoSolversAgree(double km, double dbm)
    {
        FibreInterior spliced = FibreInterior.None with { Losses = [new() { PositionKm = 9, LossDb = 1.5 }] };
        SpectralInformation forward = Through(Span(ByProfile, km, spliced), BothBands(dbm));
        FibreInterior pumped = spliced with { Pumps = [new() { Thz = 205, PowerMw = 1e-6 }] };
        SpectralInformation relaxed = Through(Span(ByProfile, km, pumped), BothBands(dbm));

        for (int i = 0; i < forward.Comb.Count; i++)
        {
            Assert.Equal(relaxed[i].TotalDbm, forward[i].TotalDbm, 0.005);
            Assert.Equal(relaxed[i].SnrNliDb, forward[i].SnrNliDb, 0.01);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void TransferConservesPower(double dbm)
    {
        SpectralInformation light = Through(Span(ByProfile, 80), BothBands(dbm));

        Assert.Equal(dbm + (10 * Math.Log10(192)) - 16, 10 * Math.Log10(ChannelVectors.Sum(light.Powers) * 1000), 0.005);
        Assert.True(light[0].TotalDbm > light[191].TotalDbm + 4);
    }

    /// <summary>A table takes the weights that vary by channel, and one loss takes the plain ones.</summary>
    [Theory]
    [InlineData(16.7, null)]
    [InlineData(4.0, 0.08)]
    [InlineData(0.3, 0.08)]
    public void AFlatLossTableGivesWhatItsOneLossGives(double dispersion, double? slope)
    {
        FibreType type = Ssmf with { DispersionPsPerNmKm = dispersion, SlopePsPerNm2Km = slope };
        Comb comb = new(Enumerable.Range(0, 60).Select(at => new Carrier(191_400 + (at * 75), at % 3 == 0 ? 32 : 64, 75, -at % 4, 40)));
        SpectralInformation plain = Through(new FibreSpan("plain", new(type, 0.2), 70, 0.5, 0.5), comb);
        SpectralInformation tabled = Through(new FibreSpan("tabled", new(type, 5, default, CBandOnly), 70, 0.5, 0.5), comb);

        for (int i = 0; i < comb.Count; i++)
        {
            Assert.Equal(plain[i].TotalDbm, tabled[i].TotalDbm, 0.0001);
            Assert.Equal(plain[i].SnrNliDb, tabled[i].SnrNliDb, 0.002);
        }
    }

    [Theory]
    [InlineData(0, 16.7)]
    [InlineData(80, 0)]
    [InlineData(1000, 16.7)]
    public void OddFibresLoseWhatTheyShould(double km, double dispersion)
    {
        FibreSpan span = new("span", new(Ssmf with { DispersionPsPerNmKm = dispersion }, 0.2, ByProfile), km, 0, 0);

        SpectralInformation light = Through(span, BothBands(-30));

        Assert.Equal(-30 - (0.2 * km), light[95].TotalDbm, 0.01);
        Assert.True(light[95].SnrNliDb > 60);
    }

    [Fact]
    public void AChannelOutsideTheLossTableIsAnError()
    {
        FibreSpan span = new("span", new(Ssmf, 0.2, default, CBandOnly), 80, 0, 0);

        ModelException error = Assert.Throws<ModelException>(() => Through(span, BothBands(0)));

        Assert.Contains("lacks 186.05 THz", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void APowerFarBeyondTheModelIsNamed()
    {
        SpectralInformation light = Through(Span(default, 80), BothBands(25));
        TransceiverMode mode = new() { Name = "mode", Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 12 };

        Assert.Contains("far beyond", CoherentFaults.OfMargin(light[50], mode, double.NegativeInfinity), StringComparison.Ordinal);
    }

    [Fact]
    public void ASplitFibreKeepsEachLossOnceAndEachPumpAtItsEnd()
    {
        FibreInterior whole = FibreInterior.Of(new()
        {
            LengthKm = 270,
            LumpedLosses = [new() { PositionKm = 200, LossDb = 2 }, new() { PositionKm = 90, LossDb = 1 }],
            Pumps = [new() { Thz = 204, PowerMw = 100 }, new() { Thz = 206, PowerMw = 100, CoPropagating = true }],
        });

        FibreInterior[] pieces = [.. Enumerable.Range(1, 3).Select(piece => whole.Piece(piece, 3, 90))];

        Assert.Equal([1, 0, 2], pieces.Select(piece => piece.LossDb));
        Assert.Equal(20, pieces[2].Losses[0].PositionKm);
        Assert.Equal([206, 0, 204], pieces.Select(piece => piece.Pumps.Sum(pump => pump.Thz)));
    }

    [Fact]
    public void AnAmplifierBlocksTheChannelsOutsideItsBand()
    {
        CoherentEquipment equipment = new();
        Amplifier amplifier = new("C", new(equipment.Amplifiers[0], equipment), gainDb: 15);

        foreach (Element element in (Element[])[amplifier, new MultiBandAmplifier("bands", [amplifier])])
        {
            SpectralInformation light = Through(element, BothBands(-20));
            Assert.Equal(0, light[95].SignalW);
            Assert.Equal(-5, light[96].PowerDbm, 1e-9);
        }
    }

    private static FibreSpan Span(FibreEffects effects, double km, FibreInterior? interior = null) =>
        new("span", new(Ssmf, 0.2, effects), km, 0, 0) { Interior = interior ?? FibreInterior.None };

    private static Comb BothBands(double dbm) => new(
        from firstGhz in (double[])[186_050, 191_350]
        from number in Enumerable.Range(0, 96)
        select new Carrier(firstGhz + (50 * number), 32, 50, dbm, double.PositiveInfinity));

    private static SpectralInformation Through(Element element, Comb comb)
    {
        SpectralInformation light = new(comb);
        element.Propagate(light);
        return light;
    }
}
