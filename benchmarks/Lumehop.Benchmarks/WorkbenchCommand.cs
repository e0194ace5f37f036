using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Lumehop.Cli.Options;
using Lumehop.Workbench;

namespace Lumehop.Benchmarks;

/// <summary>Times quotes and cuts on the carrier's plan, from sending the request to having parsed the answer.</summary>
internal static class WorkbenchCommand
{
    private const int Seed = 1, WarmUps = 3, SearchSeconds = 3600;

    public static Command Create()
    {
        Option<int> count = new("--count") { Description = "Questions of each kind, from 1 to 10,000.", DefaultValueFactory = _ => 100 };
        Command command = new("workbench", "Time warm quotes and cuts over HTTP, idle and while another scenario is planned.") { count };
        command.SetAction((parsed, _) => RunAsync(Require.Between(parsed.GetValue(count), 1, 10_000, "--count")));
        return command;
    }

    private static async Task RunAsync(int count)
    {
        using ScratchFolder folder = new();
        await using WorkbenchServer server = new(folder.PathOf("scenarios"), new PlanOptionParser());
        Uri address = await server.StartAsync(port: 0);
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(address, "/api/") };
        http.DefaultRequestHeaders.Authorization = new("Bearer", address.Query["?token=".Length..]);

        await SendAsync(http, HttpMethod.Post, "scenarios", new { name = "live", example = "carrier" });
        JsonNode job = await SendAsync(http, HttpMethod.Post, "scenarios/live/jobs");
        while ((string?)job["status"] is "queued" or "running")
            job = await SendAsync(http, HttpMethod.Get, $"jobs/{job["id"]}?wait=60");
        Question[] questions = Draw(await SendAsync(http, HttpMethod.Get, "scenarios/live/exports/plan.json"), count);

        MarkdownTable table = new(Console.Out, "Question", "Server", "Count", "Median ms", "95th percentile ms", "Worst ms");
        foreach (object body in questions[0].Bodies.Take(WarmUps))
            await SendAsync(http, HttpMethod.Post, questions[0].Route, body);
        await MeasureAsync(http, questions, "idle", table);

        JsonNode busy = await SendAsync(http, HttpMethod.Post, "scenarios", new { name = "busy", example = "carrier" });
        object search = new { options = new Dictionary<string, int> { ["time-limit"] = SearchSeconds } };
        await SendAsync(http, HttpMethod.Patch, "scenarios/busy", search, (string?)busy["revision"]);
        job = await SendAsync(http, HttpMethod.Post, "scenarios/busy/jobs");
        await MeasureAsync(http, questions, "planning", table);
        if ((string?)(await SendAsync(http, HttpMethod.Delete, $"jobs/{job["id"]}"))["status"] is not ("running" or "cancelled"))
            throw new InvalidOperationException("The other plan ended before the questions did.");
    }

    private static Question[] Draw(JsonNode planFile, int count)
    {
        using MemoryStream stream = new(System.Text.Encoding.UTF8.GetBytes(planFile.ToJsonString()));
        Network network = Formats.PlanFile.Read(stream, "plan.json").Problem.Network;
        string[] sites = [.. network.BySections.Nodes.Select(node => node.Name)];
        Random random = new(Seed);
        object Quote(string protection)
        {
            random.Shuffle(sites);
            return new { from = sites[0], to = sites[1], gbps = random.Next(2) == 0 ? 100 : 400, protection };
        }

        object Cut() => new { span = network.SpansOfLink(random.Next(network.BySections.Links.Length)).First().Id };
        object[] Many(Func<object> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
        return
        [
            new("Quote", "scenarios/live/quotes", Many(() => Quote("none"))),
            new("Quote, 1+1", "scenarios/live/quotes", Many(() => Quote("node+srlg"))),
            new("Cut", "scenarios/live/cuts", Many(Cut)),
        ];
    }

    private static async Task MeasureAsync(HttpClient http, Question[] questions, string state, MarkdownTable table)
    {
        foreach (Question question in questions)
        {
            List<double> times = [];
            foreach (object body in question.Bodies)
            {
                long start = Stopwatch.GetTimestamp();
                await SendAsync(http, HttpMethod.Post, question.Route, body);
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }

            times.Sort();
            string At(double share) => MarkdownTable.Number(times[(int)Math.Ceiling(share * times.Count) - 1], "F1");
            table.Row(question.Name, state, times.Count, At(0.5), At(0.95), At(1));
        }
    }

    private static async Task<JsonNode> SendAsync(
        HttpClient http, HttpMethod method, string route, object? body = null, string? revision = null)
    {
        using HttpRequestMessage request = new(method, route) { Content = body is null ? null : JsonContent.Create(body) };
        if (revision is not null)
            request.Headers.TryAddWithoutValidation("If-Match", revision);
        using HttpResponseMessage response = await http.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new InvalidOperationException($"{route}: {text}");
    }

    private sealed record Question(string Name, string Route, object[] Bodies);
}
