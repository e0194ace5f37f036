using System.Text.Json.Nodes;
using Lumehop.Formats;

namespace Lumehop.Tests.Planning.Joint;

public sealed class CarrierProtectionTests
{
    [Fact]
    public void The_carriers_protected_services_are_lost_only_where_no_route_avoids_the_failure()
    {
        using Workspace folder = new();
        string file = folder.PathOf("plan.json");
        string[] inputs = ["--network", Input("network.xlsx"), "--equipment", Input("equipment.json")];

        ToolResult planned = Tool.Run(["plan", .. inputs, "--unprotectable", "best-effort", "--iterations", "50", "--out", file]);
        JsonArray failures = Tool.Run("failures", file, "--json").Json["failures"]!.AsArray();

        Plan plan = PlanFile.Read(file);
        Assert.Equal((0, 256), (planned.ExitCode, plan.Summary!.Served));
        Dictionary<string, Demand> guarded = plan.Problem.Requests
            .Where(request => plan.Problem.ProtectionOf(request.Demand) == Protection.NodeSrlg)
            .ToDictionary(request => request.Id, request => request.Demand);
        (string Id, Risk Risk)[] losses =
            [.. failures.SelectMany(failure => LossesOf(failure!)).Where(loss => guarded.ContainsKey(loss.Id))];
        IEnumerable<(string, Risk)> stated =
            from path in plan.Connections
            from id in path.RequestIds
            from risk in path.SharedRisks
            select (id, risk);
        Assert.Equal((105, 5), (guarded.Count, losses.DistinctBy(loss => loss.Id).Count()));
        Assert.Equal(losses.ToHashSet(), stated.ToHashSet());
        Assert.All(losses, loss => Assert.True(Separates(plan.Problem.Network, loss.Risk, guarded[loss.Id])));
        Assert.All(losses, loss => Assert.Contains(loss.Id, planned.Out, StringComparison.Ordinal));
    }

    private static string Input(string name) => Repository.File($"examples/carrier/{name}");

    private static IEnumerable<(string Id, Risk Risk)> LossesOf(JsonNode failure)
    {
        Risk risk = new(Enum.Parse<RiskKind>((string)failure["kind"]!, ignoreCase: true), (string)failure["id"]!);
        return failure["lostIds"]!.AsArray().Select(id => ((string)id!, risk));
    }

    /// <summary>A flood over the links that survive, which shares no code with the planner's search for pairs.</summary>
    private static bool Separates(Network network, Risk risk, Demand demand)
    {
        Link[] left = [.. network.Links.Where(link => !Fails(link, risk))];
        HashSet<string> reached = [demand.From];
        while (Array.Find(left, link => reached.Contains(link.From) != reached.Contains(link.To)) is { } next)
            reached.UnionWith([next.From, next.To]);
        return !reached.Contains(demand.To);
    }

    private static bool Fails(Link link, Risk risk) => risk.Kind switch
    {
        RiskKind.Link => link.Id == risk.Id,
        RiskKind.Node => link.From == risk.Id || link.To == risk.Id,
        _ => link.Srlgs.Contains(risk.Id),
    };
}
