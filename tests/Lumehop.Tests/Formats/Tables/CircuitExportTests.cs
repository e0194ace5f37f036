using Lumehop.Formats;

namespace Lumehop.Tests.Formats.Tables;

/// <summary>A report's table of lightpaths, read back as the live network.</summary>
public sealed class CircuitExportTests : IDisposable
{
    private const string Nodes = "name,type\nA,roadm\n\"B, North\",roadm\nC > D,roadm\nH,ila\n";
    private const string Links = "id,from,to,km\n\"s,1\",A,H,60\ns2,H,\"B, North\",60\ns3,\"B, North\",C > D,90\ns4,C > D,A,80\n";

    private const string Rated = "id,from,to,rate,protection,Status\n"
        + "p1,A,\"B, North\",10GE,node,sold\np2,\"B, North\",A,40G,node,\n=bare,A,C > D,100GE,,sold\nwide,C > D,\"B, North\",2000G,,\n";

    private const string Counted = "id,from,to,count,protection,Status\np,A,\"B, North\",2,link,sold\n=bare,C > D,A,1,,\n";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Rated, "--qot coherent", "live.csv")]
    [InlineData(Rated, "--qot coherent --protection-style switch", "live.xlsx")]
    [InlineData(Counted, "--duplex", "live.xlsx")]
    [InlineData(Counted, "--qot reach --reach-km 130", "live.csv")]
    public void An_export_gives_back_the_circuits_and_requests_of_its_plan(string traffic, string options, string file)
    {
        Plan plan = Export(traffic, options, file);

        Problem read = Load(_folder.PathOf(file));

        Assert.Contains(plan.Connections, path => path.Role == ConnectionRole.Protection);
        Assert.Contains(plan.Connections, path => traffic == Rated ? path.Demands.Length == 2 : path.Lightpaths[0].Nodes.Contains("H"));
        Assert.Equal(Circuits(plan.Connections), Circuits(read.Live));
        Assert.Equal(Requests(plan.Problem), Requests(read).Where(request => request.Id != "next"));
        Assert.Equal(traffic == Rated ? "100GE" : null, read.Demands.Single(demand => demand.Id == "=bare").ClientType);
        (ProblemSettings before, ProblemSettings after) = (plan.Problem.Settings, read.Settings);
        Assert.Equal((before.Duplex, before.ProtectionStyle), (after.Duplex, after.ProtectionStyle));
    }

    [Theory]
    [InlineData("p/1,p/1,A,\"B, North\",protection,new,2,", "# ", "runs to 'B, North', but its last lightpath ends at 'C > D'")]
    [InlineData("p/1,p/1,A,\"B, North\",protection,new,1,", "# ", "Connection 'p/1' lacks lightpath 1.")]
    [InlineData("p/2,p/2,", "p/2,p/1,", "Request 'p/1' rides both 'p/1' and 'p/2'.")]
    [InlineData("one-way,transceivers", "duplex,transceivers", "differs from the rows above")]
    public void A_damaged_export_is_refused_at_its_line(string text, string replacement, string cause)
    {
        Export(Counted, "--qot reach --reach-km 130", "live.csv");
        string table = File.ReadAllText(_folder.PathOf("live.csv")).Replace(text, replacement, StringComparison.Ordinal);

        InputException fault = Assert.Throws<InputException>(() => Load(_folder.Write("live.csv", table)));

        Assert.Contains(cause, fault.Errors[0].Cause, StringComparison.Ordinal);
        Assert.NotNull(fault.Errors[0].Line);
    }

    private static string[] Circuits(IEnumerable<Connection> connections) => [.. connections
        .SelectMany(path => path.Lightpaths, (path, lightpath) => $"{path.Id} {path.Role} {string.Join('+', path.RequestIds)} "
            + $"{string.Join('+', lightpath.Links)} {lightpath.Slots} {lightpath.Channel} {lightpath.Carriers} {lightpath.Mode}")
        .Order(StringComparer.Ordinal)];

    private static IEnumerable<(string Id, double? Gbps, Protection Protection)> Requests(Problem problem) => problem.Requests
        .Select(request => (request.Id, request.Demand.Gbps, problem.ProtectionOf(request.Demand)))
        .OrderBy(request => request.Id, StringComparer.Ordinal);

    private Plan Export(string traffic, string options, string file)
    {
        string plan = _folder.PathOf("plan.json");
        ToolResult result = Tool.Run(
        [
            "plan", "--network", _folder.Write("links.csv", Links), "--nodes", _folder.Write("nodes.csv", Nodes), "--iterations", "50",
            "--traffic", _folder.Write("traffic.csv", traffic), "--out", plan, "--report", _folder.PathOf(file), .. options.Split(' '),
        ]);
        Assert.True(result.ExitCode == 0, result.Error + result.Out);
        return PlanFile.Read(plan);
    }

    private Problem Load(string existing) => ProblemLoader.Load(new ProblemInputs
    {
        NetworkFile = _folder.Links,
        NodesFile = _folder.PathOf("nodes.csv"),
        TrafficFile = _folder.Write("next.csv", "id,from,to,count\nnext,A,C > D,1\n"),
        ExistingFile = existing,
    }).Problem;
}
