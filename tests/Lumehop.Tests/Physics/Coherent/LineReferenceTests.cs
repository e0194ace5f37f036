using System.Text.Json.Nodes;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class LineReferenceTests
{
    private static readonly FibreEffects SignalPower = new(NliPower.Signal, RamanTransfer.Off, NliForm.Analytic);

    public static TheoryData<string> Lines =>
        [.. Directory.GetFiles(Reference.Folder, "line-*.json").Select(path => new FileInfo(path).Name).Order(StringComparer.Ordinal)];

    public static TheoryData<string> MultibandLines =>
        [.. Directory.GetFiles(Path.Combine(Reference.Folder, "multiband"), "line-*.json").Select(path => new FileInfo(path).Name).Order()];

    [Theory]
    [MemberData(nameof(MultibandLines))]
    public void EveryChannelOfALineMatchesGnpyUnderTotalPower(string name)
    {
        JsonNode line = Reference.Read($"multiband/{name}"), results = line["results"]!;
        RamanTransfer solver = line["solver"] is null ? RamanTransfer.On : RamanTransfer.SecondOrder;
        NliForm form = Enum.Parse<NliForm>(line.Text("nli"), ignoreCase: true);
        SpectralInformation light = Propagate(line, new(NliPower.Total, (bool)line["raman"]! ? solver : RamanTransfer.Off, form)).State;

        Assert.NotEmpty(results.Items("frequency_thz"));
        foreach ((int row, JsonNode thz) in results.Items("frequency_thz").Index())
        {
            ChannelFigures channel = light[Array.FindIndex(light.Comb.Carriers, carrier => Math.Abs(carrier.Thz - (double)thz) < 1e-4)];
            foreach ((string key, JsonNode? toleranceDb) in line["tolerance_db"]!.AsObject())
            {
                double actual = key switch
                {
                    "power_dbm" => channel.TotalDbm,
                    "osnr_db" => channel.OsnrDb,
                    "snr_nli_db" => channel.SnrNliDb,
                    _ => channel.GsnrDb,
                };
                Assert.Equal((double)results[key]![row]!, actual, (double)toleranceDb!);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public void EveryChannelOfALineMatchesGnpy(string name)
    {
        JsonNode line = Reference.Read(name), totals = line["totals"]!;
        (SpectralInformation light, Element[] elements) = Propagate(line, SignalPower);

        Assert.NotEmpty(line.Items("channels"));
        foreach ((int index, JsonNode expected) in line.Items("channels").Index())
        {
            ChannelFigures channel = light[index];
            Assert.Equal(expected.Number("osnr_db"), channel.OsnrDb, Reference.ToleranceDb);
            Assert.Equal(expected.Number("snr_nli_db"), channel.SnrNliDb, Reference.ToleranceDb);
            Assert.Equal(expected.Number("gsnr_db"), channel.GsnrDb, Reference.ToleranceDb);
            Assert.Equal(expected.Number("gsnr_01nm_db"), channel.GsnrDb + channel.ToReferenceDb, Reference.ToleranceDb);
            Assert.Equal(totals.Number("pmd_ps"), channel.PmdPs, 0.001);
            Assert.Equal(totals.Number("pdl_db"), channel.PdlDb, 0.001);
            if (totals.Optional("cd_ps_nm") is { } cd)
                Assert.Equal(cd, channel.CdPsPerNm, 0.01);
        }

        Assert.Equal(totals.Number("latency_ms"), elements.OfType<FibreSpan>().Sum(span => span.LatencyMs), 0.001);
    }

    [Fact]
    public void PenaltiesAndVerdictsMatchGnpy()
    {
        JsonNode line = Reference.Read("line-12-openroadm-modes.json");
        SpectralInformation light = Propagate(line, SignalPower).State;
        ChannelFigures worst = Enumerable.Range(0, light.Comb.Count).Select(index => light[index]).MinBy(channel => channel.GsnrDb);
        Equipment equipment = new() { Coherent = new() { MarginDb = line.Number("system_margin_db") } };
        CoherentModel model = new(new Problem(Build.Network(("A", "B", 80)), [], new() { Qot = QotModel.Coherent }, equipment));

        Assert.Equal(4, line.Items("modes").Length);
        foreach (JsonNode stated in line.Items("modes"))
        {
            ImmutableArray<PenaltyPoint> List(string key) =>
                [.. stated["penalties"].Items(key).Select(point => new PenaltyPoint((double)point[0]!, (double)point[1]!))];
            TransceiverMode mode = new()
            {
                Name = stated.Text("name"),
                Gbps = 100,
                BaudGbd = 31.57,
                SpacingGhz = 50,
                RequiredOsnrDb = stated.Number("required_osnr_01nm_db"),
                CdPenalties = List("cd_ps_nm"),
                PmdPenalties = List("pmd_ps"),
                PdlPenalties = List("pdl_db"),
            };
            Assert.Equal(stated.Optional("penalty_db") ?? double.PositiveInfinity, worst.PenaltyDb(mode), Reference.ToleranceDb);
            Assert.Equal((bool)stated["feasible"]!, model.MarginDb(worst, mode, filterPenaltyDb: 0) >= 0);
        }
    }

    private static (SpectralInformation State, Element[] Elements) Propagate(JsonNode line, FibreEffects effects)
    {
        IEnumerable<AmplifierType> types = line["amplifiers"]!.AsObject().SelectMany(type => AmplifierTypes(type.Key, type.Value!));
        CoherentEquipment equipment = new() { Amplifiers = [.. types] };
        JsonNode[] stated = line.Items("elements"), roadms = [.. stated.Where(element => element.Text("type") == "roadm")];
        Element[] elements = [.. stated.Select(Element (element) => element.Text("type") switch
        {
            "fibre" => Span(element, line["fibres"]![element.Text("fibre")]!, effects),
            "multiband" => new MultiBandAmplifier("bands", element.Items("amplifiers").Select(member => AmplifierOf(member, equipment))),
            "amplifier" => AmplifierOf(element, equipment),
            "roadm" when element == roadms[0] => Roadm(element, RoadmPath.Add),
            "roadm" when element == roadms[^1] => Roadm(element, RoadmPath.Drop),
            "roadm" => Roadm(element, RoadmPath.Express),
            _ => new FusedJoint("loss", element.Number("loss_db")),
        })];
        double txOsnrDb = line.Optional("tx_osnr_db") ?? double.PositiveInfinity;
        IEnumerable<Carrier> carriers = line.Items("channels").Select(channel => CarrierOf(channel, txOsnrDb))
            .Concat(line.Items("load").SelectMany(comb => CarriersOf(comb, txOsnrDb)));
        SpectralInformation light = new(new Comb(carriers.Where(carrier => elements.All(element => Passes(element, carrier)))));
        foreach (Element element in elements)
            element.Propagate(light);
        return (light, elements);
    }

    private static bool Passes(Element element, Carrier carrier) => element switch
    {
        Amplifier { Figure.Type: var type } => carrier.FitsIn(type.MinThz * 1000, type.MaxThz * 1000),
        MultiBandAmplifier bands => bands.Members.Any(member => Passes(member, carrier)),
        _ => true,
    };

    private static IEnumerable<Carrier> CarriersOf(JsonNode comb, double txOsnrDb) =>
        from number in Enumerable.Range(0, (int)comb.Number("count"))
        let ghz = (comb.Number("first_thz") * 1000) + (number * comb.Number("slot_ghz"))
        let riseDb = (comb.Optional("rise_db") ?? 0) * ((number / (comb.Number("count") - 1)) - 0.5)
        select new Carrier(ghz, comb.Number("baud_gbd"), comb.Number("slot_ghz"), comb.Number("power_dbm") + riseDb, txOsnrDb);

    private static IEnumerable<(double X, double Y)> Columns(JsonNode? table, string x, string y) =>
        table.Items(x).Zip(table.Items(y), (first, second) => ((double)first, (double)second));

    private static Carrier CarrierOf(JsonNode channel, double txOsnrDb) => new(
        channel.Number("frequency_thz") * 1000,
        channel.Number("baud_gbd"),
        channel.Number("slot_ghz"),
        channel.Number("power_dbm"),
        txOsnrDb,
        channel.Optional("offset_db") ?? 0);

    private static Amplifier AmplifierOf(JsonNode amplifier, CoherentEquipment equipment)
    {
        NoiseFigure figure = new(equipment.AmplifierNamed(amplifier.Text("amplifier")), equipment);
        return new("amplifier", figure, amplifier.Number("gain_db"), amplifier.Optional("out_voa_db") ?? 0)
        {
            InputLossDb = amplifier.Optional("in_voa_db") ?? 0,
            TiltDb = amplifier.Optional("tilt_db") ?? 0,
        };
    }

    private static FibreSpan Span(JsonNode span, JsonNode fibre, FibreEffects effects)
    {
        FibreType type = new()
        {
            Name = "fibre",
            DispersionPsPerNmKm = fibre.Number("dispersion_ps_nm_km"),
            SlopePsPerNm2Km = fibre.Optional("slope_ps_nm2_km"),
            EffectiveAreaUm2 = fibre.Optional("effective_area_um2"),
            GammaPerWKm = fibre.Optional("gamma_per_w_km"),
            PmdPsPerSqrtKm = fibre.Optional("pmd_ps_sqrt_km") ?? 0,
            RamanGain = [.. Columns(fibre["raman_gain"], "offset_thz", "g0_per_w_km")
                .Select(point => new RamanGainPoint { OffsetThz = point.X, GainPerWKm = point.Y })],
            RamanReferenceThz = fibre["raman_gain"]?.Optional("reference_thz"),
        };
        ImmutableArray<LossPoint> table = [.. Columns(span["loss_db_km"] as JsonObject, "frequency_thz", "value")
            .Select(point => new LossPoint { Thz = point.X, DbPerKm = point.Y })];
        FibreProperties properties = new(type, table.IsEmpty ? span.Number("loss_db_km") : 0, effects, table);
        FibreSection section = new()
        {
            LengthKm = span.Number("length_km"),
            LumpedLosses = [.. span.Items("lumped")
                .Select(loss => new LumpedLoss { PositionKm = loss.Number("position_km"), LossDb = loss.Number("loss_db") })],
            Pumps = [.. span.Items("pumps").Select(pump => new RamanPump
            {
                Thz = pump.Number("frequency_thz"),
                PowerMw = pump.Number("power_mw"),
                CoPropagating = pump.Text("direction") == "co",
            })],
            TemperatureK = span.Optional("temperature_k"),
        };
        return new("span", properties, section.LengthKm, span.Optional("loss_in_db") ?? 0, span.Optional("loss_out_db") ?? 0)
        {
            Interior = FibreInterior.Of(section),
        };
    }

    private static Roadm Roadm(JsonNode roadm, RoadmPath path)
    {
        RoadmType type = new()
        {
            AddDropOsnrDb = roadm.Optional("add_drop_osnr_db") ?? 1000,
            PmdPs = roadm.Optional("pmd_ps") ?? 0,
            PdlDb = roadm.Optional("pdl_db") ?? 0,
        };
        PowerTarget target = roadm.Optional("target_dbm") is { } dbm
            ? new() { Value = dbm }
            : new() { Value = roadm.Number("target_mw_per_gbd"), Unit = PowerTargetUnit.MwPerGbd };
        return new("roadm", type, path, target, new SpectrumBand(191, 197));
    }

    private static AmplifierType[] DualStage(string name, JsonNode type) =>
    [
        new() { Name = name, Model = AmplifierModel.DualStage, FirstStage = name + 1, SecondStage = name + 2 },
        .. AmplifierTypes(name + 1, type["first"]!),
        .. AmplifierTypes(name + 2, type["second"]!),
    ];

    private static AmplifierType[] AmplifierTypes(string name, JsonNode type) => type.Text("model") == "dual_stage"
        ? DualStage(name, type)
        : [new()
        {
            Name = name,
            Model = Enum.Parse<AmplifierModel>(type.Text("model").Replace("_", "", StringComparison.Ordinal), ignoreCase: true),
            GainMinDb = type.Number("gain_min_db"),
            GainMaxDb = type.Number("gain_max_db"),
            MaxPowerDbm = type.Number("p_max_dbm"),
            PmdPs = type.Optional("pmd_ps") ?? 0,
            PdlDb = type.Optional("pdl_db") ?? 0,
            NfDb = type.Optional("nf_db"),
            NfMinDb = type.Optional("nf_min_db"),
            NfMaxDb = type.Optional("nf_max_db"),
            Coefficients = [.. type.Items("coefficients").Select(value => (double)value)],
            NfRippleDb = [.. type.Items("nf_ripple_db").Select(value => (double)value)],
            GainRippleDb = [.. type.Items("gain_ripple_db").Select(value => (double)value)],
            Dgt = [.. type.Items("dgt").Select(value => (double)value)],
            MinThz = (double?)type["band_thz"]?[0] ?? 191.275,
            MaxThz = (double?)type["band_thz"]?[1] ?? 196.125,
        }];
}
