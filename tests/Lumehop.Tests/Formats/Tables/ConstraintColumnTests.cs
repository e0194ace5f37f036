using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Tables;

public sealed class ConstraintColumnTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.graphml")]
    public void ConvertKeepsEveryConstraint(string name)
    {
        string links = _files.Write("l.csv", "from,to,km,id,Barred channels\nA,B,80,,1-8|40\nB,C,80,B,\nA,C,80,,");
        string nodes = _files.Write("n.csv", "name,regenerate\nA,\nB,no\nC,yes");
        string traffic = _files.Write("t.csv", """
            from,to,count,protection,via,avoid,Max latency (us),priority
            A,C,1,Node-disjoint,node:b|link:B,A-C,2500,-2
            A,C,1,,,,,
            """);
        (string network, string nodesOut, string trafficOut) = (_files.PathOf(name), _files.PathOf("n2.csv"), _files.PathOf("t2.csv"));
        string[] inputs = ["--network", links, "--nodes", nodes, "--traffic", traffic];
        string[] outputs = ["--out", network, "--nodes-out", nodesOut, "--traffic-out", trafficOut];

        Assert.Equal(0, Tool.Run(["convert", .. inputs, .. outputs]).ExitCode);

        ProblemInputs converted = new()
        {
            NetworkFile = network,
            NodesFile = name == "out.csv" ? nodesOut : null,
            TrafficFile = trafficOut,
        };
        Problem read = ProblemLoader.Load(converted).Problem;
        RouteRules route = new()
        {
            Via = [new(WaypointKind.Node, "B"), new(WaypointKind.Link, "B")],
            Avoid = [new(WaypointKind.Link, "A-C")],
        };
        Demand constrained = new("d1", "A", "C") { Protection = Protection.Node, Route = route, MaxLatencyMs = 2.5, Priority = -2 };
        Assert.Equal([constrained, new Demand("d2", "A", "C")], read.Demands.ToArray());
        Assert.Equal([new SlotRange(1, 8), new SlotRange(40, 1)], read.Network.Links[0].Barred.ToArray());
        Assert.Equal([true, false, true], read.Network.Nodes.Select(node => node.CanRegenerate));
    }

    [Theory]
    [InlineData("8-1", "priority", "1", "is not a list of channels")]
    [InlineData("2026-01-08", "priority", "1", "is not a list of channels")]
    [InlineData("", "priority", "1.5", "is not a whole number")]
    [InlineData("", "via", "Q", "neither a node nor a link")]
    [InlineData("", "avoid", "A", "one of its ends")]
    [InlineData("", "max_latency_ms", "0", "allows no route")]
    public void ABadCellIsNamed(string barred, string column, string cell, string expected)
    {
        ProblemInputs inputs = new()
        {
            NetworkFile = _files.Write("l.csv", $"from,to,km,barred\nA,B,80,{barred}"),
            TrafficFile = _files.Write("t.csv", $"from,to,count,{column}\nA,B,1,{cell}"),
        };

        InputError error = Assert.Single(Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Errors);
        Assert.Equal(2, error.Line);
        Assert.Contains(expected, error.Cause, StringComparison.Ordinal);
    }
}
