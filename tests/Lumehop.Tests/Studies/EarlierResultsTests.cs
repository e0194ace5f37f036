namespace Lumehop.Tests.Studies;

public sealed class EarlierResultsTests : IDisposable
{
    private const string One = """ "wavelengths": [1] """, Four = """ "wavelengths": [4] """, Both = """ "wavelengths": [1, 4] """;

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("other.json", Both, "another study, 'study' of")]
    [InlineData("study.json", Four, "1 run that this study does not have")]
    public void ResultsThatWouldBeLostAreCopiedWithAWarning(string name, string vary, string words)
    {
        _bench.Run(One);
        string table = File.ReadAllText(Path.Combine(_bench.Out, "results.csv"));
        string[] next = ["study", _bench.Write(vary, name: name), "--out", _bench.Out, "--quiet"];

        Assert.Contains(words, Tool.Run(next).Error, StringComparison.Ordinal);

        Assert.Equal(table, File.ReadAllText(Path.Combine(_bench.Out, "earlier", "1", "results.csv")));
        Assert.DoesNotContain("a copy", Tool.Run(next).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileThatNoStudyWroteIsCopiedToo()
    {
        Directory.CreateDirectory(_bench.Out);
        _bench.Files.Write("out/index.html", "mine");
        Assert.Contains("a copy is in", _bench.Run(One).Error, StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(Path.Combine(_bench.Out, "earlier", "1", "index.html")));
    }

    [Fact]
    public void AStudyThatGrowsOrMovesKeepsItsFolder()
    {
        _bench.Run(One, """ "title": "Mine" """);
        string moved = _bench.Write(Both, """ "title": "Mine" """, name: "moved.json");
        Assert.Contains("1 of 2 runs are already", Tool.Run("study", moved, "--out", _bench.Out).Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Path.Combine(_bench.Out, "earlier")));
    }
}
