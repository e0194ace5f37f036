using Lumehop.Physics.Ook;

namespace Lumehop.Tests.Physics;

public class OokAnalysisTests
{
    private static readonly Network Line = Build.Network(("A", "B", 1500), ("B", "C", 1500), ("C", "D", 100), ("D", "E", 500));

    [Fact]
    public void The_penalties_lead_from_amplifier_noise_to_Q_and_the_shares_add_up_to_one()
    {
        OokBreakdown route = Explain("A", "B", "C");
        Dictionary<string, OokImpairment> parts = route.Impairments.ToDictionary(part => part.Name);

        Assert.Equal(16.1358, route.QDb, 0.01);
        Assert.Equal((3000, 38), (route.LengthKm, route.Spans));
        double ownPenaltiesDb = parts.Values.Where(part => !part.NeedsOtherLightpaths).Sum(part => part.PenaltyDb ?? 0);
        Assert.Equal(route.QDb, parts["ASE"].QAfterDb - ownPenaltiesDb, 1e-9);
        Assert.Equal(route.LoadedQDb, route.QDb - parts["XPM"].PenaltyDb!.Value - parts["Crosstalk"].PenaltyDb!.Value, 1e-9);
        Assert.Equal(0.3, parts["Filters"].PenaltyDb!.Value, 1e-9);
        Assert.Equal(10.2 * 1e-6 * 3000, parts["PMD"].PenaltyDb!.Value, 1e-9);
        Assert.Equal(1, parts.Values.Sum(part => part.Share), 1e-9);
        Assert.All(parts.Values, part => Assert.True(part.Share > 0));
    }

    [Theory]
    [InlineData("ABC", true, true)]
    [InlineData("ABCD", true, false)]
    [InlineData("ABCDE", false, false)]
    public void A_route_can_be_feasible_without_being_transparent(string nodes, bool feasible, bool transparent)
    {
        OokBreakdown route = Explain([.. nodes.Select(node => node.ToString())]);

        Assert.Equal((feasible, transparent, feasible), (route.IsFeasible, route.IsTransparent, route.MarginDb >= 0));
    }

    [Theory]
    [InlineData(1, 0.15865525393145707)]
    [InlineData(2.99, 0.0013948872354922503)]
    [InlineData(3.01, 0.0013062384487694675)]
    [InlineData(6, 9.865876450377e-10)]
    [InlineData(20, 2.7536241186063e-89)]
    public void The_bit_error_ratio_is_the_normal_tail(double q, double expected) =>
        Assert.Equal(1, BitErrorRatio.FromQDb(20 * Math.Log10(q)) / expected, 1e-9);

    [Fact]
    public void Spreads_are_seeded_and_cover_every_amplifier_and_node()
    {
        OokEquipment drawn = OokSpread.Draw(Line, new Equipment(), seed: 1).Ook;
        double[] offsets = [.. drawn.LineOf("A-B").NoiseFigureOffsetsDb];

        Assert.Equal(2 * (1 + (2 * 19)), offsets.Length);
        Assert.InRange(offsets.Min(), -0.5, -0.4);
        Assert.InRange(offsets.Max(), 0.4, 0.5);
        Assert.All(drawn.Nodes.Values, node => Assert.InRange(node.CrosstalkDb, -33, -31));
        Assert.Equal(Line.Nodes.Length, drawn.Nodes.Values.Distinct().Count());
        Assert.Equal(offsets, OokSpread.Draw(Line, new Equipment(), seed: 1).Ook.LineOf("A-B").NoiseFigureOffsetsDb.ToArray());
        Assert.NotEqual(offsets, OokSpread.Draw(Line, new Equipment(), seed: 2).Ook.LineOf("A-B").NoiseFigureOffsetsDb.ToArray());
    }

    [Fact]
    public void Spreads_keep_what_the_equipment_states_for_a_link_or_node()
    {
        OokEquipment ook = new();
        ook = ook with
        {
            Links = ook.Links.Add("A-B", new OokLine { NoiseFigureDb = 8, NoiseFigureOffsetsDb = [3] }),
            Nodes = ook.Nodes.Add("A", new OokNode { CrosstalkDb = -20 }),
        };

        OokEquipment drawn = OokSpread.Draw(Line, new Equipment { Ook = ook }, seed: 1).Ook;

        Assert.Equal(8, drawn.LineOf("A-B").NoiseFigureDb);
        Assert.InRange(drawn.LineOf("A-B").NoiseFigureOffsetsDb[0], 2.5, 3.5);
        Assert.InRange(drawn.NodeOf("A").CrosstalkDb, -21, -19);
    }

    private static OokBreakdown Explain(params string[] nodes) => OokAnalysis.Explain(new Problem(Line, []), Build.Route(Line, nodes));
}
