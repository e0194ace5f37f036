namespace Lumehop.Tests.Cli;

/// <summary>What the summary of 'plan' says without --verbose.</summary>
public sealed class BriefSummaryTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void It_starts_with_what_is_served_and_what_to_spend()
    {
        string[] lines = Tool.Run(_files.Plan("--out", _files.PathOf("plan.json"))).Out.Split(Environment.NewLine);
        double total = (double)Tool.Run("bom", _files.PathOf("plan.json"), "--json").Json["total"]!;

        Assert.Equal("Served        3 of 3 connections", lines[0]);
        Assert.StartsWith(FormattableString.Invariant($"To spend      {total} units;"), lines[2], StringComparison.Ordinal);
        Assert.Contains("all prices are ILLUSTRATIVE", lines[3], StringComparison.Ordinal);
        Assert.Contains("not priced: amplifiers", lines[4], StringComparison.Ordinal);
        Assert.Contains("              regenerators: 2 at B", lines);
    }

    [Theory]
    [InlineData("""{"prices": {"site": 25}}""", "some prices")]
    [InlineData("""{"prices": {"site": 25, "transceiver": 7, "regenerator": 9}}""", null)]
    public void Prices_are_illustrative_until_each_is_replaced(string equipment, string? expected)
    {
        string summary = Tool.Run(_files.Plan("--equipment", _files.Write("equipment.json", equipment))).Out;

        string? line = Array.Find(summary.Split('\n'), line => line.Contains("ILLUSTRATIVE", StringComparison.Ordinal));
        Assert.Equal(expected, line?.Trim().Split(" are ")[0]);
    }

    [Fact]
    public void It_keeps_every_default_and_leaves_the_model_and_the_tables_to_verbose()
    {
        string brief = Tool.Run(_files.Plan("--qot", "coherent")).Out;
        string full = Tool.Run(_files.Plan("--qot", "coherent", "--verbose")).Out;

        Assert.All(["\nModel ", "\nLoad ", "\nGrid ", "\nTransceivers ", "│ Mode "], part =>
        {
            Assert.Contains(part, full, StringComparison.Ordinal);
            Assert.DoesNotContain(part, brief, StringComparison.Ordinal);
        });
        string[] defaults = [.. full.Split(Environment.NewLine).Where(line => line.Contains(" (--", StringComparison.Ordinal))];
        Assert.NotEmpty(defaults);
        Assert.All(defaults, line => Assert.Contains(line["Defaults      ".Length..], brief, StringComparison.Ordinal));
        Assert.Contains("add --verbose", brief, StringComparison.Ordinal);
    }

    [Fact]
    public void A_load_that_later_traffic_may_break_is_stated() => Assert.Contains(
        "later traffic may break it", Tool.Run(_files.Plan("--qot", "coherent", "--load", "actual")).Out, StringComparison.Ordinal);
}
