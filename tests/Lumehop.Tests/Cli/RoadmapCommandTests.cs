using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Cli;

public sealed class RoadmapCommandTests : IDisposable
{
    private const string Forecast = "year,from,to,count\n2028,A,C,1\n2027,A,C,2\n";

    private readonly Workspace _workspace = new();

    private string Folder => _workspace.PathOf("road");

    private string[] FileNames => [.. Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)];

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Each_year_is_written_and_can_be_checked_and_grown()
    {
        Assert.Equal(0, Tool.Run(Command(Forecast, "--price-decline", "0.25")).ExitCode);

        Assert.Equal(["2027.json", "2028.json", "roadmap.html", "years.csv"], FileNames);
        Assert.Equal(["year,purchaseCost,blocked", "2027,18,0", "2028,3,0"], Years());
        Assert.Equal(0, Tool.Run("check", In("2027.json")).ExitCode);
        Assert.Equal(0, Tool.Run("check", In("2028.json")).ExitCode);

        string more = _workspace.Write("more.csv", "year,from,to,count\n2029,A,C,1\n");
        ToolResult grown = Tool.Run("roadmap", "--existing", In("2028.json"), "--traffic", more, "--out", Folder);

        Assert.Equal(0, grown.ExitCode);
        Assert.Equal("2029,3,0", Years()[1]);
        Assert.Equal([2027, 2027, 2028, 2029], PlanFile.Read(In("2029.json")).Problem.Requests.Select(one => one.Demand.Year).Order());
        Assert.Contains("2027.json: This plan is no part", grown.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("2028.json: This plan is no part", grown.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_blocked_year_gives_exit_code_3_and_the_page_shows_full_sections_and_names_as_text()
    {
        string traffic = "year,id,from,to,count\n2027,first,A,B,1\n2028,<b>,A,B,2\n";

        Assert.Equal(3, Tool.Run(Command(traffic, "--wavelengths", "2")).ExitCode);

        Assert.Equal(["2027,2,0", "2028,2,1"], Years()[1..]);
        string page = File.ReadAllText(In("roadmap.html"));
        Assert.Matches("A – B</td><td[^>]*>50% <small>1 of 2</small></td><td[^>]*>100% ", page);
        Assert.Contains("1 BLOCKED in 2028", page, StringComparison.Ordinal);
        Assert.Contains("<td>&lt;b&gt;/", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_roadmap_names_the_years_that_it_did_not_plan()
    {
        ToolResult result = Tool.RunInterrupted(Command(Forecast));

        Assert.Equal(130, result.ExitCode);
        Assert.Contains("2028 NOT PLANNED", result.Out, StringComparison.Ordinal);
        Assert.Equal(["2027.json", "roadmap.html", "years.csv"], FileNames);
    }

    [Fact]
    public void A_file_that_cannot_be_written_leaves_the_others_as_they_were()
    {
        Directory.CreateDirectory(In("2028.json"));
        File.WriteAllText(In("years.csv"), "earlier");
        Problem problem = ProblemLoader.Load(_workspace.Inputs with { TrafficFile = _workspace.Write("years.csv", Forecast) }).Problem;
        var roadmap = RoadmapPlanner.Solve(problem, cancellation: TestContext.Current.CancellationToken);

        Assert.Throws<InputException>(() => RoadmapFolder.Write(roadmap, Folder));

        Assert.Equal(["years.csv"], FileNames);
        Assert.Equal("earlier", File.ReadAllText(In("years.csv")));
    }

    [Theory]
    [InlineData(Forecast, "10", "0.1 for 10%")]
    [InlineData(Forecast, "1", "0.1 for 10%")]
    [InlineData("from,to,count\nA,C,1\n", "0", "has a year")]
    [InlineData("year,from,to,count\n2027.5,A,C,1\n", "0", "forecast.csv:2:")]
    public void Bad_input_is_refused_before_the_folder_is_made(string traffic, string decline, string message)
    {
        ToolResult result = Tool.Run(Command(traffic, "--price-decline", decline));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void A_plain_plan_takes_all_years_and_says_so()
    {
        string[] files = ["--network", _workspace.Links, "--traffic", _workspace.Write("forecast.csv", Forecast)];

        ToolResult result = Tool.Run(["plan", .. files, "--out", _workspace.PathOf("plan.json")]);

        Assert.Contains("years 2027 to 2028", result.Error, StringComparison.Ordinal);
        Assert.Equal(3, PlanFile.Read(_workspace.PathOf("plan.json")).Connections.Length);
    }

    private string In(string name) => Path.Combine(Folder, name);

    private string[] Years() => [.. File.ReadAllLines(In("years.csv")).Select(line => string.Join(',', line.Split(',')[..3]))];

    private string[] Command(string traffic, params string[] options) =>
        ["roadmap", "--network", _workspace.Links, "--traffic", _workspace.Write("forecast.csv", traffic), "--out", Folder, .. options];
}
