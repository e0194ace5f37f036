using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class ParallelLinksTests
{
    [Fact]
    public void Two_links_of_one_wavelength_carry_two_connections_and_the_plan_says_which_takes_which()
    {
        using Workspace workspace = new();
        workspace.Write("links.csv", "from,to,km\nA,B,100\nA,B,120\n");
        workspace.Write("traffic.csv", "from,to,count\nA,B,2\n");

        ToolResult result = Tool.Run(workspace.Plan("--wavelengths", "1", "--out", workspace.PathOf("plan.json")));

        Assert.Equal(0, result.ExitCode);
        JsonArray connections = JsonNode.Parse(File.ReadAllText(workspace.PathOf("plan.json")))!["connections"]!.AsArray();
        IEnumerable<string> links = connections.Select(connection => (string)connection!["lightpaths"]![0]!["links"]![0]!);
        Assert.Equal(["A-B", "A-B#2"], links.Order(StringComparer.Ordinal));
    }
}
