using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lumehop.Tests.Workbench;

public sealed partial class WhatIfTests : RouteTest
{
    [GeneratedRegex("""(?:'[^']*'|\\.|[^ '\\])+""", RegexOptions.None, matchTimeoutMilliseconds: -1)]
    private static partial Regex ShellWord { get; }

    [Theory]
    [InlineData("'kind':'groom'", 3, 0, "\"groom\": true")]
    [InlineData("'kind':'protect','protection':'link'", 2, 1, "no-disjoint-route")]
    [InlineData("'kind':'buy','candidate':{'from':'A','to':'B','kind':'fibre','price':'7'}", 3, 0, "A-B pair 2")]
    [InlineData("'kind':'cut','span':'A-C'", 3, 0, "\"avoid\"")]
    [InlineData("'kind':'cut','span':'C-D'", 2, 1, "no-route")]
    [InlineData("'kind':'retire','services':['ac']", 2, 0, "\"stock\"")]
    [InlineData("'kind':'reroute','services':['ac'],'avoid':['A-C']", 3, 0, "\"avoid\"")]
    [InlineData("'kind':'quote','request':{'from':'A','to':'D','gbps':100},'option':2", 4, 0, "quote-1")]
    public async Task A_what_if_is_a_scenario_that_its_command_repeats(string question, int served, int blocked, string inPlan)
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));

        JsonNode made = await AskAsync("ring", JsonNode.Parse($"{{'name':'made',{question}}}".Replace('\'', '"'))!);

        Assert.Equal((served, blocked), ((int)made["plan"]!["served"]!, (int)made["plan"]!["blocked"]!));
        Assert.Contains(inPlan, await RepeatAsync(made), StringComparison.Ordinal);
        Assert.NotNull((await Bench.GetAsync("scenarios/ring/comparisons/made"))["changeCost"]);
        Assert.Equal(200, (await Bench.SendAsync("GET", "scenarios/made/comparisons/ring/work-order.html")).Status);
    }

    [Fact]
    public async Task A_cut_tells_the_lost_from_those_that_lose_only_a_backup()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));

        JsonNode cut = await Bench.PostAsync("scenarios/ring/cuts", new { span = "A-C" });

        Assert.Equal(["ac"], Ring.Texts(cut["lost"]));
        Assert.Equal(["ab"], Ring.Texts(cut["exposed"]));
        Assert.Equal(100, (double)cut["lostGbps"]!);
    }

    [Fact]
    public async Task A_cut_of_part_of_a_counted_demand_moves_only_that_part()
    {
        (string, string) threeRoutes = ("l.csv", "from,to,km\nA,B,10\nA,C,10\nC,B,10\nA,D,900\nD,B,900\n");
        await Bench.CreateAsync("s", threeRoutes, ("t.csv", "id,from,to,count\nx,A,B,2\n"));
        await Bench.SetAsync("s", "wavelengths", 1);
        await Bench.PlanAsync("s");
        string lost = Assert.Single(Ring.Texts((await Bench.PostAsync("scenarios/s/cuts", new { span = "A-B" }))["lost"]));

        JsonNode made = await AskAsync("s", new { name = "made", kind = "cut", span = "A-B" });

        await RepeatAsync(made);
        JsonNode change = await Bench.GetAsync("scenarios/s/comparisons/made");
        Assert.Equal([lost], Ring.Texts(change["moved"], "id"));
        Assert.Single(change["unchanged"]!.AsArray());
        Assert.Empty((await Bench.PostAsync("scenarios/made/cuts", new { span = "A-B" }))["lost"]!.AsArray());
    }

    [Fact]
    public async Task Awkward_names_pass_through_a_reroute_and_its_command()
    {
        (string, string) links = ("l.csv", "from,to,km\nA,\"a,b\",1\n\"a,b\",B,1\nA,C,90\nC,D,90\nD,B,90\n");
        await Bench.CreateAsync("s", links, ("t.csv", "id,from,to,count\n\"it's, $x\",A,B,1\n"));
        await Bench.PlanAsync("s");

        (string[] services, string[] avoid) = (["it's, $x"], ["a,b"]);
        JsonNode made = await AskAsync("s", new { name = "made", kind = "reroute", services, avoid });

        await RepeatAsync(made);
        Assert.Equal(services, Ring.Texts((await Bench.GetAsync("scenarios/s/comparisons/made"))["moved"], "id"));
    }

    [Fact]
    public async Task A_live_network_can_buy_but_not_be_groomed_or_protected()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));
        await AskAsync("ring", new { name = "live", kind = "grow" });
        object candidate = new { from = "A", to = "B", kind = "fibre", price = "7" };

        JsonNode made = await AskAsync("live", new { name = "made", kind = "buy", candidate });

        Assert.Equal(7, (double)made["plan"]!["purchaseCost"]!);
        await RepeatAsync(made);
        (await Bench.SendAsync("POST", "scenarios/live/what-ifs", new { name = "x", kind = "groom" })).Refused(409);
        (await Bench.SendAsync("POST", "scenarios/live/what-ifs", new { name = "x", kind = "protect", protection = "link" })).Refused(409);
    }

    [Fact]
    public async Task A_copy_plans_alike_and_a_command_does_not_outlive_its_plan()
    {
        JsonNode ring = await Bench.PlanAsync(await Ring.AddAsync(Bench));
        await AskAsync("ring", new { name = "copy", kind = "copy" });
        Assert.Equal($"{ring["plan"]}", $"{(await Bench.PlanAsync("copy"))["plan"]}");

        await AskAsync("ring", new { name = "quoted", kind = "quote", request = Ring.Request });
        Assert.Equal("lumehop check live.json", (string?)(await Bench.SetAsync("quoted", "existing", "live.json"))["command"]);
    }

    [Fact]
    public async Task A_year_of_a_roadmap_is_a_scenario_and_every_export_downloads()
    {
        await Bench.CreateAsync("s", Ring.Links, ("t.csv", "year,from,to,gbps\n2030,A,C,100\n2031,A,D,400\n"));
        await Bench.PlanAsync("s");
        Assert.Equal(["2030", "2031"], Ring.Texts((await Bench.PlanAsync("s", "roadmap"))["roadmap"]!["years"]));

        JsonNode year = await AskAsync("s", new { name = "made", kind = "year", year = 2030 });

        Assert.Equal(1, (int)year["plan"]!["served"]!);
        await RepeatAsync(year, RoadmapFolder.PlanName(2030));
        string[] exports = Ring.Texts(await Bench.GetAsync("scenarios/s/exports"), "name");
        Assert.Superset(new HashSet<string> { "bill.csv", "report.xlsx", "gnpy.json", RoadmapFolder.Page }, exports.ToHashSet());
        foreach (string route in exports.Select(name => $"exports/{name}").Concat(["report", "comparisons/made/work-order.xlsx"]))
            Assert.True(await Bench.SendAsync("GET", $"scenarios/s/{route}") is { Status: 200, Bytes.Length: > 0 }, route);
    }

    private async Task<JsonNode> AskAsync(string id, object question) =>
        await Bench.SettledAsync($"{(await Bench.PostAsync($"scenarios/{id}/what-ifs", question))["id"]}");

    /// <summary>Runs the scenario's command on its folder's files, and requires the same plan.</summary>
    /// <param name="file">The plan's name, if the command writes a folder.</param>
    private async Task<string> RepeatAsync(JsonNode scenario, string file = "")
    {
        string Unquoted(Match word) => string.Join('\'', word.Value.Split(@"\'").Select(part => part.Trim('\'')));
        string InFolder(string word) => Path.Combine($"{scenario["folder"]}", word) is var path && File.Exists(path) ? path : word;
        string[] words = [.. ShellWord.Matches($"{scenario["command"]}").Select(Unquoted).Select(InFolder)];
        string output = Path.Combine(Bench.Outside, "repeated");

        ToolResult result = Tool.Run([.. words[1..^1], output]);

        Assert.True(result.ExitCode is 0 or 3, result.Error);
        Reply plan = await Bench.SendAsync("GET", $"scenarios/{scenario["id"]}/exports/plan.json");
        Assert.Equal(plan.Bytes, await File.ReadAllBytesAsync(Path.Combine(output, file), Cancellation));
        return plan.Text;
    }
}
