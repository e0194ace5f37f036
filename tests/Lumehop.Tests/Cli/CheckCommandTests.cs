using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class CheckCommandTests : IDisposable
{
    private readonly Workspace _files = new();
    private readonly JsonObject _plan;

    public CheckCommandTests()
    {
        Tool.Run(_files.Plan("--out", _files.PathOf("plan.json")));
        _plan = JsonNode.Parse(File.ReadAllText(_files.PathOf("plan.json")))!.AsObject();
    }

    private IEnumerable<JsonObject> Lightpaths => _plan["connections"]!.AsArray()
        .SelectMany(connection => connection!["lightpaths"]!.AsArray())
        .Select(path => path!.AsObject());

    private string Scored => _files.PathOf("scored.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_clash_exits_1_and_nothing_is_written()
    {
        foreach (JsonObject lightpath in Lightpaths)
            lightpath["wavelength"] = 1;

        (ToolResult text, ToolResult json) = (Check("--out", Scored), Check("--json"));

        Assert.Equal((1, 1, false), (text.ExitCode, json.ExitCode, File.Exists(Scored)));
        Assert.Contains("clash: ", text.Out, StringComparison.Ordinal);
        Assert.False((bool)json.Json["valid"]!);
        Assert.Contains("clash", json.Json["violations"]!.AsArray().Select(violation => (string?)violation!["kind"]));
    }

    [Fact]
    public void A_plan_with_only_routes_and_channels_is_scored()
    {
        string connections = _plan["connections"]!.ToJsonString();
        _plan.Remove("summary");
        foreach (JsonObject lightpath in Lightpaths)
            lightpath.Remove("qDb");

        ToolResult result = Check("--json", "--out", Scored);

        Assert.Equal((0, 3), (result.ExitCode, (int)result.Json["summary"]!["served"]!));
        Assert.Equal(connections, JsonNode.Parse(File.ReadAllText(Scored))!["connections"]!.ToJsonString());
    }

    [Fact]
    public void A_file_that_is_no_plan_exits_2() => Assert.Equal(2, Tool.Run("check", _files.Links).ExitCode);

    private ToolResult Check(params string[] options) => Tool.Run(["check", _files.Write("edited.json", _plan.ToJsonString()), .. options]);
}
