using System.Text.Json.Nodes;
using Lumehop.Formats;

namespace Lumehop.Tests.Cli;

public class HandEditedPlanTests
{
    [Theory]
    [InlineData("""[{"nodes": ["A", "D", "C"], "wavelength": 3}]""", 0, "Connection 'd' shares SRLG 'duct'")]
    [InlineData("""[{"nodes": ["A", "D", "C"], "wavelength": 2}]""", 1, "clash: Connection 'd' (backup), lightpath 1")]
    [InlineData(
        """[{"nodes": ["A", "D"], "wavelength": 3}, {"nodes": ["E", "C"], "wavelength": 3}]""",
        1,
        "route: Connection 'd' (backup) has a gap")]
    [InlineData("""[{"nodes": ["A", "D", "B", "E", "C"], "wavelength": 3}]""", 1, "quality: Connection 'd' (backup), lightpath 1")]
    [InlineData("""[{"nodes": ["A", "D", "B", "C"], "wavelength": 3}]""", 1, "shared-risk: Connection 'd' shares link 'B-C'")]
    public void Check_names_the_connection_that_was_edited(string lightpaths, int exitCode, string line)
    {
        Demand[] demands = [new("other", "D", "C") { Protection = Protection.None }, new("d", "A", "C")];
        Problem problem = new(Square.Network(), demands, Square.Settings);
        Plan original = new(problem, [Square.Working("D C", 2, "other"), Square.Working("A B C"), Square.Backup("A D C")], []);
        JsonNode plan = JsonNode.Parse(PlanFile.ToJson(original))!;
        plan["connections"]![2]!["lightpaths"] = JsonNode.Parse(lightpaths);
        using JsonFile file = new(plan.ToJsonString());

        ToolResult result = Tool.Run("check", file.Path);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(line, exitCode == 0 ? result.Error : result.Out, StringComparison.Ordinal);
    }
}
