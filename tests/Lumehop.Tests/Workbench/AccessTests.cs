using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using Lumehop.Workbench;

namespace Lumehop.Tests.Workbench;

public sealed class AccessTests : RouteTest
{
    [Fact]
    public async Task Every_route_is_described_and_wants_the_token()
    {
        JsonNode document = await Bench.GetAsync("/openapi/v1.json");
        List<(string Method, string Path)> routes = [("GET", "/"), ("GET", "/openapi/v1.json"), ("GET", "/no-such-route")];
        foreach ((string path, JsonNode? item) in document["paths"]!.AsObject())
        {
            foreach ((string method, JsonNode? operation) in item!.AsObject())
            {
                Assert.NotEmpty($"{operation!["summary"]}");
                Assert.Contains(operation["responses"]!.AsObject(), response => response.Key.StartsWith('2'));
                Assert.All(operation["parameters"]?.AsArray() ?? [], parameter => Assert.NotEmpty($"{parameter!["description"]}"));
                routes.Add((method.ToUpperInvariant(), path));
            }
        }

        Assert.Contains(("POST", "/api/scenarios/{id}/quotes"), routes);
        JsonNode quote = document["components"]!["schemas"]!["QuoteRequest"]!;
        Assert.Contains("node+srlg", Ring.Texts(quote["properties"]!["protection"]!["enum"]));
        foreach ((string method, string path) in routes)
        {
            foreach (string? token in new[] { null, "wrong", Bench.Token[..^1] })
            {
                using HttpRequestMessage request = Bench.Request(method, path);
                request.Headers.Authorization = token is null ? null : new("Bearer", token);
                Assert.Equal("token", (string?)(await WorkbenchClient.SendAsync(request)).Refused(401)["file"]);
            }
        }
    }

    [Theory]
    [InlineData("GET", 200)]
    [InlineData("POST", 401)]
    public async Task A_token_in_the_address_can_only_read(string method, int status)
    {
        using HttpRequestMessage request = Bench.Request(method, $"scenarios?token={Bench.Token}");
        request.Headers.Authorization = null;

        Assert.Equal(status, (await WorkbenchClient.SendAsync(request)).Status);
    }

    [Theory]
    [InlineData("Host", "other.example:PORT", 403)]
    [InlineData("Host", "127.0.0.1:1", 403)]
    [InlineData("Host", "localhost:PORT", 200)]
    [InlineData("Origin", "http://other.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Origin", "http://127.0.0.1:PORT", 200)]
    public async Task Only_its_own_host_and_origin_are_served(string header, string value, int status)
    {
        using HttpRequestMessage request = Bench.Request("GET", "scenarios");
        request.Headers.TryAddWithoutValidation(header, value.Replace("PORT", $"{Bench.Address.Port}", StringComparison.Ordinal));

        Assert.Equal(status, (await WorkbenchClient.SendAsync(request)).Status);
    }

    [Fact]
    public void It_listens_on_loopback_only()
    {
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == Bench.Address.Port).Address);
    }

    [Theory]
    [InlineData("PUT", "scenarios/ring/files/big.csv", WorkbenchLimits.UploadMegabytes, false)]
    [InlineData("PUT", "scenarios/ring/files/big.csv", WorkbenchLimits.UploadMegabytes, true)]
    [InlineData("POST", "scenarios/ring/edits", WorkbenchLimits.JsonMegabytes, false)]
    [InlineData("POST", "scenarios/ring/edits", WorkbenchLimits.JsonMegabytes, true)]
    public async Task A_body_past_its_limit_is_refused(string method, string path, int megabytes, bool isChunked)
    {
        string revision = await Bench.RevisionAsync(await Bench.CreateAsync("ring"));
        byte[] spaces = new byte[(megabytes << 20) + 1];
        Array.Fill(spaces, (byte)' ');
        using HttpRequestMessage request = Bench.Request(method, path, spaces, revision);
        request.Content!.Headers.ContentType = new("application/json");
        (request.Headers.TransferEncodingChunked, request.Headers.ExpectContinue) = (isChunked, true);

        try
        {
            (await WorkbenchClient.SendAsync(request)).Refused(413);
        }
        catch (HttpRequestException fault) when (fault.InnerException is IOException)
        {
            // The server may hang up while the rest is still being sent.
        }

        Assert.Equal(revision, await Bench.RevisionAsync("ring"));
    }

    [Fact]
    public async Task Files_and_scenarios_are_limited()
    {
        string id = await Bench.CreateAsync("full", [.. Enumerable.Range(0, WorkbenchLimits.FilesInScenario).Select(n => ($"{n}", "x"))]);
        (await Bench.ChangeAsync("PUT", id, "/files/more", "x"u8.ToArray())).Refused(413);

        for (int number = 1; number < WorkbenchLimits.Scenarios; number++)
            await Bench.CreateAsync($"{number}");
        (await Bench.SendAsync("POST", "scenarios", new { name = "more" })).Refused(413);
    }

    [Fact]
    public async Task A_bad_request_gets_its_status_and_a_cause()
    {
        await Bench.PlanAsync(await Ring.AddAsync(Bench));
        string revision = await Bench.RevisionAsync("ring");
        (string Route, string? Body, int Status)[] requests =
        [
            ("GET nothing", null, 404),
            ("GET scenarios/nothing", null, 404),
            ("GET jobs/99", null, 404),
            ("GET jobs/1?wait=soon", null, 400),
            ("PUT scenarios", null, 405),
            ("POST scenarios", "{", 400),
            ("POST scenarios", "{'nam':'x'}", 400),
            ("POST scenarios", "{'name':' '}", 422),
            ("POST scenarios", "{'name':'x','example':'nothing'}", 404),
            ("GET ~/files/scenario.json", null, 404),
            ("GET ~/exports/scenario.json", null, 404),
            ("GET ~/comparisons/ring/x.html", null, 404),
            ("PUT ~/files/x.csv", "", 422),
            ("PUT ~/files/x.csv?role=seed", "x", 422),
            ("PATCH ~", "{'options':{'out':'x'}}", 422),
            ("PATCH ~", "{'options':{'grom':null}}", 422),
            ("PATCH ~", "{'options':{'seed':'x'}}", 422),
            ("PATCH ~", "{'options':{'avoid':['A']}}", 422),
            ("PATCH ~", @"{'options':{'seed':'\ud800'}}", 400),
            ("POST ~/redo", null, 409),
            ("POST ~/edits", "[null]", 422),
            ("POST ~/edits", "[{'table':'nothing'}]", 404),
            ("POST ~/edits", "[{'table':'spans','row':-1}]", 422),
            ("POST ~/edits", "[{'table':'spans','cells':{'kmm':'1'}}]", 422),
            ("POST ~/edits", @"[{'table':'spans','row':0,'cells':{'km':'\u0000'}}]", 422),
            ("POST ~/edits", "[{'table':'prices','row':1,'cells':{'price':'-1'}}]", 422),
            ("POST ~/jobs", "{'kind':'roadmap','priceDecline':1}", 422),
            ("POST ~/cuts", "{'span':'nothing'}", 422),
            ("POST ~/quotes", "{'from':'A','to':'nowhere'}", 422),
            ("POST ~/quotes", "{'from':'A','to':'B','gbps':-1}", 422),
            ("POST ~/quotes", "{'from':'A','to':'B','protection':'link, node'}", 400),
            ("POST ~/what-ifs", "{'name':'x','kind':'cut'}", 422),
            ("POST ~/what-ifs", "{'name':'x','kind':'retire','services':[null]}", 422),
            ("POST ~/what-ifs", "{'name':'x','kind':'retire','services':['nothing']}", 422),
            ("POST ~/what-ifs", "{'name':'x','kind':'buy','candidate':{}}", 422),
            ("POST ~/what-ifs", "{'name':'x','kind':'year','year':2030}", 409),
        ];

        foreach ((string route, string? body, int status) in requests)
        {
            string[] words = route.Replace("~", "scenarios/ring", StringComparison.Ordinal).Split(' ');
            using StringContent? json = body is null ? null : new(body.Replace('\'', '"'), encoding: null, "application/json");
            Reply reply = await Bench.SendAsync(words[0], words[1], json, revision);
            Assert.Equal((route, body, status), (route, body, reply.Status));
            Assert.NotEmpty($"{reply.Refused(status)["cause"]}");
        }

        (await Bench.SendAsync("POST", "scenarios", "{}"u8.ToArray())).Refused(415);
        Assert.Equal([revision], Ring.Texts(await Bench.GetAsync("scenarios"), "revision"));
    }
}
