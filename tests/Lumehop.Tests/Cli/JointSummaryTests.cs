using Lumehop.Cli.Output;
using Lumehop.Planning;
using Lumehop.Report.Wording;

namespace Lumehop.Tests.Cli;

public sealed class JointSummaryTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void With_no_options_the_summary_states_bounds_and_defaults()
    {
        ToolResult result = Tool.Run(_files.Plan("--quiet"));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        AssertShows(
            result.Out,
            "Regenerators  2; bound 2, optimal",
            "Sites         1; bound 1, optimal",
            "minimising regenerators, then sites, then wavelengths",
            "96 wavelengths in each fibre (--wavelengths)",
            "(--minimize)",
            "(--algorithm, --seed, --iterations)");
    }

    [Fact]
    public void A_stated_order_is_followed_and_is_no_default()
    {
        ToolResult result = Tool.Run(_files.Plan("--minimize", "Wavelengths, cost", "--k", "5", "--verbose"));

        AssertShows(result.Out, "joint, minimising wavelengths, then cost; seed 1", "as few wavelengths as");
        Assert.DoesNotContain("(--minimize)", result.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("k =", result.Out, StringComparison.Ordinal);
        AssertShows(result.Error, "warning: --k: It has no effect on joint.");
    }

    [Fact]
    public void Nothing_is_optimal_while_a_connection_is_blocked()
    {
        ToolResult result = Tool.Run(_files.Plan("--wavelengths", "1"));

        Assert.Equal(3, result.ExitCode);
        AssertShows(result.Out, "Sites         1; bound 1 to serve");
        Assert.DoesNotContain("optimal", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_min_rwa_file_asks_for_the_fewest_wavelengths()
    {
        string network = _files.Write("line.net", "3 4\n0 1\n1 0\n1 2\n2 1\n");
        string traffic = _files.Write("line.trf", "2\n0 2\n1 2\n");
        ProblemInputs inputs = new() { NetworkFile = network, TrafficFile = traffic };
        LoadedProblem loaded = ProblemLoader.Load(inputs);

        Assert.Equal([Objective.Wavelengths], loaded.WithDefaults().Minimize.ToArray());
        Assert.Equal([Objective.Cost], loaded.WithDefaults(new PlanOptions { Minimize = [Objective.Cost] }).Minimize.ToArray());
        Assert.Empty(loaded.WithDefaults(new PlanOptions { Algorithm = "ph" }).Minimize);
        string summary = Tool.Run("plan", "--network", network, "--traffic", traffic).Out;
        AssertShows(summary, "2 of 2; bound 2, optimal", "minimising wavelengths (--minimize)");
    }

    [Fact]
    public void Check_vouches_only_for_the_bound_that_it_verified()
    {
        Tool.Run(_files.Plan("--reach-km", "2500", "--out", _files.PathOf("plan.json")));

        string summary = Tool.Run("check", _files.PathOf("plan.json")).Out;
        AssertShows(summary, "2 of 96; bound 2, optimal", "Regenerators  2; stated bound 2, not verified", "certificate was verified");
        Assert.True((bool)Tool.Run("check", _files.PathOf("plan.json"), "--json").Json["certificateVerified"]!);
    }

    [Theory]
    [InlineData(42, 40.0, "gap 2 (5.0%)")]
    [InlineData(10_001, 10_000.0, "gap 1 (0.1%)")]
    [InlineData(12.301, 12.3, "gap 0.001 (0.1%)")]
    [InlineData(1792.3125, 1552.775, "gap 239.54 (15.5%)")]
    [InlineData(0.1 + 0.2, 0.3, "optimal")]
    [InlineData(3, 0.0, "gap 3")]
    [InlineData(0, 0.0, "optimal")]
    public void Only_a_figure_that_meets_its_bound_is_optimal(double figure, double bound, string expected) =>
        Assert.Equal(expected, BoundWords.Verdict(figure, bound));

    [Fact]
    public void Progress_keeps_the_best_plan_beside_the_bound_of_the_first_objective()
    {
        List<string> lines = [];
        ProgressLine progress = new(lines.Add);

        progress.Report(new PlanProgress("Bounding") { Bounds = new PlanBounds { Wavelengths = 40, Sites = 3 } });
        PlanFigures best = new() { Wavelengths = 44, Regenerators = 9, Sites = 4, Cost = 1.5 };
        progress.Report(new PlanProgress("Searching") { Best = best, FirstObjective = Objective.Wavelengths });
        progress.Report(new PlanProgress("Checking"));

        const string Best = ". Best so far: blocked 0, wavelengths 44 (bound 40), regenerators 9, sites 4, cost 1.5";
        Assert.Equal(["Bounding", $"Searching{Best}", $"Checking{Best}"], lines);
    }

    private static void AssertShows(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
}
