using System.Text.Json.Nodes;

namespace Lumehop.Tests.Faults;

/// <summary>Inputs that GNPy 2.14.1 takes, and that were once refused or misread. The figures and verdicts are GNPy's.</summary>
public sealed class GnpyInputFaultTests : IDisposable
{
    private readonly Workspace _files = new();

    private JsonNode Response => JsonNode.Parse(File.ReadAllText(_files.PathOf("results.json")))!["response"]![0]!;

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("auto-design-uid-degree", "SNR-0.1nm", 23.71)]
    [InlineData("in-voa", "SNR-0.1nm", 26.9)]
    [InlineData("loss-by-frequency", "SNR-0.1nm", 27.45)]
    [InlineData("negative-voa", "SNR-0.1nm", 26.53)]
    [InlineData("voa-margin", "OSNR-0.1nm", 24.8)]
    public void The_request_is_served_at_GNPys_figure(string fault, string metric, double db)
    {
        Assert.Equal(0, Plan(fault).ExitCode);

        JsonNode figure = Response["path-properties"]!["path-metric"]!.AsArray().Single(entry => (string?)entry!["metric-type"] == metric)!;
        Assert.Equal(db, (double)figure["accumulative-value"]!, tolerance: 0.011);
    }

    [Theory]
    [InlineData("gnpy-builtin-config")]
    [InlineData("in-voa")]
    [InlineData("library-metadata")]
    [InlineData("loss-by-frequency")]
    [InlineData("other-name-amplifier")]
    [InlineData("yang-form")]
    public void The_request_is_served_with_no_warning(string fault)
    {
        ToolResult result = Plan(fault);

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Equal(0, Tool.Run("check", _files.PathOf("plan.json")).ExitCode);
    }

    [Theory]
    [InlineData("degree-named-by-fibre", "Unlike GNPy, Lumehop applies a degree's target")]
    [InlineData("two-si-entries", "only the last of the 'SI' entries")]
    [InlineData("negative-voa", "negative attenuation")]
    [InlineData("rx-power-penalty", "'rx-channel-power-value' has no effect")]
    public void The_request_is_served_with_a_warning(string fault, string warning)
    {
        ToolResult result = Plan(fault);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains(warning, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("design-band-spacing")]
    [InlineData("two-si-entries")]
    public void The_mode_is_not_feasible(string fault)
    {
        Plan(fault, "--worst-channel");

        Assert.Equal("MODE_NOT_FEASIBLE", (string?)Response["no-path"]?["no-path"]);
    }

    [Theory]
    [InlineData("back-to-back", "back to back")]
    [InlineData("hut-as-end-point", "make its Type ROADM")]
    public void The_error_names_the_cause(string fault, string words)
    {
        ToolResult result = Plan(fault);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    private ToolResult Plan(string fault, params string[] options)
    {
        string Input(string name) => Repository.File($"tests/Lumehop.Tests/Faults/gnpy/{fault}/{name}");

        string[] inputs = File.Exists(Input("network.xlsx"))
            ? ["--network", Input("network.xlsx")]
            : ["--network", Input("network.json"), "--traffic", Input("services.json")];
        string[] outputs = ["--out", _files.PathOf("plan.json"), "--gnpy-out", _files.PathOf("results.json")];
        return Tool.Run(["plan", "--quiet", "--iterations", "20", .. inputs, .. outputs, .. options]);
    }
}
