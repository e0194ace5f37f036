using System.Text.Json.Nodes;
using Lumehop.Formats;
using Lumehop.Tests.Report;

namespace Lumehop.Tests.Cli;

public sealed class ReportCommandTests : IDisposable
{
    private readonly Workspace _files = new();

    private string PlanPath => _files.PathOf("plan.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void On_link_protected_Geant_only_the_two_spurs_are_blocked_and_no_link_loses_a_connection()
    {
        ToolResult planned = Tool.Run(
            "plan", "--network", Examples.GeantFile("links.csv"), "--traffic", Examples.GeantFile("traffic.csv"),
            "--duplex", "--protect", "link", "--minimize", "wavelengths", "--iterations", "200", "--quiet", "--out", PlanPath);

        Assert.True(planned.ExitCode == 3, planned.Error);
        Plan plan = PlanFile.Read(PlanPath);
        string[] spurs = ["Dublin", "Tel Aviv"];
        Link[] bridges = [.. plan.Problem.Network.Links.Where(link => spurs.Contains(link.From) || spurs.Contains(link.To))];
        Assert.Equal(2, bridges.Length);
        IEnumerable<string> toSpurs = plan.Problem.Requests
            .Where(request => spurs.Contains(request.Demand.From) || spurs.Contains(request.Demand.To))
            .Select(request => request.Id);
        Assert.Equal(toSpurs.Order(StringComparer.Ordinal), plan.Blocked.Select(blocked => blocked.Id).Order(StringComparer.Ordinal));
        foreach (BlockedConnection blocked in plan.Blocked)
        {
            Assert.Equal(BlockingCause.NoDisjointRoute, blocked.Cause);
            Assert.Contains(bridges, bridge => blocked.Cure.Contains(bridge.Id, StringComparison.Ordinal));
        }

        JsonArray failures = Tool.Run("failures", PlanPath, "--json").Json["failures"]!.AsArray();
        JsonNode[] cuts = [.. failures.OfType<JsonNode>().Where(failure => (string?)failure["kind"] == "link")];
        Assert.Equal((plan.Problem.Network.Links.Length, 0), (cuts.Length, cuts.Sum(cut => (int)cut["lost"]!)));
        Assert.True(cuts.Sum(cut => (int)cut["survived"]!) >= plan.Summary!.Served);
    }

    [Fact]
    public void A_shared_duct_is_warned_of_and_is_the_worst_failure()
    {
        PlanFile.Write(Planned.Valid(Ring.Protected(ProtectionStyle.OpticalSwitch)), PlanPath);

        (ToolResult check, JsonNode worst) = (Tool.Run("check", PlanPath), Tool.Run("failures", PlanPath, "--json").Json["failures"]![0]!);

        Assert.Contains("1+1 for 2 of 3 served: 2 link-disjoint", check.Out, StringComparison.Ordinal);
        Assert.Matches(@"Transceivers +4\r?\n", check.Out);
        Assert.Matches("warning: .*duct", check.Error);
        Assert.Equal(("srlg", "duct", 2), ((string?)worst["kind"], (string?)worst["id"], (int)worst["lost"]!));
        Assert.Matches("SRLG 'duct'.*p1, p2", Tool.Run("failures", PlanPath).Out);
    }

    [Fact]
    public void A_grown_plan_tells_live_from_new_and_buys_only_the_new()
    {
        Plan whole = Planned.Valid(Ring.Protected());
        Problem grown = new(Ring.Network, whole.Problem.Demands, whole.Problem.Settings, whole.Problem.Equipment)
        {
            Live = [.. whole.Connections.Where(connection => connection.Id == "p1").Select(connection => connection with { Demands = [] })],
        };
        PlanFile.Write(Planned.Valid(new Plan(grown, whole.Connections, [])), PlanPath);

        (string summary, JsonNode bill) = (Tool.Run("check", PlanPath).Out, Tool.Run("bom", PlanPath, "--json").Json);

        Assert.Matches(
            @"Live +1 connection, not moved, with 2 lightpaths.*\s+New +1 connection with 1 lightpath .*\s+and 1 connection in spare room",
            summary);
        Assert.Contains(" units, for what is new only", summary, StringComparison.Ordinal);
        Assert.Equal(["B", "D"], bill["lines"]!.AsArray().Select(line => (string?)line!["site"]));
    }

    [Theory]
    [InlineData("failures")]
    [InlineData("bom")]
    public void An_invalid_plan_is_refused_but_may_be_compared(string command)
    {
        Tool.Run(_files.Plan("--out", PlanPath));
        JsonNode plan = JsonNode.Parse(File.ReadAllText(PlanPath))!;
        plan["connections"]!.AsArray().RemoveAt(0);
        string broken = _files.Write("broken.json", plan.ToJsonString());

        (ToolResult result, ToolResult diff) = (Tool.Run(command, broken), Tool.Run("diff", PlanPath, broken, "--json"));

        Assert.Equal((2, ""), (result.ExitCode, result.Out));
        Assert.Contains("broken.json: The plan is not valid", result.Error, StringComparison.Ordinal);
        Assert.Contains("warning: ", diff.Error, StringComparison.Ordinal);
        Assert.Equal((1, -1.0), (diff.Json["removed"]!.AsArray().Count, (double)diff.Json["summary"]!["served"]!["change"]!));
        Assert.Contains("0 added, 1 removed, 0 moved, 2 unchanged", Tool.Run("diff", PlanPath, broken).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bill_keeps_names_as_text_and_says_what_it_leaves_out()
    {
        _files.Write("links.csv", "from,to,km\n=1+1,B,100\n");
        _files.Write("traffic.csv", "from,to,count\n=1+1,B,3\n");
        Tool.Run(_files.Plan("--out", PlanPath));

        ToolResult result = Tool.Run("bom", PlanPath, "--json", "--out", _files.PathOf("bom.csv"));

        Assert.Equal(6, (double)result.Json["total"]!);
        Assert.Matches(
            @"^'=1\+1,transceiver,,3,1,units,3,yes,.*All prices are the illustrative.*amplifiers, ROADMs, shelves, client optics",
            File.ReadAllLines(_files.PathOf("bom.csv"))[1]);
        Assert.Equal(2, Tool.Run("bom", PlanPath, "--out", PlanPath).ExitCode);
    }
}
