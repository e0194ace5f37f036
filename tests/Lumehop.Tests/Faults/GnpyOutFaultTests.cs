using System.Text.Json.Nodes;

namespace Lumehop.Tests.Faults;

/// <summary>Path results that GNPy 2.14's CSV writer once refused or misread.</summary>
public sealed class GnpyOutFaultTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_mode_that_fails_comes_with_its_route_and_figures()
    {
        JsonArray responses = Responses("out-blocked-breaks-gnpy");

        JsonNode blocked = responses[0]!["no-path"]!;
        Assert.Equal("MODE_NOT_FEASIBLE", (string?)blocked["no-path"]);
        JsonObject[] hops = Hops(blocked);
        Assert.Equal(("trx A", "trx B"), (Uid(hops[0]), Uid(hops[^2])));
        Assert.Equal("400G", (string?)hops[1]["transponder"]!["transponder-mode"]);
        Assert.DoesNotContain(hops, hop => hop.ContainsKey("label-hop"));
        Assert.Equal(17.5, (double)Metric(blocked, "lowest_SNR-0.1nm"), tolerance: 0.011);
        Assert.Equal(17.73, (double)Metric(blocked, "biggest_SNR-0.1nm"), tolerance: 0.011);
        foreach (string penalty in (string[])["PDL_penalty", "CD_penalty", "PMD_penalty"])
            Assert.Equal("not evaluated", (string?)Metric(responses[1]!, penalty));
    }

    [Fact]
    public void The_reference_power_is_the_requests_even_from_a_stored_plan()
    {
        Assert.Equal(0.002, (double)Metric(Responses("out-reference-power")[0]!, "reference_power"));

        GnpyResults.Write(Lumehop.Formats.PlanFile.Read(_files.PathOf("plan.json")), _files.PathOf("again.json"));

        Assert.Equal(File.ReadAllText(_files.PathOf("out.json")), File.ReadAllText(_files.PathOf("again.json")));
    }

    [Fact]
    public void A_regenerator_is_one_hop_between_the_two_transponders()
    {
        JsonObject[] hops = Hops(Responses("out-regenerator")[0]!);

        JsonObject regenerator = Assert.Single(hops, hop => hop.ContainsKey("regenerator"));
        Assert.Equal("trx B", Uid(hops[(int)regenerator["index"]! - 2]));
        Assert.Equal("400G", (string?)regenerator["regenerator"]!["transponder-mode"]);
        Assert.Equal([2, hops.Length - 1], hops.Where(hop => hop.ContainsKey("transponder")).Select(hop => (int)hop["index"]!));
        Assert.Equal("trx C", Uid(hops[^3]));
    }

    private static JsonObject[] Hops(JsonNode owner) =>
        [.. owner["path-properties"]!["path-route-objects"]!.AsArray().Select(entry => entry!["path-route-object"]!.AsObject())];

    private static string? Uid(JsonObject hop) => (string?)hop["num-unnum-hop"]!["node-id"];

    private static JsonNode Metric(JsonNode owner, string type) =>
        owner["path-properties"]!["path-metric"]!.AsArray().Single(row => (string?)row!["metric-type"] == type)!["accumulative-value"]!;

    private JsonArray Responses(string fault)
    {
        string folder = Repository.File($"tests/Lumehop.Tests/Faults/{fault}");
        string[] inputs = ["--network", Path.Combine(folder, "network.json"), "--traffic", Path.Combine(folder, "services.json")];
        Tool.Run(["plan", .. inputs, "--iterations", "50", "--out", _files.PathOf("plan.json"), "--gnpy-out", _files.PathOf("out.json")]);
        return JsonNode.Parse(File.ReadAllText(_files.PathOf("out.json")))!["response"]!.AsArray();
    }
}
