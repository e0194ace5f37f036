using System.Buffers.Binary;
using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.GraphMl;

namespace Lumehop.Tests.Formats.Networks;

/// <summary>Networks as simulators, vendors' tools and graph editors write them.</summary>
public sealed class OtherToolsTests
{
    private const string YEd = """
        <graphml xmlns:y="http://www.yworks.com/xml/graphml">
        <key for="node" id="d6" yfiles.type="nodegraphics"/><key for="edge" id="d10" yfiles.type="edgegraphics"/><graph>
        <node id="n0"><data key="d6"><y:ShapeNode><y:Fill/><y:NodeLabel>Ash<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <node id="n1"><data key="d6"><y:ShapeNode><y:NodeLabel/><y:NodeLabel>Elm</y:NodeLabel></y:ShapeNode></data></node>
        <edge source="n0" target="n1"><data key="d10"><y:PolyLineEdge><y:EdgeLabel>80 km</y:EdgeLabel></y:PolyLineEdge></data></edge>
        </graph></graphml>
        """;

    private const string Cytoscape = """
        {"data": {}, "elements": {"nodes": [{"data": {"id": "7", "shared_name": "Ash"}}, {"data": {"id": "8", "name": "Elm"}}],
         "edges": [{"data": {"source": "7", "target": "8", "name": "Ash (pp) Elm", "Length (km)": 80}}]}}
        """;

    [Theory]
    [InlineData("counts.txt", "1-2 400, 2-3 500")]
    [InlineData("tabs.txt", "0-1 400")]
    [InlineData("map.kml", "Ash-Birch 144.4")]
    [InlineData("ofds.json", "Ash-Birch 150")]
    [InlineData("spans.geojson", "Ash-Birch 150")]
    [InlineData("src-dst.json", "0-1 400")]
    [InlineData("origin.json", "Ash-Birch 400")]
    [InlineData("fibres.csv", "Ash-Birch 80")]
    [InlineData("topology-bench.xlsx", "Ash-Birch 400, Birch-Cedar 500")]
    public void A_sample_gives_its_links_and_damage_gives_nothing_but_an_input_error(string name, string links)
    {
        byte[] bytes = Loaded.Sample(name);

        Loaded loaded = Loaded.From(bytes);

        Assert.Equal(links, loaded.Links);
        Assert.Equal(loaded.Network.Links.Length + 1, loaded.Network.Nodes.Length);
        AssertSurvivesDamage(bytes);
    }

    [Fact]
    public void Damage_to_an_archive_a_drawing_or_a_busy_map_gives_nothing_but_an_input_error()
    {
        AssertSurvivesDamage(Loaded.Zip(("doc.kml", Loaded.Sample("map.kml"))));
        foreach (string text in new[] { YEd, Cytoscape, FibreMapTests.Busy, FibreMapTests.Kml })
            AssertSurvivesDamage(Encoding.UTF8.GetBytes(text));
    }

    [Fact]
    public void An_archive_that_unpacks_to_too_much_is_refused_whatever_its_header_says()
    {
        byte[] document = new byte[17 << 20];
        document.AsSpan().Fill((byte)' ');
        "<kml>"u8.CopyTo(document);
        byte[] bomb = Loaded.Zip(("doc.kml", document));
        Assert.Contains("unpacks to 17 MB", Loaded.Error(bomb), StringComparison.Ordinal);

        const int SizeInDirectory = 24;
        BinaryPrimitives.WriteInt32LittleEndian(bomb.AsSpan(bomb.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + SizeInDirectory), 1000);
        Assert.Contains("not valid XML", Loaded.Error(bomb), StringComparison.Ordinal);
    }

    [Fact]
    public void A_small_archive_cannot_hold_endless_positions()
    {
        string line = string.Concat(Enumerable.Repeat("0,0 1,1 ", 250_000));
        string kml = $"<kml><Placemark><LineString><coordinates>{line}</coordinates></LineString></Placemark></kml>";

        Assert.Contains("limit of 500,000", Loaded.Error(Loaded.Zip(("doc.kml", Encoding.UTF8.GetBytes(kml)))), StringComparison.Ordinal);
    }

    [Fact]
    public void Padding_does_not_hide_a_workbooks_endless_cell()
    {
        SeededRandom random = new(1);
        byte[] padding = [.. Enumerable.Range(0, 1 << 18).Select(_ => (byte)random.Next(256))];

        byte[] bomb = Loaded.Zip(("xl/media/a.png", padding), ("xl/sharedStrings.xml", new byte[17 << 20]));

        Assert.Contains("far longer than a cell", Loaded.Error(bomb), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Ash Elm 80.5\nElm Oak 90\n", "Ash-Elm 80.5, Elm-Oak 90")]
    [InlineData("New York\tElm\t80\r\n", "New York-Elm 80")]
    [InlineData("% a comment\n3 2\n1 2 80\n2 3 90\n", "1-2 80, 2-3 90")]
    [InlineData("Ash Elm {'weight': 80}\nElm Oak {'weight': 90.5}\n", "Ash-Elm 80, Elm-Oak 90.5")]
    [InlineData("Ash;Elm\nElm;Oak\n", "Ash-Elm , Elm-Oak ")]
    public void An_edge_list_needs_no_header(string text, string links)
    {
        Loaded loaded = Loaded.From(text);

        Assert.Equal(links, loaded.Links);
        loaded.Warns("has no header");
    }

    [Theory]
    [InlineData("3\n3\n1 2 400\n2 3 500\n", "counts 3 and 3")]
    [InlineData("Von,Nach\nAsh,Elm\n", "no column 'from'")]
    [InlineData("0 5 7\n5 0 3\n7 3 0\n", "no column 'from'")]
    [InlineData("Ash Elm 80,5\nElm Oak 90,5\n", "no column 'from'")]
    [InlineData("""{"tapi-common:context": {"uuid": "1"}}""", "T-API")]
    [InlineData("""{"networks": {"network": [{"network-types": {"org-openroadm-common-network:x": {}}}]}}""", "OpenROADM")]
    [InlineData("""<?xml version="1.0"?><data><networks xmlns="urn:ietf:params:xml:ns:yang:ietf-network"/></data>""", "RFC 8345")]
    public void What_is_not_read_is_named(string text, string cause) =>
        Assert.Contains(cause, Loaded.Error(text), StringComparison.Ordinal);

    [Fact]
    public void An_ietf_topology_is_named() =>
        Assert.Contains("RFC 8345", Loaded.Error(Loaded.Sample("ietf.json")), StringComparison.Ordinal);

    [Fact]
    public void A_vendors_loss_is_read() => Assert.Equal(19, Loaded.From(Loaded.Sample("fibres.csv")).Network.Links[0].LossDb);

    [Fact]
    public void The_numbers_of_named_nodes_still_stand_for_them() =>
        Assert.Equal(["Birch"], Loaded.From(Loaded.Sample("topology-bench.xlsx")).Source.Aliases["2"]);

    [Theory]
    [InlineData(YEd)]
    [InlineData(Cytoscape)]
    [InlineData("""
        graph [ node [ id 0 LabelGraphics [ text "Ash" ] ] node [ id 1 label "Elm" ] edge [ source 0 target 1 length_m 80000 ] ]
        """)]
    public void An_editors_names_and_lengths_are_read(string text)
    {
        Loaded loaded = Loaded.From(text);

        Assert.Equal(("Ash-Elm 80", ""), (loaded.Links, loaded.Warnings));
    }

    [Theory]
    [InlineData("\"weight\": 80", "a-b 80", "'weight' is read as the length")]
    [InlineData("\"weight\": 1, \"label\": \"80\"", "a-b 80", "'label' is read as the length")]
    [InlineData("\"weight\": 1, \"label\": \"155 M\"", "a-b ", "")]
    [InlineData("\"length\": 50, \"length_unit\": \"mi\"", "a-b 80.5", "")]
    [InlineData("\"lengthKm\": 80, \"wavelength\": 1550", "a-b 80", "")]
    [InlineData("\"length\": 80, \"fibre_length\": 95", "a-b 80", "not used: 'fibre_length'")]
    [InlineData("\"road_distance\": 95", "a-b ", "not used: 'road_distance'")]
    public void What_looks_like_a_length_is_read_or_reported(string attributes, string links, string warning)
    {
        Loaded loaded = Loaded.From(
            $$"""{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", {{attributes}} }]}""");

        Assert.Equal((links, warning.Length == 0), (loaded.Links, loaded.Warnings.Length == 0));
        loaded.Warns(warning);
    }

    [Fact]
    public void What_looks_like_a_name_is_reported() =>
        Loaded.From("""graph [ node [ id 0 CityName "Ash" ] node [ id 1 ] edge [ source 0 target 1 ] ]""").Warns("not used: 'CityName'");

    [Fact]
    public void A_weight_yields_to_coordinates_with_a_warning()
    {
        Loaded loaded = Loaded.From(Loaded.Sample("weight.graphml"));

        Assert.Equal("a-b 111.2", loaded.Links);
        loaded.Warns("'weight' is ignored");
    }

    [Fact]
    public void Written_graphml_has_one_kind_of_edge_and_keeps_one_way_links()
    {
        string text = GraphMlWriter.Write(Loaded.From(Loaded.Sample("one-way.csv")).Network);

        Assert.DoesNotContain("directed=", text, StringComparison.Ordinal);
        Assert.Equal([false, true], Loaded.From(text).Network.Links.Select(link => link.OneWay));
    }

    private static void AssertSurvivesDamage(byte[] whole)
    {
        foreach (int seed in Enumerable.Range(0, 150))
        {
            SeededRandom random = new(seed);
            byte[] bytes = seed % 5 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (int change = 0; change < seed % 5; change++)
                bytes[random.Next(bytes.Length)] = seed % 2 == 0 ? whole[random.Next(whole.Length)] : "0159-.,e \u007F"u8[random.Next(10)];

            Exception? fault = Record.Exception(() => Loaded.From(bytes));

            Assert.True(fault is null or InputException, FormattableString.Invariant($"Seed {seed}: {fault}"));
        }
    }
}
