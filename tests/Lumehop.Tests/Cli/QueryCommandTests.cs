using System.Text.Json.Nodes;
using Lumehop.Physics.Ook;

namespace Lumehop.Tests.Cli;

public sealed class QueryCommandTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Inspect_counts_fibre_pairs_and_connections() => Assert.Equal(
        """{"nodes":3,"links":2,"totalKm":4000,"demands":3}""",
        Tool.Run("inspect", "--network", _files.Links, "--traffic", _files.Traffic, "--json").Json.ToJsonString());

    [Fact]
    public void Qot_gives_the_q_of_the_model_and_the_share_of_each_impairment()
    {
        Network network = Build.Network(("A", "B", 2000), ("B", "C", 2000));

        JsonNode json = Qot("A,B,C", "--json").Json;

        Assert.Equal(OokAnalysis.Explain(new Problem(network, []), Build.Route(network, "A", "B", "C")).QDb, (double)json["qDb"]!, 1e-6);
        Assert.Equal(1, json["impairments"]!.AsArray().Sum(impairment => (double)impairment!["share"]!), 1e-5);
        Assert.Contains("NOT feasible", Qot("A,B,C").Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--reach-km", "4000", true)]
    [InlineData("--reach-km", "3999.9", false)]
    [InlineData("--qot", "ideal", true)]
    public void Qot_judges_under_the_other_models_too(string option, string value, bool feasible) =>
        Assert.Equal(feasible, (bool)Qot("A,B,C", option, value, "--json").Json["feasible"]!);

    [Theory]
    [InlineData("A,C", "No link leads from 'A' to 'C'.")]
    [InlineData("A,b", "Did you mean 'B'?")]
    [InlineData("A,B,A", "visits 'A' twice")]
    [InlineData("A", "at least two nodes")]
    [InlineData("", "at least two nodes")]
    public void A_bad_path_exits_2(string path, string expected)
    {
        ToolResult result = Qot(path);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("paln", 2)]
    [InlineData("plan", 2)]
    [InlineData("check", 2)]
    [InlineData("--help", 0)]
    [InlineData("plan --help", 0)]
    [InlineData("--version", 0)]
    public void Help_goes_to_the_output_and_a_usage_error_does_not(string line, int exitCode)
    {
        ToolResult result = Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((exitCode, exitCode == 0, exitCode != 0), (result.ExitCode, result.Out.Length > 0, result.Error.Length > 0));
    }

    private ToolResult Qot(string path, params string[] options) =>
        Tool.Run(["qot", "--network", _files.Links, "--path", path, .. options]);
}
