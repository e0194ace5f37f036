using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Gnpy;

/// <summary>The files that come with GNPy 2.12.1.</summary>
public sealed class GnpySampleTests
{
    [Theory]
    [InlineData("examples/CORONET_CONUS_Topology.json", 75)]
    [InlineData("examples/CORONET_Global_Topology.json", 100)]
    [InlineData("examples/CORONET_Global_Topology.xls", 100)]
    [InlineData("examples/Sweden_OpenROADMv4_example_network.json", 15, "examples/eqpt_config_openroadm_ver4.json")]
    [InlineData("examples/Sweden_OpenROADMv5_example_network.json", 15, "examples/eqpt_config_openroadm_ver5.json")]
    [InlineData("examples/edfa_example_network.json", 2)]
    [InlineData("examples/fused_roadm_example_network.json", 2)]
    [InlineData("examples/juniperTopologyExampleV2J.xls", 5)]
    [InlineData("examples/meshTopologyExampleV2.json", 5)]
    [InlineData("examples/meshTopologyExampleV2.xls", 5)]
    [InlineData("tests/CORONET_Global_Topology.xlsx", 100)]
    [InlineData("tests/ila_constraint.xlsx", 2)]
    [InlineData("tests/testTopology.xls", 13)]
    [InlineData("tests/testTopology_expected.json", 13, "tests/eqpt_config_psd.json")]
    [InlineData("tests/testTopology_expected.json", 13, "tests/eqpt_config_psw.json")]
    [InlineData("tests/testTopology_auto_design_expected.json", 13)]
    [InlineData("tests/perdegreemeshTopologyExampleV2_auto_design_expected.json", 5)]
    [InlineData("invalid/wrong_node_type.xlsx", 5, "tests/eqpt_config.json")]
    public void ANetworkLoads(string network, int nodes, string? library = null) =>
        Assert.Equal(nodes, Load(network, library).Problem.Network.Nodes.Length);

    [Theory]
    [InlineData("examples/multiband_example_network.json", "no multi-band amplifier type")]
    [InlineData("tests/perdegreemeshTopologyExampleV2.xls", "has no amplifier type")]
    public void ANetworkIsRefusedByName(string network, string feature) =>
        Assert.Contains(feature, Assert.Throws<InputException>(() => Load(network)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("wrong_duplicate_eqpt_ila_reverse", "Eqpt", "already has row")]
    [InlineData("wrong_topo_bad_eqpt", "Eqpt", "No link joins")]
    [InlineData("wrong_topo_duplicate_eqpt", "Eqpt", "row")]
    [InlineData("wrong_topo_duplicate_node", "Nodes", "also in row")]
    [InlineData("wrong_topo_eqpt", "Eqpt", "not in the Nodes sheet")]
    [InlineData("wrong_topo_link", "Links", "not in the Nodes sheet")]
    [InlineData("wrong_topo_link_header", "Links", "no column 'Node Z'")]
    [InlineData("wrong_topo_node", "Nodes", "has no link")]
    [InlineData("wrong_service", "Service", "no mode 'Mode 10'")]
    [InlineData("wrong_service_type", "Service", "no transceiver type 'Galileo'")]
    public void AnInvalidWorkbookGetsSheetAndRow(string name, string sheet, string cause)
    {
        string file = $"invalid/{name}.xlsx";
        LoadedProblem Read() => sheet == "Service" ? Load("tests/testTopology.xls", traffic: file) : Load(file, "tests/eqpt_config.json");

        InputError error = Assert.Throws<InputException>(Read).Errors[0];
        Assert.EndsWith($"{name}.xlsx[{sheet}]", error.File, StringComparison.Ordinal);
        Assert.InRange(error.Line!.Value, 5, 30);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void ARepeatedLinkIsParallel()
    {
        ToolResult result = Tool.Run("inspect", "--network", Sample("invalid/wrong_duplicate_link_reverse.xlsx"));
        Assert.Equal(0, result.ExitCode);
        Assert.Contains("parallel link", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tests/testTopology.xls", "tests/testTopology_expected.json")]
    [InlineData("tests/perdegreemeshTopologyExampleV2.xls", "tests/perdegreemeshTopologyExampleV2_expected.json")]
    public void AWorkbookGivesTheElementsOfTheConversionByGnpy214(string workbook, string json)
    {
        static string DescribeSection(MultiplexSection section) =>
            $"{section.From.Uid} {string.Join(' ', section.Elements.Select(element => element.Stated))} {section.To.Uid}";

        static string DescribeRoadm(RoadmElement roadm)
        {
            string targets = string.Join(' ', roadm.Targets.OrderBy(pair => pair.Key, StringComparer.Ordinal));
            return $"{roadm.Uid} {roadm.Variety} {targets} {string.Join(' ', roadm.Impairments)}";
        }

        static IEnumerable<string> Describe(string file)
        {
            GnpyNetwork network = GnpyNetwork.TryRead(file, File.ReadAllBytes(SharedData.File($"gnpy-2.14/{file}")), new Diagnostics())!;
            return network.Sections.Select(DescribeSection)
                .Concat(network.Nodes.OfType<RoadmElement>().Select(DescribeRoadm))
                .Order(StringComparer.Ordinal);
        }

        Assert.Equal(Describe(json), Describe(workbook));
    }

    [Theory]
    [InlineData("tests/testTopology.xls", "tests/testTopology_services_expected.json")]
    [InlineData("tests/testService.xls", "tests/testService_services_expected.json")]
    public void AServiceSheetGivesTheDemandsOfGnpysConversion(string workbook, string json)
    {
        static IEnumerable<Demand> Demands(string file) => Load("tests/testTopology_expected.json", traffic: file).Problem.Demands
            .Select(demand => demand with { TxPowerDbm = demand.TxPowerDbm is { } dbm ? Math.Round(dbm, 6) : null });

        Assert.Equal(Demands(json), Demands(workbook));
    }

    [Theory]
    [InlineData("examples/meshTopologyExampleV2.json", "examples/meshTopologyExampleV2_services.json")]
    [InlineData("tests/testTopology_expected.json", "tests/testTopology_testservices.json")]
    [InlineData("tests/CORONET_Global_Topology.xlsx", "tests/CORONET_services.json")]
    public void EveryRequestBecomesADemand(string network, string services)
    {
        int requests = File.ReadAllText(Sample(services)).Split("\"request-id\"").Length - 1;
        Assert.Equal(requests, Load(network, traffic: services).Problem.Demands.Length);
    }

    [Fact]
    public void EveryRequestOfTheMeshExampleIsServed()
    {
        const string Mesh = "examples/meshTopologyExampleV2";
        Problem problem = Load($"{Mesh}.json", "examples/eqpt_config.json", $"{Mesh}_services.json").Problem;
        Assert.Equal(8, Planner.Solve(problem, cancellation: TestContext.Current.CancellationToken).Summary!.Served);
    }

    [Fact]
    public void ALineWithNoWayBackIsOneWay()
    {
        LoadedProblem loaded = Load("examples/edfa_example_network.json");
        Assert.False(loaded.Problem.Settings.Duplex);
        Assert.False(loaded.Problem.Equipment.Coherent.Nodes["Site_A"].HasRoadm);
        Assert.Contains(loaded.Defaults, text => text.Contains("no link has a way back", StringComparison.Ordinal));
    }

    private static string Sample(string name) => SharedData.File($"gnpy/{name}");

    private static LoadedProblem Load(string network, string? library = null, string? traffic = null) =>
        ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = Sample(network),
            EquipmentFile = library is null ? null : Sample(library),
            TrafficFile = traffic is null ? null : Sample(traffic),
        });
}
