using System.Text.Json.Nodes;

namespace Lumehop.Tests.Faults;

/// <summary>Plans that once passed the checker on plant that does not exist, or on parts past their limits.</summary>
public sealed class PlantFaultTests : IDisposable
{
    private readonly Workspace _files = new();

    private static string OldPlan => Input("invented-amplifier/plan-0.1.0.json");

    private static string[] HutNetwork =>
        ["--network", Input("invented-amplifier/links.csv"), "--nodes", Input("invented-amplifier/nodes.csv")];

    private string Written => _files.PathOf("plan.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_long_span_from_a_listed_hut_stays_one_span()
    {
        ToolResult planned = Plan([.. HutNetwork, "--traffic", Input("invented-amplifier/traffic.csv")]);
        JsonNode route = Tool.Run(["qot", .. HutNetwork, "--path", "A,H,B", "--qot", "coherent", "--json"]).Json;

        Assert.Equal((0, ""), (planned.ExitCode, planned.Error));
        Assert.Contains("long-haul 400G", planned.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("assumed", planned.Out, StringComparison.Ordinal);
        Assert.Equal([80, 140], route["spans"]!.AsArray().Select(span => (double)span!["km"]!));
        JsonNode pluggable = route["modes"]!.AsArray().Single(mode => (string?)mode!["mode"] == "400G-63GBd")!;
        Assert.InRange((double)pluggable["bestMarginDb"]!, -3, -2);
    }

    [Fact]
    public void A_plan_of_the_first_rules_keeps_its_spans_and_warns()
    {
        ToolResult result = Tool.Run("check", OldPlan);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("each ends at a listed hut: 's2'", result.Error, StringComparison.Ordinal);
        Assert.Contains("1 amplifier site assumed, on 1 link: s2 (1)", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_same_plan_fails_the_current_rules()
    {
        JsonNode plan = JsonNode.Parse(File.ReadAllText(OldPlan))!;
        plan["rules"] = 2;

        JsonNode result = Tool.Run("check", _files.Write("claimed.json", plan.ToJsonString()), "--json").Json;

        Assert.Contains("quality", result["violations"]!.AsArray().Select(violation => (string?)violation!["kind"]));
    }

    [Fact]
    public void Growth_keeps_a_circuit_that_only_the_current_rules_fault()
    {
        ToolResult grown = Plan("--existing", OldPlan, "--traffic", _files.Write("more.csv", "id,from,to,gbps\nr,A,B,400\n"));

        Assert.Equal(0, grown.ExitCode);
        Assert.Contains("warning", grown.Error, StringComparison.Ordinal);
        Assert.Equal("q", Assert.Single(Lumehop.Formats.PlanFile.Read(Written).Problem.Waived));
        Assert.Equal(0, Tool.Run("check", Written).ExitCode);
    }

    [Fact]
    public void A_receiver_with_too_little_power_blocks_by_name()
    {
        ToolResult planned = PlanGnpy("no-receiver-power");

        Assert.Equal(3, planned.ExitCode);
        Assert.Contains("at 'trx B' (-49 dBm, and flex 400G needs -20 dBm)", planned.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("rx-channel-power-min", planned.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_receiver_that_states_no_limit_warns_and_the_checker_holds_one_that_does()
    {
        string library = File.ReadAllText(Input("no-receiver-power/eqpt_config.json"));
        string silent = _files.Write("library.json", library.Replace("rx-channel-power-min", "remark", StringComparison.Ordinal));

        ToolResult planned = PlanGnpy("no-receiver-power", "--equipment", silent);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(Written))!;
        plan["problem"]!["equipment"]!["coherent"]!["transceivers"]![0]!["modes"]![1]!["rxMinDbm"] = -20;
        ToolResult limited = Tool.Run("check", _files.Write("limited.json", plan.ToJsonString()));

        Assert.Equal(0, planned.ExitCode);
        Assert.Matches(@"implausibly low.*'1', lightpath 1 \(-49 dBm in mode '400G'\)", planned.Error);
        Assert.Matches(@"received power is -4[89].* dBm, and mode '400G' needs -20 dBm", limited.Out);
        Assert.Contains("NOT valid", limited.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void An_amplifier_above_its_greatest_gain_is_named_once_by_plan_and_by_check()
    {
        const string Warning = "'pAB' on link 'roadm A-roadm B' (line: 33.3 dB, at most 25 dB)";

        ToolResult planned = PlanGnpy("gain-above-maximum");

        Assert.Equal(0, planned.ExitCode);
        Assert.Equal(2, planned.Error.Split(Warning).Length);
        Assert.Contains(Warning, Tool.Run("check", Written).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_GNPy_fibre_is_still_split_in_the_plan_file()
    {
        string network = File.ReadAllText(Input("gain-above-maximum/network.json"));
        string longer = _files.Write("network.json", network.Replace("145", "270", StringComparison.Ordinal));
        (string traffic, string library) = (Input("gain-above-maximum/services.json"), Input("gain-above-maximum/eqpt_config.json"));

        ToolResult planned = Plan("--network", longer, "--traffic", traffic, "--equipment", library);

        foreach (string summary in (string[])[planned.Out, Tool.Run("check", Written).Out])
            Assert.Contains("2 amplifier sites assumed, on 1 link: roadm A-roadm B (2)", summary, StringComparison.Ordinal);
    }

    private static string Input(string path) => Repository.File($"tests/Lumehop.Tests/Faults/{path}");

    private ToolResult Plan(params string[] options) => Tool.Run(["plan", "--quiet", "--iterations", "50", "--out", Written, .. options]);

    private ToolResult PlanGnpy(string fault, params string[] options) =>
        Plan(["--network", Input($"{fault}/network.json"), "--traffic", Input($"{fault}/services.json"), .. options]);
}
