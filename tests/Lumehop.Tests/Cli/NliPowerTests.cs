using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class NliPowerTests : IDisposable
{
    private readonly Workspace _files = new();

    private string Links => _files.Write("links.csv", "from,to,km\nA,B,900\nB,C,900\n");

    private string Traffic => _files.Write("traffic.csv", "from,to,gbps\nA,C,100\n");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_new_plan_takes_total_power_which_gives_less_than_signal_power()
    {
        JsonNode total = Plan("total.json", "--network", Links), signal = Plan("signal.json", "--network", Links, "--nli-power", "signal");

        Assert.Equal(("total", "signal"), (PowerOf(total), PowerOf(signal)));
        Assert.InRange(GsnrOf(signal) - GsnrOf(total), 0.02, 0.3);
    }

    [Fact]
    public void A_plan_that_states_no_convention_is_signal_and_growth_keeps_it()
    {
        JsonNode plan = Plan("old.json", "--network", Links, "--nli-power", "signal");
        plan["problem"]!["equipment"]!["coherent"]!.AsObject().Remove("nliPower");
        string old = _files.Write("old.json", plan.ToJsonString());

        Assert.Equal(0, Tool.Run("check", old).ExitCode);
        Assert.Equal("signal", PowerOf(Plan("grown.json", "--existing", old)));
        Assert.Equal("signal", PowerOf(Plan("equipped.json", "--existing", old, "--equipment", _files.Write("parts.json", "{}"))));
        Assert.Equal("total", PowerOf(Plan("changed.json", "--existing", old, "--nli-power", "total")));
    }

    [Fact]
    public void Another_model_refuses_the_option()
    {
        ToolResult refused = Tool.Run("qot", "--network", Links, "--path", "A,B", "--qot", "ook", "--nli-power", "total");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("Only the coherent model uses it", refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_loss_table_that_lacks_a_channel_is_refused_by_name()
    {
        string table = """[{"thz": 193, "dbPerKm": 0.2}, {"thz": 197, "dbPerKm": 0.21}]""";
        string parts = _files.Write("parts.json", """{"coherent": {"fibres": [{"name": "short", "lossTable": """ + table + "}]}}");

        ToolResult refused = Tool.Run("plan", "--network", Links, "--traffic", Traffic, "--equipment", parts);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("The loss table of a 'short' fibre runs from 193 to 197 THz", refused.Error, StringComparison.Ordinal);
    }

    private static string? PowerOf(JsonNode plan) => (string?)plan["problem"]!["equipment"]!["coherent"]!["nliPower"];

    private static double GsnrOf(JsonNode plan) => (double)plan["connections"]![0]!["lightpaths"]![0]!["gsnrDb"]!;

    private JsonNode Plan(string name, params string[] options)
    {
        string file = _files.Write(name, "");
        ToolResult planned = Tool.Run(["plan", "--traffic", Traffic, "--out", file, .. options]);
        Assert.True(planned.ExitCode == 0, planned.Error);
        return JsonNode.Parse(File.ReadAllText(file))!;
    }
}
