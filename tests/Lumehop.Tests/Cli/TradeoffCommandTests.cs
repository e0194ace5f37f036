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
        (string network, string traffic) = (Repository.File("examples/geant/links.csv"), Repository.File("examples/geant/traffic.csv"));
        string[] command = ["tradeoff", "--network", network, "--traffic", traffic, "--iterations", "12000", "--out", folder];

        Assert.Equal(0, Tool.Run(command).ExitCode);

        PlanSummary[] plans = [.. Directory.GetFiles(folder, "plan-*.json").Select(file => Planned.Valid(PlanFile.Read(file)).Summary!)];
        Assert.True(plans.Length >= 5);
        Assert.All(plans, plan => Assert.Single(plans, other => WeaklyDominates(other, plan)));
        Assert.Equal(plans.Length + 1, File.ReadAllLines(Path.Combine(folder, "tradeoff.csv")).Length);
        Assert.Equal(Lumehop.Studies.Charts.Canvas.HasFont, File.Exists(Path.Combine(folder, "tradeoff.svg")));
        Assert.Contains("not empty", Tool.Run(command).Error, StringComparison.Ordinal);
    }

    private static bool WeaklyDominates(PlanSummary a, PlanSummary b) =>
        a.Wavelengths <= b.Wavelengths && a.Regenerators <= b.Regenerators && a.Sites <= b.Sites;
}
