using System.Text.Json.Nodes;
using Lumehop.Checking.Proofs;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Checking;

public sealed class LeftOutProofTests : IDisposable
{
    private const string Bowtie = "A,B,100\nB,C,100\nC,A,100\nC,D,100\nD,E,100\nE,C,100";

    // The path with the fewest links, A-B-C-D, has no partner, though a disjoint pair exists.
    private const string Trap = "A,B,9\nB,C,9\nC,D,9\nA,E,9\nE,F,9\nF,C,9\nB,G,9\nG,H,9\nH,D,9";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void AServableConnectionIsOnlyStated()
    {
        string plan = Repository.File("tests/Lumehop.Tests/Faults/unproved-left-out/plan.json");
        ToolResult check = Tool.Run("check", plan);
        Assert.Equal(0, check.ExitCode);
        Assert.Contains("stated to be impossible, not verified: y.", check.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("proved impossible", check.Out, StringComparison.Ordinal);
        Assert.Equal("y", (string?)Tool.Run("check", plan, "--json").Json["leftOutStated"]![0]);

        Assert.Equal(0, Tool.Run("report", plan, "--out", _files.PathOf("page.html")).ExitCode);
        string page = File.ReadAllText(_files.PathOf("page.html"));
        Assert.Contains("stated to be impossible", page, StringComparison.Ordinal);
        Assert.DoesNotContain("proved impossible", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "A,B,100\nC,D,100", "--qot ideal")]
    [InlineData(false, "A,B,100\nB,D,100", "--qot ideal")]
    [InlineData(true, "A,B,100\nB,C,100\nC,A,100\nC,D,100", "--qot ideal --protect link")]
    [InlineData(false, "A,B,100\nB,C,100\nC,A,100\nC,D,100", "--qot ideal --protect link --unprotectable best-effort")]
    [InlineData(true, Bowtie, "--qot ideal --protect node")]
    [InlineData(true, Bowtie, "--qot ideal --protect node+srlg")]
    [InlineData(false, Bowtie, "--qot ideal --protect link")]
    [InlineData(false, Trap, "--qot ideal --protect node")]
    [InlineData(true, "A,B,100\nB,D,501", "--reach-km 500")]
    [InlineData(false, "A,B,500\nB,D,500", "--reach-km 500")]
    [InlineData(true, "A,D,9000", "--qot ook")]
    [InlineData(true, "A,D,12000", "--qot coherent")]
    [InlineData(false, "A,D,300", "--qot coherent")]
    public void AClaimIsProvedOnlyWhereItHolds(bool holds, string links, string options)
    {
        _files.Write("links.csv", $"from,to,km\n{links}\n");
        _files.Write("traffic.csv", "id,from,to,count\nx,A,D,1\n");
        Tool.Run(_files.Plan([.. options.Split(' '), "--iterations", "10", "--out", _files.PathOf("plan.json")]));
        Plan made = PlanFile.Read(_files.PathOf("plan.json"));

        LeftOutProof proof = LeftOutProof.Of(new Plan(made.Problem, [], []) { Bounds = new PlanBounds { LeftOut = ["x", "unknown"] } });

        Assert.Equal(holds, made.Connections.IsEmpty);
        Assert.Equal(holds ? ["x"] : [], proof.Proved.ToArray());
        Assert.Contains("unknown", proof.Stated);
    }

    [Fact]
    public void ADemandThatNoModeFitsIsProved()
    {
        Demand narrow = new("x", "A", "B") { Gbps = 100, SpacingGhz = 25 }, wide = new("y", "A", "B") { Gbps = 100 };
        Problem problem = new(Build.Network(("A", "B", 80)), [narrow, wide], new ProblemSettings { Qot = QotModel.Coherent });
        LeftOutProof proof = LeftOutProof.Of(new Plan(problem, [], []) { Bounds = new PlanBounds { LeftOut = ["x", "y"] } });
        Assert.Equal(("x", "y"), (Assert.Single(proof.Proved), Assert.Single(proof.Stated)));
    }

    [Fact]
    public void NoFigureIsOptimalBesideAStatedEntry()
    {
        _files.Write("traffic.csv", "id,from,to,count\nx,A,B,1\ny,B,C,1\n");
        string path = _files.PathOf("plan.json");
        Tool.Run(_files.Plan("--qot", "ideal", "--out", path));
        Assert.Contains("optimal", Tool.Run("check", path).Out, StringComparison.Ordinal);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(path))!;
        plan["bounds"]!["leftOut"] = new JsonArray("x", "y");
        plan["bounds"]!["wavelengths"] = 0;
        File.WriteAllText(path, plan.ToJsonString());

        string said = Tool.Run("check", path).Out;

        Assert.Contains("bound 0 to serve all but what is stated", said, StringComparison.Ordinal);
        Assert.DoesNotContain("optimal", said, StringComparison.Ordinal);
    }

    [Fact]
    public void OnRandomNetworksTheCheckerProvesJustWhatThePlannerLeavesOut()
    {
        int proved = 0;
        foreach (int seed in Enumerable.Range(0, 45))
        {
            Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: seed % 5, longestKm: 700);
            ProblemSettings settings = new()
            {
                Qot = QotModel.Reach,
                ReachKm = 600,
                Protection = (seed % 3) switch { 0 => Protection.None, 1 => Protection.Link, _ => Protection.Node },
                RegeneratorPools = Build.RandomPools(seed, network, largest: 1),
            };
            Problem problem = new(network, Build.RandomDemands(seed, network, 10), settings: settings);
            Plan plan = Planner.Solve(problem, new PlanOptions { Iterations = 1 }, TestContext.Current.CancellationToken);
            PlanBounds everything = new() { LeftOut = [.. problem.Requests.Select(request => request.Id)] };

            LeftOutProof proof = LeftOutProof.Of(new Plan(problem, [], []) { Bounds = everything });

            Assert.Equal(plan.Bounds!.LeftOut.Order(StringComparer.Ordinal), proof.Proved.Order(StringComparer.Ordinal));
            proved += proof.Proved.Length;
        }

        Assert.InRange(proved, 50, 400);
    }
}
