using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;
using Lumehop.Tests.Planning.Joint;

namespace Lumehop.Tests.Planning.Search.Sites;

public sealed class SitePriceTests : IDisposable
{
    // A to B needs one regenerator, at X or at Y. The way by Y is longer, and passes a hut.
    private const string Links = "from,to,km\nA,X,700\nX,B,700\nA,H,400\nH,Y,400\nY,B,800";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("joint", "50", "3", "Y", 3)]
    [InlineData("joint", "3", "50", "X", 3)]
    [InlineData("joint", "11", "", "Y", 10)]
    [InlineData("joint", "", "0", "Y", 0)]
    [InlineData("ph-ilpcost", "50", "3", "Y", 3)]
    public void The_cheaper_site_is_opened_and_billed(string algorithm, string atX, string atY, string site, double price)
    {
        string file = PlanWith(atX, atY, algorithm);

        Plan plan = PlanFile.Read(file);

        BillLine line = Assert.Single(BillOfMaterials.Of(plan).Lines, line => line.Part == "regeneration site");
        Assert.Equal((site, price, price == 10), (line.Site, line.UnitPrice, line.IsIllustrative));
        Assert.Equal(2 + 2 + price, plan.Summary!.PurchaseCost);
        Assert.Equal(0, Tool.Run("check", file).ExitCode);
        if (algorithm == "joint")
            Assert.InRange(plan.Bounds!.Cost!.Value, plan.Summary.PurchaseCost, plan.Summary.Cost);
    }

    [Fact]
    public void Growth_on_new_links_keeps_the_prices_and_does_not_pay_twice()
    {
        string next = _files.PathOf("next.json");
        string[] more = ["--traffic", _files.Write("more.csv", "id,from,to,count\nlater,A,B,1"), "--network", _files.PathOf("l.csv")];

        Assert.Equal(0, Tool.Run(["plan", "--existing", PlanWith("50", "3", "joint"), .. more, "--out", next]).ExitCode);

        Plan plan = PlanFile.Read(next);
        Assert.Equal([3.0, 50], plan.Problem.Network.Nodes.Select(node => node.SitePrice).OfType<double>().Order());
        Assert.Equal(2 + 2, plan.Summary!.PurchaseCost);
    }

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.graphml")]
    public void Convert_keeps_the_prices(string name)
    {
        (string network, string nodes) = (_files.PathOf(name), _files.PathOf("n2.csv"));

        Assert.Equal(0, Tool.Run(["convert", .. NetworkWith("2.5", "0"), "--out", network, "--nodes-out", nodes]).ExitCode);

        ProblemInputs converted = new() { NetworkFile = network, NodesFile = name == "out.csv" ? nodes : null, TrafficFile = Traffic() };
        Assert.Equal([null, null, null, 2.5, 0], ProblemLoader.Load(converted).Problem.Network.Nodes.Select(node => node.SitePrice));
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("dear")]
    [InlineData("1e16")]
    public void A_bad_price_is_refused_with_its_line(string cell)
    {
        string[] files = NetworkWith(cell, "");
        ProblemInputs inputs = new() { NetworkFile = files[1], NodesFile = files[3], TrafficFile = Traffic() };

        InputError error = Assert.Single(Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Errors);

        Assert.Equal(5, error.Line);
        Assert.Contains("site_price", error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_tiny_cases_the_search_finds_the_least_cost_and_the_bound_holds(bool pools)
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            Problem drawn = TinyCases.Draw(seed, QotModel.Reach, pools, duplex: false);
            SeededRandom random = new(seed);
            Network priced = new(drawn.Network.Nodes.Select(node => node with { SitePrice = random.Next(30) }), drawn.Network.Links);
            Problem problem = new(priced, drawn.Demands, drawn.Settings, drawn.Equipment);
            PlanSummary best = ExactSolver.Best(problem, Objective.Cost);

            Plan plan = Planner.Solve(problem, new() { Minimize = [Objective.Cost], Threads = 1 }, TestContext.Current.CancellationToken);

            Assert.Equal((seed, best.Blocked, best.Cost), (seed, plan.Summary!.Blocked, plan.Summary.Cost));
            Assert.False(best.Blocked == plan.Bounds!.LeftOut.Length && plan.Bounds.Cost > best.Cost);
        }
    }

    private string Traffic() => _files.Write("t.csv", "from,to,count\nA,B,1");

    private string[] NetworkWith(string atX, string atY) =>
    [
        "--network", _files.Write("l.csv", Links),
        "--nodes", _files.Write("n.csv", $"name,type,site_price\nH,ila,\nA,,\nB,,\nX,,{atX}\nY,,{atY}")
    ];

    private string PlanWith(string atX, string atY, string algorithm)
    {
        string file = _files.PathOf("plan.json");
        string[] aim = algorithm == "joint" ? ["--minimize", "cost"] : ["--algorithm", algorithm];
        string[] problem = [.. NetworkWith(atX, atY), "--traffic", Traffic(), "--reach-km", "1000", "--wavelengths", "4"];
        Assert.Equal(0, Tool.Run(["plan", .. problem, .. aim, "--out", file]).ExitCode);
        return file;
    }
}
