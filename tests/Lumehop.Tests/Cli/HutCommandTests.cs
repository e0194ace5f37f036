using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class HutCommandTests : IDisposable
{
    private const string TwoPairs = "id,from,to,km,pair\nold1,A,H,80,old\nnew1,A,H,80,new\nnew2,H,B,80,new\nold2,H,B,80,old\n";
    private const string Line = "id,from,to,km\na,A,H,80\nb,H,B,80\nc,B,G,80\nd,G,C,80\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_hut_cannot_move_light_to_the_pair_that_is_free()
    {
        string Input(string name) => Repository.File($"tests/Lumehop.Tests/Faults/hut-switches/{name}.csv");

        ToolResult result = Plan("--network", Input("links"), "--nodes", Input("nodes"), "--traffic", Input("traffic"));

        Assert.Empty(Written()["connections"]!.AsArray());
        Assert.Equal("q", (string?)Assert.Single(Written()["blocked"]!.AsArray())!["id"]);
        Assert.Contains("paired in the order listed", result.Error);
    }

    [Fact]
    public void Named_pairs_need_no_warning_and_the_plan_lists_every_span()
    {
        ToolResult result = Plan([.. Network(TwoPairs), .. Traffic("from,to,count,via\nA,B,1,old2\n")]);

        Assert.Equal(["old1", "old2"], LinksOf(0));
        Assert.DoesNotContain("order listed", result.Error);
        Assert.Equal("old", (string?)Written()["problem"]!["network"]!["links"]![0]!["pair"]);
    }

    [Fact]
    public void A_span_with_no_partner_ends_at_the_hut()
    {
        ToolResult result = Plan([.. Network("id,from,to,km\na,A,H,80\nb,H,B,80\nspur,H,C,80\n"), .. Traffic("from,to,count\nA,C,1\n")]);

        Assert.Contains("needs a ROADM", result.Error);
        Assert.Contains("no partner at H", (string?)Assert.Single(Written()["blocked"]!.AsArray())!["cure"]);
    }

    [Fact]
    public void A_change_of_pair_fails_the_check_unless_the_plan_is_of_the_first_rules()
    {
        Plan([.. Network(TwoPairs), .. Traffic("from,to,count,via\nA,B,1,old2\n"), "--qot", "ideal"]);
        JsonNode plan = Written();
        plan["connections"]![0]!["lightpaths"]![0]!["links"]![0] = "new1";

        ToolResult now = Tool.Run("check", _files.Write("now.json", plan.ToJsonString()));
        plan.AsObject().Remove("rules");
        plan.AsObject().Remove("bounds");
        ToolResult then = Tool.Run("check", _files.Write("then.json", plan.ToJsonString()));

        Assert.NotEqual(0, now.ExitCode);
        Assert.Equal(0, then.ExitCode);
        Assert.All([now, then], result => Assert.Contains("changes fibre pair", result.Out + result.Error));
    }

    [Theory]
    [InlineData("A,B,C")]
    [InlineData("A,H,B,C")]
    [InlineData("A,H,B,G,C")]
    public void A_path_may_name_huts_or_leave_them_out(string path)
    {
        ToolResult result = Tool.Run(["qot", .. Network(Line), "--path", path, "--json"]);

        Assert.Equal(["a", "b", "c", "d"], result.Json["links"]!.AsArray().Select(link => (string?)link));
    }

    [Fact]
    public void A_path_may_not_turn_off_at_a_hut()
    {
        ToolResult result = Tool.Run(["qot", .. Network("from,to,km\nA,H,80\nH,B,80\nH,C,80\n"), "--path", "A,H,C"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("a hut cannot switch light", result.Error);
    }

    [Theory]
    [InlineData(Line, "A|B|C,", "a b c d")]
    [InlineData(Line, "A|H|B|C,", "a b c d")]
    [InlineData(TwoPairs, "A|B,new2", "new1 new2")]
    [InlineData(TwoPairs, "A|H|B,old1|old2", "old1 old2")]
    public void A_live_circuit_may_name_huts_or_leave_them_out(string links, string route, string spans)
    {
        Grow(links, route, "from,to,count\nB,A,1\n");

        Assert.Equal(spans.Split(' '), LinksOf(0));
    }

    [Fact]
    public void A_live_circuit_must_say_which_of_two_pairs_it_takes()
    {
        ToolResult result = Grow(TwoPairs, "A|B,", "from,to,count\nB,A,1\n");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Several sections lead from 'A' to 'B'", result.Error);
    }

    [Fact]
    public void A_live_circuit_that_changes_pair_is_kept_and_no_new_one_follows_it()
    {
        ToolResult result = Grow(TwoPairs, "A|H|B,old1|new2", "from,to,count\nA,B,7\n", "--qot", "ideal", "--wavelengths", "4");

        Assert.Contains("changes fibre pair", result.Out + result.Error);
        Assert.Equal(["old1", "new2"], LinksOf(0));
        Assert.Single(Written()["blocked"]!.AsArray());
    }

    private string[] Network(string links)
    {
        IEnumerable<string> rows = ((string[])["A", "B", "C", "G", "H"])
            .Where(node => links.Contains(node, StringComparison.Ordinal))
            .Select(node => $"{node},{(node is "G" or "H" ? "ila" : "roadm")}\n");
        return ["--network", _files.Write("links.csv", links), "--nodes", _files.Write("nodes.csv", "name,type\n" + string.Concat(rows))];
    }

    private string[] Traffic(string text) => ["--traffic", _files.Write("traffic.csv", text)];

    private ToolResult Plan(params string[] options) =>
        Tool.Run(["plan", .. options, "--iterations", "100", "--out", _files.PathOf("plan.json")]);

    private ToolResult Grow(string links, string route, string traffic, params string[] options)
    {
        string live = _files.Write("live.csv", $"id,route,links,channel\nlive,{route},1\n");
        return Plan([.. Network(links), .. Traffic(traffic), "--existing", live, .. options]);
    }

    private JsonNode Written() => JsonNode.Parse(File.ReadAllText(_files.PathOf("plan.json")))!;

    private IEnumerable<string?> LinksOf(int connection) =>
        Written()["connections"]![connection]!["lightpaths"]![0]!["links"]!.AsArray().Select(link => (string?)link);
}
