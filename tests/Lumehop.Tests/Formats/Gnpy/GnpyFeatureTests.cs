using System.Text.Json.Nodes;
using Lumehop.Formats;
using Lumehop.Model;
using static Lumehop.Tests.Formats.Gnpy.GnpyCase;

namespace Lumehop.Tests.Formats.Gnpy;

/// <summary>Bundles, extra files, and the keys for several bands and Raman, on changed copies of examples/gnpy.</summary>
public sealed class GnpyFeatureTests : IDisposable
{
    private const string Loss = "\"loss_coef\": 0.2";

    private const string Pluggable = """
        {"Transceiver": [{"type_variety": "ZR", "other_name": ["ZR-b"], "mode": [
          {"format": "400G", "other_name": ["fast"], "baud_rate": 60e9, "bit_rate": 400e9, "OSNR": 24, "min_spacing": 75e9}]}],
         "Fiber": [{"type_variety": "SSMF", "dispersion": 4e-6}],
         "Edfa": [{"type_variety": "rippled", "type_def": "advanced_model", "gain_min": 15, "gain_flatmax": 25, "p_max": 21,
           "advanced_config_from_json": "own.json", "allowed_for_design": true}]}
        """;

    private const string Config = """
        {"gnpy-edfa-config:edfa-config": {"f_min": "191.2e12", "f_max": "196.2e12", "gain_ripple": ["0.1", "-0.1"], "dgt": ["1", "2"],
          "nf_fit_coeff": [{"coef_order": 1, "nf_coef": "6"}, {"coef_order": 0, "nf_coef": "-0.2"}]}}
        """;

    private readonly GnpyCase _case = new();

    private CoherentEquipment Equipment => _case.Load().Problem.Equipment.Coherent;

    public void Dispose() => _case.Dispose();

    [Fact]
    public void AnExtraLibraryAddsTypesAndKeepsTheMainOnes()
    {
        LoadedProblem loaded = ProblemLoader.Load(_case.Inputs with
        {
            ExtraEquipmentFiles = [_case.Folder.Write("extra.json", Pluggable)],
            ExtraConfigFiles = [_case.Folder.Write("own.json", Config)],
        });

        CoherentEquipment equipment = loaded.Problem.Equipment.Coherent;
        AmplifierType rippled = equipment.Amplifiers.Single(type => type.Name == "rippled");
        Assert.Equal(["400G", "fast"], equipment.Transceivers.Single(part => part.Name == "ZR-b").Modes.Select(mode => mode.Name));
        Assert.Equal(17, equipment.Fibres.Single(type => type.Name == "SSMF").DispersionPsPerNmKm);
        Assert.Equal([-0.2, 6, 0.1, -0.1, 1, 2], [.. rippled.Coefficients, .. rippled.GainRippleDb, .. rippled.Dgt]);
        Assert.Contains(loaded.Warnings, warning => warning.Cause.EndsWith("its own count: 'SSMF'.", StringComparison.Ordinal));
    }

    [Fact]
    public void ABundleGivesEveryInput()
    {
        JsonObject parts = new()
        {
            ["gnpy-network-topology:topology"] = JsonNode.Parse(Original(Topology)),
            ["gnpy-eqpt-config:equipment"] = JsonNode.Parse(Original(Library)),
            ["gnpy-path-computation:services"] = JsonNode.Parse(Original(Services)),
            ["gnpy-sim-params:sim-params"] = JsonNode.Parse("""{"raman_params": {"flag": true}}"""),
            ["extra-eqpts"] = JsonNode.Parse($$"""[{"name": "more", "gnpy-eqpt-config:equipment": {{Pluggable}} }]"""),
            ["extra-configs"] = JsonNode.Parse($$"""[{"name": "own.json", {{Config[1..]}}]"""),
        };
        string bundle = _case.Folder.Write("bundle.json", new JsonObject { ["gnpy-api:api"] = parts }.ToJsonString());

        Problem problem = ProblemLoader.Load(new ProblemInputs { NetworkFile = bundle }).Problem;

        Assert.Equal(_case.Load().Problem.Demands.Select(demand => demand.Id), problem.Demands.Select(demand => demand.Id));
        Assert.Equal(RamanTransfer.On, problem.Equipment.Coherent.RamanTransfer);
        Assert.Contains(problem.Equipment.Coherent.Amplifiers, type => type.Name == "rippled");
    }

    [Theory]
    [InlineData("{}", RamanTransfer.Off, NliForm.Analytic)]
    [InlineData("""{"raman_params": {"flag": true, "order": 2}}""", RamanTransfer.On, NliForm.Analytic)]
    [InlineData("""{"nli_params": {"method": "GGN_spectrally_separated"}}""", RamanTransfer.Off, NliForm.Profile)]
    [InlineData("""{"gnpy-sim-params:sim-params": {"nli_params": {"method": "ggn_approx"}}}""", RamanTransfer.Off, NliForm.Profile)]
    public void SimParamsSetRamanAndTheFormOfNli(string json, RamanTransfer raman, NliForm form)
    {
        ProblemInputs inputs = _case.Inputs with { SimParamsFile = _case.Folder.Write("sim.json", json) };

        CoherentEquipment equipment = ProblemLoader.Load(inputs).Problem.Equipment.Coherent;

        Assert.Equal((raman, form), (equipment.RamanTransfer, equipment.NliForm));
    }

    [Theory]
    [InlineData("""{"raman_params": {"flg": true}}""", "Did you mean 'flag'?")]
    [InlineData("""{"nli_params": {"method": "egn"}}""", "cannot be 'egn'")]
    [InlineData("""{"path-request": []}""", "Give it as --traffic")]
    public void BadSimParamsAreRefused(string json, string words)
    {
        ProblemInputs inputs = _case.Inputs with { SimParamsFile = _case.Folder.Write("sim.json", json) };

        Assert.Contains(words, Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void APumpLosesTheOutputConnectorAndTurnsRamanOn()
    {
        const string Pumped = """
            "RamanFiber", "operational": {"temperature": 283,
              "raman_pumps": [{"power": 0.2, "frequency": 205e12, "propagation_direction": "gnpy-network-topology:coprop"}]}
            """;
        _case.Change(Topology, "\"Fiber\"", Pumped).Change(Topology, Loss, Loss + ", \"con_out\": 3");
        _case.Change(Library, "{", """{"RamanFiber": [{"type_variety": "SSMF", "dispersion": 1.7e-5}],""");

        LoadedProblem loaded = ProblemLoader.Load(_case.Inputs with { SimParamsFile = _case.Folder.Write("sim.json", "{}") });

        FibreSection fibre = Fibres(loaded.Problem.Equipment.Coherent).Single(section => !section.Pumps.IsEmpty);
        Assert.Equal((205, true, 283), (fibre.Pumps[0].Thz, fibre.Pumps[0].CoPropagating, fibre.TemperatureK));
        Assert.Equal(100.24, fibre.Pumps[0].PowerMw, tolerance: 0.01);
        Assert.Equal(RamanTransfer.On, loaded.Problem.Equipment.Coherent.RamanTransfer);
        Assert.Contains(loaded.Warnings, warning => warning.Cause.Contains("Raman transfer is on", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("""{"reference_frequency": 206e12, "g0": [0, 4e-4], "frequency_offset": [0, 13e12]}""")]
    [InlineData("""
        {"reference_frequency": "206e12",
         "g0_per_frequency": [{"frequency_offset": "0", "g0": "0"}, {"frequency_offset": "13e12", "g0": "0.0004"}]}
        """)]
    public void AFibreStatesItsRamanGainInEitherForm(string curve)
    {
        _case.Change(Topology, Loss, $"{Loss}, \"raman_coefficient\": {curve}");

        FibreType own = Fibres(Equipment).Select(fibre => fibre.OwnType).OfType<FibreType>().Single();

        Assert.Equal((206, 13, 0.4), (own.RamanReferenceThz, own.RamanGain[1].OffsetThz, own.RamanGain[1].GainPerWKm));
    }

    [Theory]
    [InlineData("Edfa_fibre Ash-Birch_(1/2)")]
    [InlineData("fibre Ash-Birch_(2/2)")]
    [InlineData("Edfa_preamp_roadm Birch_from_fibre Ash-Birch")]
    public void ANameFromAutoDesignIsAHop(string name)
    {
        _case.Change(Services, "\"roadm Birch\", \"hop-type\"", $"\"{name}\", \"hop-type\"");

        IEnumerable<Waypoint> hops = _case.Load().Problem.Demands.SelectMany(demand => demand.Route.Via);

        Assert.Contains(new Waypoint(WaypointKind.Link, "roadm Ash-roadm Birch"), hops);
    }

    [Fact]
    public void SlotsThatAdjoinAreOne()
    {
        _case.Change(Services, "{\"N\": 16, \"M\": 4}", "{\"N\": 24, \"M\": 4}, {\"N\": 16, \"M\": 4}");

        Assert.Contains(new FlexChannel(20, 8), _case.Load().Problem.Demands.Select(demand => demand.FixedChannel));
    }

    [Fact]
    public void ABandThatNoAmplifierCoversStaysDarkOnTables()
    {
        JsonNode library = JsonNode.Parse(Original(Library))!;
        library["SI"]!.AsArray().Add(JsonNode.Parse("""{"type_variety": "long", "f_min": 186.3e12, "f_max": 190.1e12}"""));
        _case.Folder.Write(Library, library.ToJsonString());

        LoadedProblem loaded = ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = _case.Folder.Links,
            EquipmentFile = _case.Folder.PathOf(Library),
        });

        Assert.InRange(loaded.Problem.Equipment.Coherent.BandMinThz, 191, 192);
        Assert.Contains(loaded.Warnings, warning => warning.Cause.Contains("stays dark", StringComparison.Ordinal));
    }

    private static IEnumerable<FibreSection> Fibres(CoherentEquipment equipment) =>
        equipment.Lines.SelectMany(line => line.Elements).Select(element => element.Fibre).OfType<FibreSection>();
}
