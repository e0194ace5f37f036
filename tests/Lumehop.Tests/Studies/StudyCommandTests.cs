using Lumehop.Studies;

namespace Lumehop.Tests.Studies;

public sealed class StudyCommandTests : IDisposable
{
    private const string Grid = """ "algorithm": ["joint", "ph"], "wavelengths": [1, 4] """;

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void RowsFollowTheGridAndMarkBlocking()
    {
        Assert.Equal(0, _bench.Run(Grid).ExitCode);

        Assert.Equal(["joint", "joint", "ph", "ph"], _bench.Column("option.algorithm"));
        Assert.Equal(["1", "0", "1", "0"], _bench.Column("blocked"));
        Assert.Equal(["1", "2", "1", "2"], _bench.Column("regenerators"));
        Assert.Equal(["yes", "no", "yes", "no"], _bench.Column("regeneratorsFlattered"));
    }

    [Fact]
    public void ARunGivesThePlanThatPlanGives()
    {
        _bench.Run(""" "seed": [-7], "duplex": [true], "demands": [5] """);
        string direct = _bench.Files.PathOf("plan.json");
        string[] options = ["--reach-km", "2500", "--iterations", "100", "--seed", "-7", "--duplex", "--demands", "5"];
        Tool.Run(_bench.Files.Plan([.. options, "--out", direct]));

        Assert.Equal(File.ReadAllText(direct), File.ReadAllText(Path.Combine(_bench.Out, _bench.Column("plan")[0])));
        Assert.Equal(["-7"], _bench.Column("option.seed"));
    }

    [Fact]
    public void OptionsOfTheOtherKindAreLeftOutAndEqualRunsDoneOnce()
    {
        ToolResult result = _bench.Run(""" "algorithm": ["joint", "ph"], "minimize": ["sites"], "rwa": ["search", "first-fit"] """);

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(4, _bench.Column("plan").Length);
        Assert.Contains("[3/3]", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "wavelenghts": [1] """, "", "study.json:3: 'wavelenghts' is not an option")]
    [InlineData(""" "wavelengths": [4, 0] """, "", "study.json:3: wavelengths: '0' cannot be used")]
    [InlineData(""" "wavelengths": [] """, "", "study.json:3: 'wavelengths' has no values")]
    [InlineData(""" "seed": [1, 1] """, "", "the value '1' twice")]
    [InlineData(""" "iterations": [1] """, "", "also in 'base', on line 2")]
    [InlineData(""" "out": ["a.json"] """, "", "is about output")]
    [InlineData(""" "threads": [2] """, "", "--jobs")]
    [InlineData(""" "nodes": ["none.csv"] """, "", "study.json:3: There is no file")]
    [InlineData(""" "regenerators": [null, "links.csv"] """, "", "With regenerators links.csv:")]
    [InlineData(
        """ "algorithm": ["joint", "ph"], "protect": ["link"] """,
        "",
        "study.json:3: With algorithm ph, protect link: 'ph' cannot honour protection")]
    [InlineData(
        """ "duplex": [true], "one-way": [false, true] """,
        "",
        "study.json:3: With duplex true, one-way true: 'duplex': It contradicts")]
    [InlineData(Grid, """ "charts": [{ "x": "seed", "y": "sites" }] """, "study.json:4: 'seed' is not a varied option")]
    [InlineData(Grid, """ "charts": [{ "x": "wavelengths", "y": "site" }] """, "study.json:4: 'site' is not a figure")]
    [InlineData(Grid, """ "commands": { "ph": ["sh"] } """, "cannot be called 'ph'")]
    [InlineData(Grid, """ "commands": { "mine": ["./none"] } """, "study.json:4: The program './none' was not found")]
    public void AFaultAnywhereStopsTheStudyBeforeItWrites(string vary, string more, string message)
    {
        ToolResult result = _bench.Run(vary, more);

        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.Equal(2, result.ExitCode);
        Assert.False(Directory.Exists(_bench.Out));
    }

    [Fact]
    public void TooManyRunsAreRefused()
    {
        string values = string.Join(',', Enumerable.Range(1, 200));

        string error = _bench.Run($"\"seed\": [{values}], \"demands\": [{values}]").Error;

        Assert.Contains("40000 runs, and the limit is 20000", error, StringComparison.Ordinal);
    }

    [Fact]
    public void AGrownGridKeepsItsFinishedRuns()
    {
        _bench.Run(""" "wavelengths": [4] """);

        Assert.Contains("1 of 2 runs are already finished", _bench.Run(""" "wavelengths": [1, 4] """).Error, StringComparison.Ordinal);
        Assert.Equal(["1", "0"], _bench.Column("blocked"));
    }

    [Fact]
    public void AChangedInputIsNamedAndOnlyItsRunsRepeated()
    {
        const string Pools = """ "regenerators": [null, "pools.csv"] """;
        _bench.Files.Write("pools.csv", "node,regenerators\nB,2\n");
        _bench.Run(Pools);
        _bench.Files.Write("pools.csv", "node,regenerators\nB,1\n");

        ToolResult result = _bench.Run(Pools);

        Assert.Contains("pools.csv' has changed", result.Error, StringComparison.Ordinal);
        Assert.Contains("1 of 2 runs are already finished", result.Error, StringComparison.Ordinal);
        Assert.Equal(["0", "1"], _bench.Column("blocked"));
    }

    [Fact]
    public void SeveralStudiesGetAFolderEach()
    {
        string first = _bench.Write(""" "wavelengths": [1] """, name: "a.json");
        string second = _bench.Write(""" "wavelengths": [4] """, name: "b.json");

        Tool.Run("study", first, second, "--out", _bench.Out);

        Assert.Equal(["1"], _bench.Column("blocked", Path.Combine(_bench.Out, "a")));
        Assert.Equal(["0"], _bench.Column("blocked", Path.Combine(_bench.Out, "b")));
    }

    [Fact]
    public void WorkersFinishAnInterruptedStudyWithTheSameResults()
    {
        string study = _bench.Write(Grid), other = _bench.Files.PathOf("other");
        Assert.Equal(130, Tool.RunInterrupted("study", study, "--out", _bench.Out).ExitCode);
        Assert.Equal(130, Tool.RunInterrupted("study-run", _bench.Out, "0").ExitCode);
        Assert.Empty(Directory.GetFiles(Path.Combine(_bench.Out, "plans")));
        Assert.False(StudyFolder.HasEnded(_bench.Out, 0));

        Assert.All(["0", "1", "2", "3"], index => Assert.Equal(0, Tool.Run("study-run", _bench.Out, index).ExitCode));

        Assert.Contains("4 of 4 runs are already finished", Tool.Run("study", study, "--out", _bench.Out).Error, StringComparison.Ordinal);
        Tool.Run("study", study, "--out", other);
        Assert.Equal(StudyBench.WithoutDurations(other), StudyBench.WithoutDurations(_bench.Out));
    }

    [Fact]
    public void AWorkerRefusesAnInputThatChangedAfterValidation()
    {
        Tool.RunInterrupted("study", _bench.Write(Grid), "--out", _bench.Out);
        _bench.Files.Write("traffic.csv", "from,to,count\nA,B,1\n");

        ToolResult result = Tool.Run("study-run", _bench.Out, "0");

        Assert.Equal(4, result.ExitCode);
        Assert.Contains("changed while the study ran", result.Error, StringComparison.Ordinal);
        Assert.True(StudyFolder.HasEnded(_bench.Out, 0));
    }
}
