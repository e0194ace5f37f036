using System.Text.Json.Nodes;
using Lumehop.Formats;
using Lumehop.Tests.Formats.Networks;

namespace Lumehop.Tests.Workbench;

public sealed class EditingTests : RouteTest
{
    private const string Gml = """
        graph [ node [ id 0 label "A" Latitude 48 Longitude 2 ] node [ id 1 label "B" Latitude 49 Longitude 3 ] edge [ source 0 target 1 ] ]
        """;

    private const string Sndlib = """
        ?SNDlib native format; type: network; version: 1.0
        NODES ( A ( 2 48 ) B ( 3 49 ) )
        LINKS ( L1 ( A B ) 0 0 0 0 ( ) )
        DEMANDS ( D1 ( A B ) 1 2 UNLIMITED )
        """;

    [Theory]
    [InlineData("name,lat,lon\nA,48,2\n", "nodes")]
    [InlineData("from,to,gbps\nA,B,100\n", "traffic")]
    [InlineData(",A,B\nA,0,1\nB,1,0\n", "traffic")]
    [InlineData("from,to,kind,price\nA,B,fibre,1\n", "candidates")]
    [InlineData("node,part,quantity\nA,transceiver,1\n", "stock")]
    [InlineData("""{"prices": {"currency": "EUR"}}""", "equipment")]
    [InlineData(Gml, "network")]
    public async Task A_file_gets_its_role_from_its_content(string text, string role)
    {
        await Bench.CreateAsync("s", Ring.Links, ("dropped", text));

        Assert.Equal("dropped", (string?)(await Bench.GetAsync("scenarios/s"))["options"]![role]);
    }

    [Theory]
    [InlineData("map.kml")]
    [InlineData("map.kmz")]
    [InlineData("ofds.json")]
    [InlineData("spans.geojson")]
    [InlineData("counts.txt")]
    [InlineData("src-dst.json")]
    [InlineData("fibres.csv")]
    [InlineData("topology-bench.xlsx")]
    public async Task A_map_or_another_tools_network_replaces_the_network(string name)
    {
        byte[] bytes = name == "map.kmz" ? Loaded.Zip(("doc.kml", Loaded.Sample("map.kml"))) : Loaded.Sample(name);
        await Bench.CreateAsync("s", Ring.Links);

        await Bench.ChangeAsync("PUT", "s", "/files/dropped", bytes);

        Assert.Equal("dropped", (string?)(await Bench.GetAsync("scenarios/s"))["options"]!["network"]);
    }

    [Fact]
    public async Task A_file_that_is_sent_again_keeps_its_role_and_leaves_no_copies()
    {
        await Bench.CreateAsync("s");
        await Bench.ChangeAsync("PUT", "s", "/files/x.csv?role=regenerators", "A,1"u8.ToArray());
        await Bench.UploadAsync("s", "x.csv", "A,2"u8.ToArray());

        JsonNode file = Assert.Single((await Bench.UploadAsync("s", "x.csv", "A,3"u8.ToArray()))["files"]!.AsArray())!;

        Assert.Equal("regenerators", (string?)file["role"]);
        Assert.Equal("A,3", (await Bench.SendAsync("GET", $"scenarios/s/files/{file["name"]}")).Text);
    }

    [Fact]
    public async Task An_error_names_its_row_and_an_edit_cures_it_until_it_is_undone()
    {
        await Bench.CreateAsync("s", ("n.gml", Gml), ("t.csv", "from,to,count\nA,B,1\nA,X,1\n"));
        JsonNode error = Assert.Single(await ErrorsAsync())!;
        Assert.Equal(("t.csv", 3), ((string?)error["file"], (int?)error["line"]));

        await EditAsync(Add("sites", ("name", "X"), ("lat", "47"), ("lon", "1")), Add("spans", ("from", "B"), ("to", "X"), ("km", "9")));
        Assert.Empty(await ErrorsAsync());

        await Bench.ChangeAsync("POST", "s", "/undo");
        Assert.Single(await ErrorsAsync());
        await Bench.ChangeAsync("POST", "s", "/redo");
        Assert.Empty(await ErrorsAsync());
    }

    [Fact]
    public async Task An_unknown_heading_can_be_explained()
    {
        await Bench.CreateAsync("s", ("l.csv", "from,to,Strecke\nA,B,120\n"));
        Assert.NotEmpty(await ErrorsAsync());

        await Bench.ChangeAsync("POST", "s", "/headings", new { heading = "Strecke", means = "km" });

        Assert.Equal(120, (await ProblemAsync()).Network.Links[0].LengthKm);
    }

    [Fact]
    public async Task Edits_to_the_carriers_workbook_change_only_their_cells()
    {
        await Bench.PostAsync("scenarios", new { name = "s", example = "carrier" });
        string before = await StatementAsync();
        Problem problem = await ProblemAsync();

        await EditAsync(Set("services", 0, "id", "renamed"), Set("sites", 0, "name", problem.Network.Nodes[0].Name));
        await EditAsync(Set("prices", 0, "price", "CHF"));

        string after = (await StatementAsync()).Replace("CHF", "EUR", StringComparison.Ordinal);
        Assert.NotEqual(before, after);
        Assert.Equal(before, after.Replace("renamed", problem.Demands[0].Id, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Decimal_commas_keep_their_values()
    {
        await Bench.CreateAsync("s", ("l.csv", "from;to;km\nA;B;100,5\nB;C;1.200\n"));

        await EditAsync(Set("spans", 0, "km", "99,5"));

        Assert.Equal([99.5, 1200], (await ProblemAsync()).Network.Links.Select(link => link.LengthKm));
        JsonNode error = (await Bench.ChangeAsync("POST", "s", "/edits", new[] { Set("spans", 0, "km", "99.5") })).Refused(422);
        Assert.Equal(3, (int?)error["line"]);
    }

    [Fact]
    public async Task A_matrix_becomes_a_list_with_its_scale_applied_once()
    {
        await Bench.CreateAsync("s", Ring.Links, ("m.csv", ",A,B\nA,0,1\nB,2,0\n"));
        await Bench.SetAsync("s", "traffic-scale", 3);

        await EditAsync(Set("services", 0, "count", "1"));

        Assert.Equal([1, 6], (await ProblemAsync()).Demands.Select(demand => demand.Count));
    }

    [Fact]
    public async Task A_removal_leaves_other_rows_their_ids()
    {
        await Bench.CreateAsync("s", ("l.csv", "from,to,km\nA,B,1\nA,B,2\n"), ("t.csv", "from,to,count\nA,B,1\nB,A,2\n"));

        await EditAsync(Remove("services", 0), Remove("spans", 0));

        Problem problem = await ProblemAsync();
        Assert.Equal(("d2", "A-B#2"), (Assert.Single(problem.Demands).Id, Assert.Single(problem.Network.Links).Id));
    }

    [Fact]
    public async Task Removing_the_last_service_does_not_bring_back_those_of_the_network_file()
    {
        await Bench.CreateAsync("s", ("n.txt", Sndlib));
        await EditAsync(Set("services", 0, "count", "5"));

        await EditAsync(Remove("services", 0));

        Assert.Empty((await ProblemAsync()).Demands);
    }

    [Fact]
    public async Task Awkward_names_stay_text()
    {
        string[] names = ["=1+1", "<b>", "a,b", "it's", "Orléans", "# hash", "// slashes", "say \"x\""];
        await Bench.CreateAsync("s", ("l.csv", "from,to,km\nA,B,1\n"));

        await EditAsync([.. names.Select(name => Add("spans", ("from", name), ("to", "A"), ("km", "1")))]);
        await EditAsync(Set("sites", 0, "regenerate", "no"));

        Assert.Equal(names, (await ProblemAsync()).Network.Links.Skip(1).Select(link => link.From));
        Assert.Contains("\n'=1+1,", (await Bench.SendAsync("GET", "scenarios/s/files/links.csv")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_edit_that_would_lose_what_gnpy_files_say_is_refused()
    {
        string[] files = Directory.GetFiles(Repository.File("examples/gnpy"), "*.json");
        await Bench.CreateAsync("s", [.. files.Select(file => (Path.GetFileName(file), File.ReadAllText(file)))]);
        Assert.Equal(3, (await ProblemAsync()).Demands.Length);
        object[] edits = [Set("spans", 0, "km", "1")];

        (await Bench.ChangeAsync("POST", "s", "/edits", edits)).Refused(409);

        await EditAsync(Add("stock", ("node", "nowhere")));
        Assert.NotEmpty(await ErrorsAsync());
        (await Bench.ChangeAsync("POST", "s", "/edits", edits)).Refused(409);
    }

    [Fact]
    public async Task A_plan_can_be_uploaded_and_extended()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));
        await Bench.CreateAsync("s", ("plan.json", (await Bench.SendAsync("GET", "scenarios/ring/exports/plan.json")).Text));
        Assert.NotEmpty((await Bench.PostAsync("scenarios/s/quotes", Ring.Request))["options"]!.AsArray());

        await EditAsync(
            Add("sites", ("name", "E")),
            Add("spans", ("from", "D"), ("to", "E"), ("km", "10")),
            Add("services", ("from", "A"), ("to", "E"), ("gbps", "100")),
            Add("candidates", ("from", "A"), ("to", "B"), ("kind", "fibre"), ("price", "1000000")));
        await Bench.PlanAsync("s");

        JsonNode change = await Bench.GetAsync("scenarios/ring/comparisons/s");
        Assert.Equal(["D-E"], Ring.Texts(change["linksAdded"]));
        Assert.Equal(["E"], Ring.Texts(change["added"], "to"));
        Assert.Empty(change["moved"]!.AsArray());
    }

    private static object Set(string table, int row, string column, string text) =>
        new { table, row, cells = new Dictionary<string, string> { [column] = text } };

    private static object Add(string table, params (string Column, string Text)[] cells) => new { table, cells = cells.ToDictionary() };

    private static object Remove(string table, int row) => new { table, row, remove = true };

    private async Task<JsonNode> EditAsync(params object[] edits) => (await Bench.ChangeAsync("POST", "s", "/edits", edits)).Json;

    private async Task<JsonArray> ErrorsAsync() => (await Bench.GetAsync("scenarios/s/inputs"))["errors"]!.AsArray();

    private async Task<string> StatementAsync() => PlanFile.ToJson(new Plan(await ProblemAsync(), [], []));

    /// <summary>As the command line reads it from the scenario's folder.</summary>
    private async Task<Problem> ProblemAsync()
    {
        JsonObject options = (await Bench.GetAsync("scenarios/s"))["options"]!.AsObject();
        Dictionary<string, string?> words = options.ToDictionary(option => option.Key, option => (string?)option.Value);
        Stream Open(string name) => File.OpenRead(Path.Combine(Bench.Folder, "s", name));
        return ProblemLoader.Load(new Lumehop.Cli.Options.PlanOptionParser().Parse(words, Open).Inputs).Problem;
    }
}
