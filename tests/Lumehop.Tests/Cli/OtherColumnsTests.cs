using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Cli;

public sealed class OtherColumnsTests : IDisposable
{
    private readonly Workspace _work = new();

    public OtherColumnsTests()
    {
        _work.Write("links.csv", "from,to,km,Owner\nA,B,80,Rail\nB,C,80,\n");
        _work.Write("traffic.csv", "id,from,to,gbps,Customer,Status\ns1,A,C,10,=Bank,sold\ns2,A,C,10,</script>,\ns3,B,C,10,Cloud,\n");
    }

    public void Dispose() => _work.Dispose();

    [Fact]
    public void They_do_not_change_sharing_or_equality()
    {
        Demand demand = new("d", "A", "B");
        Demand named = demand with { Details = [KeyValuePair.Create("Customer", "Bank")] };

        Assert.Equal((demand, demand.GetHashCode()), (named, named.GetHashCode()));
        Assert.Equal(2, JsonNode.Parse(File.ReadAllText(Plan()))!["connections"]!.AsArray().Count);
    }

    [Fact]
    public void They_reach_the_tables_and_the_page_as_text()
    {
        string plan = Plan();
        string[] connections = Report(plan, "r.csv", "--table", "connections").Split('\n');
        string page = Report(plan, "r.html");

        Assert.EndsWith(",Customer,Status (input)", connections[0], StringComparison.Ordinal);
        Assert.Single(connections, row => row.EndsWith(",'=Bank,sold", StringComparison.Ordinal));
        Assert.Contains("\"'=Bank, </script>\",sold,Rail\n", Report(plan, "r.csv", "--table", "links"), StringComparison.Ordinal);
        Assert.Contains(",Cloud,\n", Report(plan, "r.csv"), StringComparison.Ordinal);
        Assert.Contains(@"\u003C/script\u003E", page, StringComparison.Ordinal);
    }

    [Fact]
    public void They_survive_growth_and_reach_the_failure_lists()
    {
        (string more, string next) = (_work.Write("more.csv", "id,from,to,gbps,Customer\ns4,A,B,10,Mobile\n"), _work.PathOf("next.json"));
        Tool.Run("plan", "--existing", Plan(), "--traffic", more, "--iterations", "5", "--out", next);

        JsonNode json = Tool.Run("failures", next, "--json").Json;
        JsonNode cut = json["failures"]!.AsArray().First(failure => (string?)failure!["id"] == "A-B")!;
        IEnumerable<string> customers = cut["lostDetails"]!["Customer"]!.AsArray().GetValues<string>();
        Assert.Equal(["</script>", "=Bank", "Mobile"], customers.Order(StringComparer.Ordinal));
        Assert.Equal("Cloud", (string?)json["details"]!["s3"]!["Customer"]);
        Assert.Contains("Mobile", Tool.Run("failures", next).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Whole_connections_keep_their_own_and_fractions_still_add_up()
    {
        _work.Write("traffic.csv", "from,to,volume,Customer\nA,C,1,x\nA,C,2,y\nA,C,0.4,p\nA,C,0.4,q\nA,C,1,x\n");

        IEnumerable<Demand> demands = ProblemLoader.Load(_work.Inputs).Problem.Demands;

        Assert.Equal([(2, "x"), (2, "y"), (1, "p | q")], demands.Select(demand => (demand.Count, demand.Details[0].Value)));
    }

    [Fact]
    public void Convert_writes_them_and_a_rate_of_any_again()
    {
        _work.Write("traffic.csv", "from,to,count,gbps,Customer\nA,C,1,100,x\nA,B,2,any,\n");
        (string links, string traffic) = (_work.PathOf("l.csv"), _work.PathOf("t.csv"));

        Tool.Run("convert", "--network", _work.Links, "--traffic", _work.Traffic, "--out", links, "--traffic-out", traffic);

        Assert.Equal("from,to,count,gbps,id,Customer\nA,C,1,100,d1,x\nA,B,2,any,d2,\n", File.ReadAllText(traffic));
    }

    private string Plan()
    {
        Assert.Equal(0, Tool.Run(_work.Plan("--iterations", "5", "--out", _work.PathOf("plan.json"))).ExitCode);
        return _work.PathOf("plan.json");
    }

    private string Report(string plan, string name, params string[] options)
    {
        Assert.Equal(0, Tool.Run(["report", plan, "--out", _work.PathOf(name), .. options]).ExitCode);
        return File.ReadAllText(_work.PathOf(name));
    }
}
