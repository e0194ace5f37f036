using Lumehop.Checking;
using Lumehop.Formats;
using static Lumehop.Tests.Support.Flex;

namespace Lumehop.Tests.Formats;

public class CoherentPlanFileTests
{
    [Fact]
    public void A_coherent_plan_keeps_every_rule_of_its_problem()
    {
        Plan plan = Sample();
        string text = PlanFile.ToJson(plan);

        Plan read = Read(text);

        Assert.True(JsonFile.Fits("plan", text));
        Assert.Empty(PlanChecker.Check(read).Violations);
        Assert.Equal(text, PlanFile.ToJson(PlanChecker.Check(read).Plan));
        Assert.Equal(plan.Problem.Demands.ToArray(), read.Problem.Demands.ToArray());
        Assert.Equal(plan.Problem.Settings, read.Problem.Settings);
        DisjointGroup group = read.Problem.DisjointGroups[0];
        Assert.Equal(("b c", Disjointness.Link), (string.Join(' ', group.DemandIds), group.Disjointness));
        const string SplitLightpath = """transceiver": "T", "mode": "slow", "carriers": 2, "gbps": 200, "n": 20, "m": 8, "gsnrDb": """;
        Assert.Contains(SplitLightpath, text, StringComparison.Ordinal);
        Assert.DoesNotContain("\"wavelength\":", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{\"node\": \"B\"}", "{\"node\": \"Z\"}", "'Z'")]
    [InlineData("{\"node\": \"B\"}", "{\"node\": \"B\", \"link\": \"A-B\"}", "one place")]
    [InlineData("[\"b\", \"c\"]", "[\"b\", \"z\"]", "no demand 'z'")]
    [InlineData("\"maxFill\": 0.9", "\"maxFill\": 9", "'maxFill'")]
    [InlineData("{\"n\": 20, \"m\": 8}", "{\"n\": 20, \"m\": 0}", "fixed channel")]
    [InlineData("\"gbps\": 200, \"n\": 20,", "\"gbps\": 200,", "no 'n'")]
    public void A_broken_file_is_refused_with_its_cause(string right, string wrong, string cause)
    {
        string text = PlanFile.ToJson(Sample()).Replace(right, wrong, StringComparison.Ordinal);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);
    }

    private static Plan Read(string text)
    {
        using JsonFile file = new(text);
        return PlanFile.Read(file.Path);
    }

    private static Plan Sample()
    {
        RouteRules route = new() { Via = [new(WaypointKind.Node, "B")], Avoid = [new(WaypointKind.Link, "A-C") { Loose = true }] };
        Demand[] demands =
        [
            Demand("a", "A", "C") with { Count = 2, Route = route },
            Demand("b", "A", "C", 200) with
            {
                Transceiver = "T",
                Mode = "slow",
                SpacingGhz = 50,
                TxPowerDbm = 1,
                FixedChannel = new(20, 8),
                MaySplit = true,
                MayShare = false,
            },
            Demand("c", "A", "B", gbps: null),
        ];
        ProblemSettings settings = Settings with { MaxFill = 0.9, AllowSplit = true, Load = ChannelLoad.Actual };
        Network network = Build.Network(("A", "B", 80), ("B", "C", 80), ("A", "C", 90));
        Problem problem = new(network, demands, settings, Flex.Equipment, [new(["b", "c"], Disjointness.Link)]);
        Connection[] connections =
        [
            Connection("a/1 a/2", Lightpath("A B C", "fast")),
            Connection("b", Lightpath("A C", n: 20, carriers: 2)),
            Connection("c", Lightpath("A B", n: 10)),
        ];
        return PlanChecker.Check(new Plan(problem, [.. connections], [])).Plan;
    }
}
