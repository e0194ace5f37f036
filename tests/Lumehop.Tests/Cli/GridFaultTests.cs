using Lumehop.Formats;

namespace Lumehop.Tests.Cli;

public sealed class GridFaultTests : IDisposable
{
    private readonly Workspace _files = new();

    private string PlanPath => _files.PathOf("plan.json");

    private string ResultPath => _files.PathOf("result.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Channels_that_touch_in_the_middle_of_a_slot_are_both_served()
    {
        ToolResult result = Plan("grid-odd-edges");

        Assert.True(result.ExitCode == 0, result.Out + result.Error);
        IEnumerable<FlexChannel?> channels = PlanFile.Read(PlanPath).Connections.Select(path => path.Lightpaths.Single().Channel);
        Assert.Equal([new FlexChannel(0, 3), new FlexChannel(6, 3)], channels);
        Assert.Equal(0, Tool.Run("check", PlanPath).ExitCode);
        Assert.DoesNotContain("no-path", File.ReadAllText(ResultPath), StringComparison.Ordinal);
        Assert.DoesNotContain("out-of-band", File.ReadAllText(PlanPath), StringComparison.Ordinal);
    }

    [Fact]
    public void A_channel_below_the_tuning_range_is_blocked_for_that_cause()
    {
        ToolResult result = Plan("grid-wrong-cause");

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("Blocked by out-of-band", result.Out, StringComparison.Ordinal);
        Plan plan = PlanFile.Read(PlanPath);
        string cure = plan.Blocked.Single().Cure;
        Assert.Contains("outside the band (191.325 to 196.125 THz)", cure, StringComparison.Ordinal);
        Assert.Contains("the tuning range of transceiver 'flex' (191.35 to 196.1 THz)", cure, StringComparison.Ordinal);
        Assert.Contains("the nearest within range is n = -280", cure, StringComparison.Ordinal);
        Assert.Equal((1, 1.0), (plan.Summary!.BlockedBy[BlockingCause.OutOfBand], plan.Summary.NetworkLayerBlocking));
        Assert.Equal(0, Tool.Run("check", PlanPath).ExitCode);
        Assert.Contains("NO_SPECTRUM", File.ReadAllText(ResultPath), StringComparison.Ordinal);
    }

    private ToolResult Plan(string fault)
    {
        string Input(string name) => Repository.File($"tests/Lumehop.Tests/Faults/{fault}/{name}");
        return Tool.Run(
            "plan", "--network", Input("network.json"), "--traffic", Input("services.json"),
            "--iterations", "50", "--out", PlanPath, "--gnpy-out", ResultPath);
    }
}
