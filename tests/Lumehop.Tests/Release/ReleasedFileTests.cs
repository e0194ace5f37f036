using System.Text.Json.Nodes;
using Lumehop.Formats;

namespace Lumehop.Tests.Release;

public sealed class ReleasedFileTests : IDisposable
{
    private readonly Workspace _files = new();

    public static TheoryData<string> Plans { get; } = ["fixed-grid", "coherent", "gnpy", "protected", "grown", "blocked"];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_plan_loses_nothing_when_it_is_read_and_written(string name)
    {
        string written = PlanFile.ToJson(PlanFile.Read(Released.Plan(name)));

        AssertKept(Parse(Released.Plan(name)), JsonNode.Parse(written));
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_plan_fits_the_schema(string name) => Assert.True(JsonFile.Fits("plan", File.ReadAllText(Released.Plan(name))));

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_plan_passes_the_check_with_the_same_summary(string name)
    {
        Succeed("check", Released.Plan(name), "--out", _files.PathOf("checked.json"));

        AssertKept(Parse(Released.Plan(name))["summary"], Parse(_files.PathOf("checked.json"))["summary"]);
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_plan_gives_every_report(string name)
    {
        string plan = Released.Plan(name);
        string node = PlanFile.Read(plan).Connections[0].From;

        foreach (string report in (string[])["plan.html", "plan.csv", "plan.svg"])
        {
            Succeed("report", plan, "--out", _files.PathOf(report));
            Assert.Contains(node, File.ReadAllText(_files.PathOf(report)), StringComparison.Ordinal);
        }

        Succeed("report", plan, "--out", _files.PathOf("plan.xlsx"));
        Succeed("failures", plan);
        Assert.Contains(node, Succeed("bom", plan).Out, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_plan_grows_and_its_connections_do_not_move(string name)
    {
        Plan released = PlanFile.Read(Released.Plan(name));
        string ends = $"{released.Connections[0].From},{released.Connections[0].To}";
        bool isCoherent = released.Problem.Settings.Qot == QotModel.Coherent;
        string traffic = _files.Write("more.csv", isCoherent ? $"from,to,gbps\n{ends},100" : $"from,to,count\n{ends},1");
        string output = _files.PathOf("grown.json");

        ToolResult result = Tool.Run("plan", "--existing", Released.Plan(name), "--traffic", traffic, "--out", output);

        Assert.True(result.ExitCode is 0 or 3, result.Error);
        Plan grown = Planned.Valid(PlanFile.Read(output));
        Assert.Subset(Planned.Layout(grown).ToHashSet(), Planned.Layout(released).ToHashSet());
        if (name != "blocked")
            Assert.Equal(released.Summary!.Served + 1, grown.Summary!.Served);
    }

    [Fact]
    public void The_equipment_file_loses_nothing_when_it_is_read_and_written()
    {
        string file = Released.File("equipment.json");

        AssertKept(Parse(file), JsonNode.Parse(EquipmentFile.ToJson(EquipmentFile.Read(file))));
        Assert.True(JsonFile.Fits("equipment", File.ReadAllText(file)));
    }

    [Fact]
    public void The_study_runs_and_its_results_keep_their_columns()
    {
        Succeed("study", Released.File("study.json"), "--out", _files.PathOf("out"));

        string[] rows = File.ReadAllLines(_files.PathOf("out/results.csv"));
        string[] released = File.ReadAllLines(Released.File("study-columns.csv"))[0].Split(',');
        Assert.Equal(released, rows[0].Split(',').Intersect(released));
        Assert.Equal(4, rows.Length - 1);
    }

    private static JsonNode Parse(string file) => JsonNode.Parse(File.ReadAllText(file))!;

    private static ToolResult Succeed(params string[] args)
    {
        ToolResult result = Tool.Run(args);
        Assert.True(result.ExitCode == 0, result.Out + result.Error);
        return result;
    }

    /// <summary>Every released value must be there. A later version may add members to an object.</summary>
    private static void AssertKept(JsonNode? released, JsonNode? current)
    {
        switch (released, current)
        {
            case (JsonObject members, JsonObject currentMembers):
                foreach ((string key, JsonNode? value) in members)
                {
                    Assert.True(currentMembers.ContainsKey(key), $"{members.GetPath()}.{key} was lost.");
                    AssertKept(value, currentMembers[key]);
                }

                break;
            case (JsonArray items, JsonArray currentItems) when items.Count == currentItems.Count:
                foreach ((JsonNode? item, JsonNode? currentItem) in items.Zip(currentItems))
                    AssertKept(item, currentItem);
                break;
            default:
                Assert.True(JsonNode.DeepEquals(released, current), $"{released?.GetPath()} was {released}, and is now {current}.");
                break;
        }
    }
}
