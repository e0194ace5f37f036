using System.Text.Json.Nodes;

namespace Lumehop.Tests.Physics.Coherent;

/// <summary>Whole networks in GNPy's format, through auto-design, against the figures of GNPy 2.14.1.</summary>
public sealed class NetworkReferenceTests
{
    private static readonly (string Gnpy, string Own)[] Keys =
        [("osnr_db", "osnrDb"), ("snr_nli_db", "snrNliDb"), ("gsnr_db", "gsnrDb"), ("worst_gsnr_db", "worstGsnrDb")];

    [Theory]
    [InlineData("network-1-cl-no-raman")]
    [InlineData("network-2-cl-raman")]
    [InlineData("network-3-raman-pumps")]
    public void Each_band_of_a_designed_network_has_GNPys_figures(string name)
    {
        JsonNode expected = Reference.Read($"multiband/{name}/expected.json");
        string path = string.Join(',', expected.Items("path").Select(node => (string)node!));

        JsonNode found = Qot(CaseFile(name, "network.json"), CaseFile(name, "eqpt_config.json"), path, name);

        Assert.Equal(expected["mean"]!.AsObject().Count - 1, found.Items("bands").Length);
        foreach ((string band, JsonNode? figures) in expected["mean"]!.AsObject())
        {
            JsonNode[] bands = [.. found.Items("bands").Where(one => band == "overall" || one.Text("name") == band)];
            Assert.Equal(figures!.Number("channels"), bands.Sum(one => one.Number("channels")));
            JsonNode means = band == "overall" ? found : bands[0];
            foreach ((string gnpy, string own) in Keys)
                Assert.Equal(figures!.Number(gnpy), means.Number(own), expected["tolerance_db"]!.Number(gnpy));
        }
    }

    [Theory]
    [InlineData(null, 21.9974, 28.2432, 21.0284, 0.01)]
    [InlineData("network-2-cl-raman", 21.8408, 28.3526, 20.9185, 0.03)]
    public void GNPys_multi_band_example_has_its_figures(string? simulatedAs, double osnr, double snrNli, double gsnr, double tolerance)
    {
        (string network, string library) = (Example("multiband_example_network.json"), Example("eqpt_config_multiband.json"));

        JsonNode found = Qot(network, library, "roadm Site_A,roadm Site_D", simulatedAs);

        Assert.Equal([("L", 71.0), ("C", 76.0)], found.Items("bands").Select(band => (band.Text("name"), band.Number("channels"))));
        AssertFigures(found, osnr, snrNli, gsnr, tolerance);
    }

    [Fact]
    public void GNPys_pumped_example_has_its_figures()
    {
        (string network, string library) = (Example("raman_edfa_example_network.json"), Example("eqpt_config.json"));

        JsonNode found = Qot(network, library, "Site_A,Site_B", "network-3-raman-pumps");

        AssertFigures(found, osnr: 30.1665, snrNli: 31.2349, gsnr: 27.6321, tolerance: 0.05);
    }

    private static void AssertFigures(JsonNode found, double osnr, double snrNli, double gsnr, double tolerance)
    {
        Assert.Equal(osnr, found.Number("osnrDb"), tolerance);
        Assert.Equal(snrNli, found.Number("snrNliDb"), tolerance);
        Assert.Equal(gsnr, found.Number("gsnrDb"), tolerance);
    }

    private static string Example(string file) => SharedData.File($"gnpy-2.14/examples/{file}");

    private static string CaseFile(string name, string file) => Path.Combine(Reference.Folder, "multiband", name, file);

    /// <param name="simulatedAs">The case whose simulation parameters to take, if it has any.</param>
    private static JsonNode Qot(string network, string library, string path, string? simulatedAs)
    {
        string parameters = CaseFile(simulatedAs ?? "", "sim_params.json");
        string[] options = File.Exists(parameters) ? ["--sim-params", parameters] : [];
        ToolResult result = Tool.Run(["qot", "--network", network, "--equipment", library, "--path", path, "--json", .. options]);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonNode.Parse(result.Out)!;
    }
}
