using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Lumehop.Tests.Workbench;

/// <summary>Calls the routes of a workbench. A body is a file's bytes, or an object to send as JSON.</summary>
internal class WorkbenchClient
{
    /// <summary>It adds no token of its own.</summary>
    public static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>That of the page, with the token.</summary>
    public Uri Address { get; set; } = null!;

    public string Token => Address.Query["?token=".Length..];

    public static async Task<Reply> SendAsync(HttpRequestMessage request)
    {
        using HttpResponseMessage response = await Http.SendAsync(request, TestContext.Current.CancellationToken);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(TestContext.Current.CancellationToken));
    }

    /// <param name="path">From /api/ on, unless it starts with a slash.</param>
    public HttpRequestMessage Request(string method, string path, object? body = null, string? revision = null)
    {
        HttpRequestMessage request = new(new HttpMethod(method), new Uri(new Uri(Address, "/api/"), path));
        request.Headers.Authorization = new("Bearer", Token);
        if (revision is not null)
            request.Headers.TryAddWithoutValidation("If-Match", revision);
        request.Content = body switch
        {
            null => null,
            byte[] bytes => new ByteArrayContent(bytes),
            HttpContent content => content,
            _ => JsonContent.Create(body),
        };
        return request;
    }

    public async Task<Reply> SendAsync(string method, string path, object? body = null, string? revision = null)
    {
        using HttpRequestMessage request = Request(method, path, body, revision);
        return await SendAsync(request);
    }

    public async Task<JsonNode> GetAsync(string path) => (await SendAsync("GET", path)).Json;

    public async Task<JsonNode> PostAsync(string path, object? body = null) => (await SendAsync("POST", path, body)).Json;

    public async Task<string> RevisionAsync(string id) => (string)(await GetAsync($"scenarios/{id}"))["revision"]!;

    /// <summary>Sends a change with the scenario's latest revision.</summary>
    public async Task<Reply> ChangeAsync(string method, string id, string route, object? body = null) =>
        await SendAsync(method, $"scenarios/{id}{route}", body, await RevisionAsync(id));

    public async Task<JsonNode> UploadAsync(string id, string name, byte[] bytes) =>
        (await ChangeAsync("PUT", id, $"/files/{Uri.EscapeDataString(name)}", bytes)).Json;

    public async Task<JsonNode> SetAsync(string id, string option, object? value) =>
        (await ChangeAsync("PATCH", id, "", new { options = new Dictionary<string, object?> { [option] = value } })).Json;

    /// <returns>The id of the new scenario.</returns>
    public async Task<string> CreateAsync(string name, params (string Name, string Text)[] files)
    {
        string id = (string)(await PostAsync("scenarios", new { name }))["id"]!;
        foreach ((string file, string text) in files)
            await UploadAsync(id, file, Encoding.UTF8.GetBytes(text));
        return id;
    }

    /// <returns>The scenario, once it is planned.</returns>
    public async Task<JsonNode> PlanAsync(string id, string kind = "plan")
    {
        await PostAsync($"scenarios/{id}/jobs", new { kind });
        return await SettledAsync(id);
    }

    /// <returns>The scenario, once any job that it has is done.</returns>
    public async Task<JsonNode> SettledAsync(string id)
    {
        if ((await GetAsync($"scenarios/{id}"))["job"] is { } job)
        {
            JsonNode ended = await GetAsync($"jobs/{job["id"]}?wait=60");
            Assert.True((string?)ended["status"] == "done", ended.ToJsonString());
        }

        return await GetAsync($"scenarios/{id}");
    }
}

internal sealed record Reply(int Status, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>The body of a request that must have succeeded.</summary>
    public JsonNode Json => Status < 300 ? JsonNode.Parse(Bytes)! : throw new InvalidOperationException($"{Status}: {Text}");

    /// <summary>The first error of a request that must have been refused with that status.</summary>
    public JsonNode Refused(int status)
    {
        Assert.True(Status == status, $"{Status}: {Text}");
        return JsonNode.Parse(Bytes)!["errors"]![0]!;
    }
}
