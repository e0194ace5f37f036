using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Cli;

public class TradeoffCommandTests
{
    [Fact]
    public void Geant_has_at_least_five_valid_plans_and_none_beats_another()
    {
        using Workspace workspace = new();
        string folder = Path.Combine(Path.GetDirectoryName(workspace.Write("keep", ""))!, "out");
        string[] command = ["tradeoff", "--network", Repository.File("examples/geant/links.csv"), "--traffic", Repository.File("examples/geant/traffic.csv"), "--iterations", "12000", "--out", folder];

        Assert.Equal(0, Tool.Run(command).ExitCode);

        PlanSummary[] plans = [.. Directory.GetFiles(folder, "plan-*.json").Select(file => Planned.Valid(PlanFile.Read(file)).Summary!)];
        Assert.True(plans.Length >= 5);
        Assert.All(plans, plan => Assert.Single(plans, other => other.Wavelengths <= plan.Wavelengths && other.Regenerators <= plan.Regenerators && other.Sites <= plan.Sites));
        Assert.Equal(plans.Length + 1, File.ReadAllLines(Path.Combine(folder, "tradeoff.csv")).Length);
        Assert.Equal(Lumehop.Studies.Charts.Canvas.HasFont, File.Exists(Path.Combine(folder, "tradeoff.svg")));
        Assert.Contains("not empty", Tool.Run(command).Error, StringComparison.Ordinal);
    }
}
