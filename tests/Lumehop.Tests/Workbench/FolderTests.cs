using System.Text.Json.Nodes;
using Lumehop.Cli.Options;
using Lumehop.Formats;
using Lumehop.Workbench;

namespace Lumehop.Tests.Workbench;

/// <summary>What is kept in the workbench's folder, and that nothing outside it is touched.</summary>
public sealed class FolderTests : RouteTest
{
    private const string Private = "from,to,km\nPrivate,Data,1\n";

    private string OutsideFile => Path.Combine(Bench.Outside, "outside.csv");

    [Fact]
    public async Task A_restart_keeps_the_plan_and_the_steps_to_undo()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));
        JsonNode before = await Bench.SetAsync("ring", "seed", 2);

        await Bench.RestartAsync();

        before["job"] = null;
        Assert.Equal(before.ToJsonString(), (await Bench.GetAsync("scenarios/ring")).ToJsonString());
        Assert.True((bool)(await Bench.ChangeAsync("POST", "ring", "/undo")).Json["plan"]!["isCurrent"]!);
    }

    [Fact]
    public async Task A_change_must_name_the_latest_revision()
    {
        string stale = await Bench.RevisionAsync(await Ring.AddAsync(Bench));
        string latest = $"{(await Bench.SetAsync("ring", "seed", 2))["revision"]}";
        (string Method, string Route, object? Body)[] changes =
        [
            ("PATCH", "", new { name = "x" }),
            ("DELETE", "", null),
            ("POST", "/undo", null),
            ("POST", "/redo", null),
            ("POST", "/edits", Array.Empty<object>()),
            ("POST", "/headings", new { heading = "x", means = "km" }),
            ("PUT", "/files/x.csv", "x"u8.ToArray()),
            ("DELETE", "/files/links.csv", null),
        ];

        foreach ((string method, string route, object? body) in changes)
        {
            (await Bench.SendAsync(method, $"scenarios/ring{route}", body)).Refused(428);
            (await Bench.SendAsync(method, $"scenarios/ring{route}", body, stale)).Refused(412);
        }

        Task<Reply> Seed(int seed) => Bench.SendAsync("PATCH", "scenarios/ring", new { options = new { seed } }, latest);
        Reply[] rivals = await Task.WhenAll(Enumerable.Range(3, 4).Select(Seed));
        Assert.Equal([200, 412, 412, 412], rivals.Select(reply => reply.Status).Order());
    }

    [Fact]
    public async Task An_edit_on_disk_makes_the_plan_stale_and_stops_its_answers()
    {
        string revision = $"{(await Bench.PlanAsync(await Ring.AddAsync(Bench)))["revision"]}";

        await File.AppendAllTextAsync(PathOf("links.csv"), "A,D,10\n", Cancellation);

        Assert.NotEqual(revision, await Bench.RevisionAsync("ring"));
        (await Bench.SendAsync("POST", "scenarios/ring/quotes", Ring.Request)).Refused(409);
        (await Bench.SendAsync("GET", "scenarios/ring/exports/bill.csv")).Refused(409);
    }

    [Fact]
    public async Task A_removed_scenario_is_only_moved_aside()
    {
        Assert.Equal(204, (await Bench.ChangeAsync("DELETE", await Ring.AddAsync(Bench), "")).Status);

        await Bench.RestartAsync();

        Assert.Empty((await Bench.GetAsync("scenarios")).AsArray());
        Assert.True(File.Exists(Path.Combine(Bench.Folder, ".removed", "ring", "links.csv")));
    }

    [Fact]
    public async Task A_long_name_that_is_replaced_survives_a_restart()
    {
        string name = "a.".PadRight(WorkbenchLimits.NameLength, 'x');
        await Bench.CreateAsync("ring", (name, Ring.Links.Text), (name, Ring.Links.Text));

        await Bench.RestartAsync();

        Assert.Empty((await Bench.GetAsync("scenarios/ring/inputs"))["errors"]!.AsArray());
    }

    [Fact]
    public void One_workbench_at_a_time_has_a_folder() =>
        Assert.Throws<InputException>(() => new WorkbenchServer(Bench.Folder, new PlanOptionParser()));

    [Fact]
    public async Task Names_cannot_lead_out_of_the_folder()
    {
        Assert.Equal("up", await Bench.CreateAsync("../../up"));
        foreach (string name in new[] { "..%2F..%2Fx.csv", "..%5Cx.csv", "a%5Cb.csv", ".lock", "-x", "C:x", "NUL.csv" })
            (await Bench.ChangeAsync("PUT", "up", $"/files/{name}", "x"u8.ToArray())).Refused(422);

        JsonNode scenario = await Bench.UploadAsync("up", "scenario.json", "{}"u8.ToArray());

        Assert.Equal(["live-scenario.json"], Ring.Texts(scenario["files"], "name"));
        Assert.Equal([Bench.Folder], Directory.GetFileSystemEntries(Bench.Outside));
    }

    [Fact]
    public async Task Options_name_only_the_files_of_the_scenario()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));
        await Bench.PostAsync("scenarios/ring/what-ifs", new { name = "grown", kind = "grow" });
        await File.WriteAllTextAsync(OutsideFile, "id\nac\n", Cancellation);
        IEnumerable<JsonNode?> options = (await Bench.GetAsync("options")).AsArray().Where(option => $"{option!["kind"]}" == "file");
        Assert.NotEmpty(options);

        foreach (string path in new[] { OutsideFile, "../../outside.csv" })
        {
            foreach (JsonNode? option in options)
            {
                object change = new { options = new Dictionary<string, string> { [$"{option!["name"]}"] = path } };
                (await Bench.ChangeAsync("PATCH", "grown", "", change)).Refused(422);
            }

            await Bench.SetAsync("grown", "retire", path);
            Assert.Equal([path], Ring.Texts((await Bench.GetAsync("scenarios/grown/inputs"))["errors"], "file"));
        }
    }

    [Fact]
    public async Task A_library_reads_only_the_files_of_the_scenario()
    {
        const string Config = """{"nf_ripple": [0], "gain_ripple": [0], "dgt": [1]}""";
        string outside = Path.Combine(Bench.Outside, "amplifier.json");
        await File.WriteAllTextAsync(outside, Config, Cancellation);
        async Task<JsonArray> ErrorsAsync(string named)
        {
            JsonNode library = JsonNode.Parse(await File.ReadAllTextAsync(Repository.File("examples/gnpy/eqpt_config.json")))!;
            library["Edfa"]![0]!["default_config_from_json"] = named;
            string id = await Bench.CreateAsync("g", Ring.Links, ("library.json", library.ToJsonString()), ("own.json", Config));
            return (await Bench.GetAsync($"scenarios/{id}/inputs"))["errors"]!.AsArray();
        }

        Assert.Empty(await ErrorsAsync("own.json"));
        Assert.NotEmpty(await ErrorsAsync(outside));
        Assert.NotEmpty(await ErrorsAsync("../../amplifier.json"));
    }

    [Fact]
    public async Task A_symbolic_link_is_neither_read_nor_written()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need a privilege.");
        await Ring.AddAsync(Bench);
        await File.WriteAllTextAsync(OutsideFile, Private, Cancellation);

        File.CreateSymbolicLink(PathOf("plan.json"), OutsideFile);
        JsonNode job = await Bench.PostAsync("scenarios/ring/jobs");
        Assert.Equal("failed", (string?)(await Bench.GetAsync($"jobs/{job["id"]}?wait=60"))["status"]);
        Assert.Equal(Private, await File.ReadAllTextAsync(OutsideFile, Cancellation));

        File.Delete(PathOf("links.csv"));
        File.CreateSymbolicLink(PathOf("links.csv"), OutsideFile);
        (await Bench.SendAsync("GET", "scenarios/ring/files/links.csv")).Refused(422);

        Directory.Move(PathOf(""), Path.Combine(Bench.Outside, "moved"));
        Directory.CreateSymbolicLink(PathOf(""), Path.Combine(Bench.Outside, "moved"));
        (await Bench.SendAsync("GET", "scenarios/ring/files/traffic.csv")).Refused(422);
        (await Bench.ChangeAsync("PUT", "ring", "/files/x.csv", "x"u8.ToArray())).Refused(409);
        await Bench.RestartAsync();
        Assert.Empty((await Bench.GetAsync("scenarios")).AsArray());
    }

    [Theory]
    [InlineData("inputs", """{"options": {}, "files": ["../../outside.csv"]}""")]
    [InlineData("inputs", """{"options": {"network": null}, "files": []}""")]
    [InlineData("outcomes", """[{"file": "../../outside.csv", "sha256": "", "fingerprint": "", "isStopped": false}]""")]
    [InlineData("undo", "[null]")]
    [InlineData("origin", "[null]")]
    [InlineData("format", "\"lumehop-scenario/2\"")]
    public async Task A_scenario_that_was_edited_wrongly_is_left_out_with_a_warning(string key, string json)
    {
        await Bench.CreateAsync("ring");
        await Bench.CreateAsync("other");

        await Bench.RestartAsync(() => EditState(key, json));

        Assert.Equal(PathOf("scenario.json"), Assert.Single(Bench.Warnings).File);
        Assert.Equal(["other"], Ring.Texts(await Bench.GetAsync("scenarios"), "id"));
    }

    [Fact]
    public async Task An_option_that_was_edited_to_name_another_file_finds_none()
    {
        await Bench.CreateAsync("ring");
        await File.WriteAllTextAsync(OutsideFile, Private, Cancellation);

        await Bench.RestartAsync(() => EditState("inputs", """{"options": {"network": "../../outside.csv"}, "files": []}"""));

        JsonNode inputs = await Bench.GetAsync("scenarios/ring/inputs");
        Assert.NotEmpty(inputs["errors"]!.AsArray());
        Assert.DoesNotContain("Private", inputs.ToJsonString(), StringComparison.Ordinal);
    }

    private string PathOf(string name) => Path.Combine(Bench.Folder, "ring", name);

    private void EditState(string key, string json)
    {
        JsonNode state = JsonNode.Parse(File.ReadAllText(PathOf("scenario.json")))!;
        state[key] = JsonNode.Parse(json);
        File.WriteAllText(PathOf("scenario.json"), state.ToJsonString());
    }
}
