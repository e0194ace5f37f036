using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Gnpy;

/// <summary>Every network, library and request file that comes with GNPy 2.14.1.</summary>
public sealed class GnpyDataTests
{
    private const string Stock = "examples/eqpt_config.json", ForTests = "tests/eqpt_config.json";

    /// <summary>Networks that do not go with the eqpt_config.json of their folder, by the start of their name.</summary>
    private static readonly (string Start, string Library)[] OwnLibraries =
    [
        ("Sweden_OpenROADMv4", "examples/eqpt_config_openroadm_ver4.json"),
        ("Sweden_OpenROADMv5", "examples/eqpt_config_openroadm_ver5.json"),
        ("multiband", "examples/eqpt_config_multiband.json"),
        ("edfa_example_network.json", Stock),
        ("GNPy_yang_formatted-edfa_example_network_expected", Stock),
    ];

    [Fact]
    public void EveryNetworkLoads()
    {
        string[] others = [Data("tests/testService.xls"), Data("tests/LinkforTest.json")];
        string[] networks = [.. JsonWith(file => file is { Network: not null, Services: null }).Concat(Files("*.xls*")).Except(others)];

        Assert.True(networks.Length > 30);
        Assert.All(networks, network =>
        {
            string name = Path.GetFileName(network);
            string? library = Array.Find(OwnLibraries, own => name.StartsWith(own.Start, StringComparison.Ordinal)).Library;

            // These name types from both of GNPy's libraries.
            ImmutableArray<string> extra = name.StartsWith("perdegree", StringComparison.Ordinal) ? [Data(Stock)] : [];
            Assert.NotEmpty(ProblemLoader.Load(Inputs(network, library) with { ExtraEquipmentFiles = extra }).Problem.Network.Links);
        });
    }

    [Fact]
    public void ALineThatBranchesIsRefused()
    {
        string network = Data("tests/LinkforTest.json");

        Assert.Contains("2 out", Assert.Throws<InputException>(() => Load(network, ForTests)).Message, StringComparison.Ordinal);
    }

    /// <summary>The requests in these bundles are for another network than their own, so the two are loaded apart.</summary>
    [Fact]
    public void EveryPartOfEveryBundleLoads()
    {
        string[] bundles = JsonWith(file => file is { Network: not null, Services: not null });

        Assert.Equal(4, bundles.Length);
        Assert.All(bundles, bundle =>
        {
            using Workspace folder = new();
            string traffic = folder.Write("one.csv", "from,to,gbps\nSite_A,Site_B,100\n");

            // Two of them lack the type of their own pumped fibre.
            ProblemInputs inputs = new() { NetworkFile = bundle, TrafficFile = traffic, ExtraEquipmentFiles = [Data(Stock)] };
            Problem own = ProblemLoader.Load(inputs).Problem;
            Assert.Equal(NliForm.Profile, own.Equipment.Coherent.NliForm);
            ProblemInputs other = new() { NetworkFile = Data("tests/testTopology.xls"), EquipmentFile = bundle, TrafficFile = bundle };
            Assert.NotEmpty(ProblemLoader.Load(other).Problem.Demands);
        });
    }

    [Fact]
    public void EveryLibraryLoadsWithNoUnknownKey()
    {
        string[] libraries = JsonWith(file => file is { Library: not null, Network: null });

        Assert.True(libraries.Length > 10);
        Assert.All(libraries, library =>
        {
            bool isExtra = Path.GetFileName(library).Contains("extra", StringComparison.Ordinal);
            using Workspace tables = new();
            LoadedProblem loaded = ProblemLoader.Load(tables.Inputs with
            {
                EquipmentFile = isExtra ? Data(Stock) : library,
                ExtraEquipmentFiles = isExtra ? [library] : [],
                ExtraConfigFiles = [Data("tests/user_edfa_config.json"), Data("tests/copy_default_edfa_config.json")],
                TrafficFile = null,
            });
            Assert.DoesNotContain(loaded.Warnings, warning => warning.Cause.Contains("not known", StringComparison.Ordinal));
        });
    }

    [Theory]
    [InlineData("examples/meshTopologyExampleV2_services.json", "examples/meshTopologyExampleV2.json", Stock)]
    [InlineData("examples/service_pluggable.json", "examples/meshTopologyExampleV2.xls", Stock, "examples/extra_eqpt_config.json")]
    [InlineData("tests/CORONET_services.json", "tests/CORONET_Global_Topology.xlsx", ForTests)]
    [InlineData("tests/testService.xls", "tests/testTopology.xls", ForTests)]
    [InlineData("tests/testService_services_expected.json", "tests/testTopology.xls", ForTests)]
    [InlineData("tests/testTopology_services_expected.json", "tests/testTopology.xls", ForTests)]
    [InlineData("tests/testTopology_testservices.json", "tests/testTopology.xls", ForTests)]
    [InlineData("tests/convert/testTopology_testservices.json", "tests/testTopology.xls", ForTests)]
    [InlineData("tests/convert/testTopology_testservices_expected.json", "tests/testTopology.xls", ForTests)]
    public void RequestsLoad(string requests, string network, string library, string? extra = null) =>
        Assert.NotEmpty(ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = Data(network),
            EquipmentFile = Data(library),
            ExtraEquipmentFiles = extra is null ? [] : [Data(extra)],
            ExtraConfigFiles = [Data("tests/user_edfa_config.json")],
            TrafficFile = Data(requests),
        }).Problem.Demands);

    [Fact]
    public void TheStockLibraryGivesNoWarning() => Assert.Empty(Load(Data("examples/CORONET_CONUS_Topology.json"), Stock).Warnings);

    [Fact]
    public void BothFormsGiveTheSameEquipment()
    {
        static string Json(string network, string library) =>
            EquipmentFile.ToJson(Load(Data($"tests/convert/{network}.json"), $"tests/convert/{library}.json").Problem.Equipment);

        Assert.Equal(
            Json("GNPy_legacy_formatted-testTopology_auto_design_expected", "eqpt_config"),
            Json("GNPy_yang_formatted-testTopology_auto_design_expected", "GNPy_yang_formatted-eqpt_config_expected"));
    }

    [Fact]
    public void TheMultibandExampleHasLAndC()
    {
        LoadedProblem loaded = Load(Data("examples/multiband_example_network.json"), "examples/eqpt_config_multiband.json");

        OpticalBand[] expected =
            [new() { Name = "L", MinThz = 186.5, MaxThz = 190.1 }, new() { Name = "C", MinThz = 191.275, MaxThz = 196.125 }];
        Assert.Equal(expected, loaded.Problem.Equipment.Coherent.Bands);
    }

    private static string Data(string name) => SharedData.File($"gnpy-2.14/{name}");

    private static string[] Files(string pattern) => Directory.GetFiles(Data(""), pattern, SearchOption.AllDirectories);

    private static string[] JsonWith(Func<GnpyFile, bool> hasPart) =>
        Array.FindAll(Files("*.json"), path => GnpyFile.TryParse(path, File.ReadAllBytes(path)) is { } file && hasPart(file));

    private static ProblemInputs Inputs(string network, string? library) =>
        new() { NetworkFile = network, EquipmentFile = library is null ? null : Data(library) };

    private static LoadedProblem Load(string network, string? library) => ProblemLoader.Load(Inputs(network, library));
}
