using System.Text.Json.Nodes;

namespace Lumehop.Tests.Workbench;

public sealed class JobTests : RouteTest
{
    [Fact]
    public async Task A_stopped_job_keeps_its_best_plan()
    {
        string job = await StartLongJobAsync();
        (await Bench.SendAsync("POST", "scenarios/long/jobs")).Refused(409);

        await Bench.PostAsync($"{job}/stop");

        Assert.Equal("stopped", await EndOfAsync(job));
        JsonNode plan = (await Bench.GetAsync("scenarios/long"))["plan"]!;
        Assert.Equal((true, true, 0), ((bool)plan["isStopped"]!, (bool)plan["isCurrent"]!, (int)plan["blocked"]!));
    }

    [Fact]
    public async Task A_cancelled_job_saves_nothing_whether_it_ran_or_waited()
    {
        string running = await StartLongJobAsync();
        JsonNode queued = await Bench.PostAsync($"scenarios/{await Ring.AddAsync(Bench)}/jobs");
        Assert.Equal("queued", (string?)queued["status"]);

        foreach (string job in new[] { $"jobs/{queued["id"]}", running })
        {
            await Bench.SendAsync("DELETE", job);
            Assert.Equal("cancelled", await EndOfAsync(job));
        }

        Assert.Empty(Directory.GetFiles(Bench.Folder, "plan.json", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_plan_belongs_to_the_inputs_that_it_started_with_and_is_saved_at_the_end_of_the_server()
    {
        await StartLongJobAsync();
        await Bench.SetAsync("long", "seed", 2);

        await Bench.RestartAsync();

        Assert.False((bool)(await Bench.GetAsync("scenarios/long"))["plan"]!["isCurrent"]!);
        Assert.True((bool)(await Bench.ChangeAsync("POST", "long", "/undo")).Json["plan"]!["isCurrent"]!);
    }

    [Fact]
    public async Task A_job_on_bad_input_fails_with_file_and_row()
    {
        await Bench.CreateAsync("s", Ring.Links, ("t.csv", "from,to,count\nA,X,1\n"));

        JsonNode job = await Bench.GetAsync($"jobs/{(await Bench.PostAsync("scenarios/s/jobs"))["id"]}?wait=60");

        JsonNode error = job["errors"]![0]!;
        Assert.Equal(("failed", "t.csv", 2), ((string?)job["status"], (string?)error["file"], (int?)error["line"]));
    }

    private async Task<string?> EndOfAsync(string job) => (string?)(await Bench.GetAsync($"{job}?wait=60"))["status"];

    /// <summary>Five paths round a ring need three wavelengths, and the bound is two, so the search goes on to its time limit.</summary>
    /// <returns>The job's route, once it has a plan that serves all.</returns>
    private async Task<string> StartLongJobAsync()
    {
        await Bench.CreateAsync(
            "long",
            ("l.csv", "from,to,km,one_way\nA,B,1,yes\nB,C,1,yes\nC,D,1,yes\nD,E,1,yes\nE,A,1,yes\n"),
            ("t.csv", "from,to,count\nA,C,1\nB,D,1\nC,E,1\nD,A,1\nE,B,1\n"));
        await Bench.SetAsync("long", "time-limit", 600);
        string job = $"jobs/{(await Bench.PostAsync("scenarios/long/jobs"))["id"]}";
        JsonNode view;
        do
        {
            view = await Bench.GetAsync($"{job}?wait=0.02");
            Assert.True((string?)view["status"] is "queued" or "running", view.ToJsonString());
        }
        while (!Ring.Texts(view["progress"], "blocked").Contains("0"));
        return job;
    }
}
