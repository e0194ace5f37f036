using System.Text.Json.Nodes;
using Lumehop.Physics;
using Lumehop.Physics.Ook;

namespace Lumehop.Tests.Physics;

public class OokModelTests
{
    private const double ToleranceDb = 0.01;

    private static readonly JsonNode Reference =
        JsonNode.Parse(File.ReadAllText(Repository.File("tests/Lumehop.Tests/Physics/ook-reference.json")))!;
    private static readonly OokEquipment BuiltIn = new();
    private static readonly Network Line = Build.Network(("A", "B", 400), ("B", "C", 400));

    [Fact]
    public void The_terms_of_a_link_match_the_reference() => Assert.All(Rows("linkTerms"), row =>
    {
        OokFibre fibre = new(BuiltIn.Signal, BuiltIn.Line, (double)row["km"]!);
        (string Key, double Value)[] terms =
        [
            ("ase", fibre.Ase(BuiltIn.Node.LossDb, wayBack: false)),
            ("phaseRad", fibre.PhaseRad),
            ("fwm", fibre.Fwm),
            ("xpm1", fibre.Xpm(1)),
            ("xpm2", fibre.Xpm(2)),
        ];
        Assert.All(terms, term => Assert.Equal(1, term.Value / (double)row[term.Key]!, tolerance: 1e-4));
    });

    [Fact]
    public void Q_alone_matches_the_reference() => Assert.All(Rows("alone"), row =>
    {
        Network network = Build.Network([.. row["hopKm"]!.AsArray().Select((km, hop) => ($"N{hop}", $"N{hop + 1}", (double)km!))]);
        Assert.Equal((double)row["qDb"]!, QAlone(network, BuiltIn, [.. network.Nodes.Select(node => node.Name)]), ToleranceDb);
    });

    [Fact]
    public void Q_in_a_loaded_network_matches_the_reference()
    {
        static (string, string, double) LinkOf(JsonNode link) => ((string)link["from"]!, (string)link["to"]!, (double)link["km"]!);
        static string[] NodesOf(JsonNode row) => [.. row["nodes"]!.AsArray().Select(node => (string)node!)];
        Network network = Build.Network([.. Rows("loadedNetwork").Select(LinkOf)]);
        JsonNode[] rows = Rows("loadedLightpaths");
        Beam[] beams = [.. rows.Select(row => BeamOf(network, (int)row["wavelength"]!, NodesOf(row)))];

        BeamQuality[] qualities = new OokModel(network, BuiltIn).Judge(beams);

        Assert.All(rows, (row, index) => Assert.Equal((double)row["qDb"]!, qualities[index].QDb!.Value, ToleranceDb));
    }

    [Fact]
    public void An_override_changes_its_own_link_alone()
    {
        OokLine noisy = new() { NoiseFigureDb = 9 };
        OokEquipment equipment = BuiltIn with { Links = BuiltIn.Links.Add("A-B", noisy) };

        Assert.Equal(QAlone(Line, BuiltIn with { Line = noisy }, "B", "A"), QAlone(Line, equipment, "B", "A"));
        Assert.InRange(QAlone(Line, BuiltIn, "A", "B") - QAlone(Line, equipment, "A", "B"), 2.8, 3.2);
        Assert.Equal(QAlone(Line, BuiltIn, "B", "C"), QAlone(Line, equipment, "B", "C"));
    }

    [Fact]
    public void A_node_filters_what_arrives_and_attenuates_what_leaves()
    {
        double before = QAlone(Line, BuiltIn, "A", "B");
        OokEquipment filter = AtB(new OokNode { FilterPenaltyDb = 1.15 }), loss = AtB(new OokNode { LossDb = 30 });

        Assert.Equal(before - 1, QAlone(Line, filter, "A", "B"), 1e-9);
        Assert.Equal(before, QAlone(Line, filter, "B", "C"));
        Assert.Equal(before, QAlone(Line, loss, "A", "B"));
        Assert.True(QAlone(Line, loss, "B", "C") < before - 1);
    }

    [Fact]
    public void A_leaky_node_harms_only_lightpaths_that_meet_another_there()
    {
        Beam[] beams = [BeamOf(Line, 1, "A", "B"), BeamOf(Line, 1, "B", "C")];

        BeamQuality[] usual = new OokModel(Line, BuiltIn).Judge(beams);
        BeamQuality[] leaky = new OokModel(Line, AtB(new OokNode { CrosstalkDb = -15 })).Judge(beams);

        Assert.Equal(usual[0], leaky[0]);
        Assert.True(usual[1].IsFeasible);
        Assert.False(leaky[1].IsFeasible);
    }

    [Fact]
    public void Amplifier_offsets_list_the_forward_direction_first()
    {
        ImmutableArray<double> offsetsDb = [.. Enumerable.Repeat(0.0, 11), .. Enumerable.Repeat(2.0, 11)];
        OokEquipment equipment = BuiltIn with { Line = new OokLine { NoiseFigureOffsetsDb = offsetsDb } };
        OokEquipment noisier = BuiltIn with { Line = new OokLine { NoiseFigureDb = 8 } };

        Assert.Equal(QAlone(Line, BuiltIn, "A", "B"), QAlone(Line, equipment, "A", "B"));
        Assert.Equal(QAlone(Line, noisier, "B", "A"), QAlone(Line, equipment, "B", "A"), 1e-9);
    }

    [Fact]
    public void A_link_of_no_length_is_like_a_very_short_one_and_has_no_XPM()
    {
        Network network = Build.Network(("A", "B", 0));

        Assert.Equal(QAlone(Build.Network(("A", "B", 0.001)), BuiltIn, "A", "B"), QAlone(network, BuiltIn, "A", "B"), 1e-3);
        Assert.Equal(0, new OokModel(network, BuiltIn).Coupling.OneAway[0]);
    }

    private static JsonNode[] Rows(string key)
    {
        JsonNode[] rows = [.. Reference[key]!.AsArray().OfType<JsonNode>()];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static OokEquipment AtB(OokNode node) => BuiltIn with { Nodes = BuiltIn.Nodes.Add("B", node) };

    private static Beam BeamOf(Network network, int wavelength, params string[] nodes) =>
        new(Build.Route(network, nodes), SlotRange.Wavelength(wavelength));

    private static double QAlone(Network network, OokEquipment equipment, params string[] nodes) =>
        new OokModel(network, equipment).Judge([BeamOf(network, 1, nodes)])[0].QDb!.Value;
}
