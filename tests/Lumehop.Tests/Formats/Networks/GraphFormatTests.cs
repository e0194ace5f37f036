using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.Networks;
using static Lumehop.Tests.Formats.Networks.Samples;

namespace Lumehop.Tests.Formats.Networks;

public sealed class GraphFormatTests
{
    [Theory]
    [InlineData("a.gml", true, false)]
    [InlineData("a.graphml", true, false)]
    [InlineData("a.json", true, true)]
    [InlineData("v1.n2p", true, true)]
    [InlineData("v6.n2p", true, true)]
    [InlineData("sndlib.txt", false, true)]
    [InlineData("sndlib.xml", false, true)]
    public void Each_format_gives_the_same_network_whatever_its_extension_or_encoding(string sample, bool hasLengths, bool hasTraffic)
    {
        (string, Encoding)[] variants = [(sample, Encoding.ASCII), ("wrong.csv", Encoding.UTF8), ("wrong.net", Encoding.Unicode)];
        foreach ((string name, Encoding encoding) in variants)
        {
            Diagnostics diagnostics = new();
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(ByFileName[sample])];
            NetworkDraft draft = NetworkFormats.TryRead(name, bytes, diagnostics)!;
            string? NameOf(string key) => draft.Nodes.Single(node => node.Key == key).Name;

            Assert.Equal(
                [("Ash", new GeoPoint(51, 4.5)), ("Elm", new GeoPoint(50.5, 6.25)), ("Oak", new GeoPoint(50, 8))],
                draft.Nodes.Select(node => (node.Name, node.Position!.Value)));
            Assert.Equal(
                [("Ash", "Elm", false), ("Elm", "Oak", false)],
                draft.Links.Select(link => (NameOf(link.From), NameOf(link.To), link.OneWay)));
            Assert.Equal(hasLengths ? [140.5, 150] : [null, null], draft.Links.Select(link => link.Km));
            Assert.Equal(
                hasTraffic ? [("Ash", "Oak", 2.5)] : [],
                draft.Demands.Select(demand => (NameOf(demand.From), NameOf(demand.To), demand.Volume)));
            Assert.Empty(diagnostics.Warnings);
        }
    }

    [Theory]
    [InlineData("links.csv", "from,to,km\nA,B,1\n")]
    [InlineData("links.json", "from;to;km\nA;B;1\n")]
    [InlineData("links.net", "Our links\n\nfrom\tto\nA\tB\n")]
    [InlineData("links.csv", "[draft] graph of links\nfrom,to\nA,B\n")]
    [InlineData("matrix.tsv", "\t0\t1\n0\t0\t5\n1\t5\t0\n")]
    [InlineData("book.xml", "PK\u0003\u0004")]
    public void A_table_is_left_to_the_table_reader(string name, string text) =>
        Assert.Null(NetworkFormats.TryRead(name, Encoding.UTF8.GetBytes(text), new Diagnostics()));

    [Fact]
    public void Gml_decodes_entities_and_keeps_brackets_and_a_bare_ampersand() =>
        Assert.Equal("\"A\" & B & [ü] # é", Read(Gml.With("Ash", "&quot;A&quot; &amp; B & [&#252;] # é")).Nodes[0].Name);

    [Fact]
    public void Xml_in_a_legacy_encoding_is_read_as_declared()
    {
        (string, byte, string)[] cases = [("ISO-8859-1", 0xC4, "Äsh"), ("ISO-8859-2", 0xA3, "Łsh")];
        foreach ((string encoding, byte letter, string name) in cases)
        {
            string body = SndlibXml.With("Ash", $"{(char)letter}sh");
            byte[] bytes = Encoding.Latin1.GetBytes($"<?xml version=\"1.0\" encoding=\"{encoding}\"?>{body}");
            Assert.Equal(name, NetworkFormats.TryRead("file", bytes, new Diagnostics())!.Nodes[0].Name);
        }
    }

    [Fact]
    public void Older_json_has_links_and_ids_that_are_the_names()
    {
        NetworkDraft draft = Read("""
            {"graph": [], "nodes": [{"id": "A"}, {"id": "B"}],
             "links": [{"source": "A", "target": "B", "km": 3, "dist": 9, "srlg": ["x", "y"]}]}
            """);

        Assert.Equal(["A", "B"], draft.Nodes.Select(node => node.Name));
        Assert.Equal(3, Assert.Single(draft.Links).Km);
        Assert.Equal<string>(["x", "y"], draft.Links[0].Srlgs);
    }

    [Theory]
    [InlineData("a.json", "[8, 50]", "[421, 107]")]
    [InlineData("a.gml", "Latitude 50 ", "Latitude 463 ")]
    [InlineData("v6.n2p", "xCoord=\"8\"", "xCoord=\"1578\"")]
    [InlineData("sndlib.txt", "( 8 50 )", "( 283 248 )")]
    [InlineData("sndlib.xml", "geographical", "pixel")]
    public void Coordinates_that_are_not_degrees_place_no_node(string sample, string text, string replacement) =>
        Assert.Equal([null, null, null], Read(ByFileName[sample].With(text, replacement)).Nodes.Select(node => node.Position));

    [Fact]
    public void Dropped_coordinates_are_a_warning_where_a_length_needed_them()
    {
        string offGlobe = SndlibNative.With("( 8 50 )", "( 50 108 )");

        Assert.Contains("node 'Oak' would have longitude 50 and latitude 108", ReadWithWarning(offGlobe).Warning);
    }

    [Theory]
    [InlineData("""
        graph [ node [ id 0 ] node [ id 1 ]
        edge [ source 0 target 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] directed 1 ]
        """)]
    [InlineData("""
        <graphml><graph edgedefault="directed">
        <edge source="0" target="1"/><edge source="0" target="1"/><edge source="1" target="0"/></graph></graphml>
        """)]
    [InlineData("""
        {"directed": true, "nodes": [], "edges": [{"source": 0, "target": 1}, {"source": 0, "target": 1}, {"source": 1, "target": 0}]}
        """)]
    [InlineData("2 3\n0 1\n0 1\n1 0")]
    public void Opposite_arcs_pair_up_and_one_left_over_stays_one_way(string text)
    {
        (NetworkDraft draft, string warning) = ReadWithWarning(text);

        Assert.Equal([("0", "1", false), ("0", "1", true)], draft.Links.Select(link => (link.From, link.To, link.OneWay)));
        Assert.Contains("no reverse", warning);
    }

    [Fact]
    public void Parallel_arcs_pair_by_length_and_unequal_ones_take_the_longer()
    {
        (NetworkDraft draft, string warning) = ReadWithWarning(
            "graph [ directed 1 edge [ source 0 target 1 km 10 ] edge [ source 0 target 1 km 50 ] " +
            "edge [ source 1 target 0 km 50 ] edge [ source 1 target 0 km 12 ] ]");

        Assert.Equal([12, 50], draft.Links.Select(link => link.Km));
        Assert.Contains("differ in length", warning);
    }

    [Fact]
    public void Only_the_default_layer_is_read_even_if_it_comes_last()
    {
        const string Other = """
            <layer id="2" name="IP" isDefaultLayer="false"><demand ingressNodeId="5" egressNodeId="3" offeredTraffic="7"/></layer>
            """;
        (NetworkDraft draft, string warning) = ReadWithWarning(Net2Plan6.With("<layer ", $"{Other}<layer "));

        Assert.Equal((2, 2.5), (draft.Links.Count, Assert.Single(draft.Demands).Volume));
        Assert.Matches("default layer, 'WDM'.*Left out: 'IP'", warning);
    }

    [Theory]
    [InlineData("L3 ( Elm Ash ) 0 0 0 0 ( ) L4 ( Oak Elm ) 0 0 0 0 ( )", 2, "Every link is listed both ways")]
    [InlineData("L3 ( Elm Ash ) 0 0 0 0 ( )", 3, "Some links are listed both ways")]
    public void Sndlib_links_are_merged_only_if_all_are_listed_both_ways(string more, int links, string expected)
    {
        (NetworkDraft draft, string warning) = ReadWithWarning(SndlibNative.With("LINKS (", $"LINKS ( {more}"));

        Assert.Equal(links, draft.Links.Count);
        Assert.DoesNotContain(draft.Links, link => link.OneWay);
        Assert.StartsWith(expected, warning);
    }

    [Fact]
    public void A_whole_json_id_is_the_same_with_a_point()
    {
        NetworkDraft draft = Read("""{"nodes": [{"id": 1.0}, {"id": 2}, {"id": "3.0"}], "edges": [{"source": 1, "target": 2.0}]}""");

        Assert.Equal(["1", "2", "3.0"], draft.Nodes.Select(node => node.Key));
        Assert.Equal(("1", "2"), (draft.Links[0].From, draft.Links[0].To));
    }

    [Fact]
    public void Min_rwa_arcs_make_links_and_requests_stay_as_written()
    {
        (NetworkDraft network, NetworkDraft traffic) = (Read(MinRwaNet), Read(MinRwaTraffic));

        Assert.Equal([("0", "0"), ("1", "1"), ("2", "2")], network.Nodes.Select(node => (node.Key, node.Name)));
        Assert.Equal([("0", "1", false), ("1", "2", false)], network.Links.Select(link => (link.From, link.To, link.OneWay)));
        Assert.Equal(
            [("0", "2", 1.0), ("0", "2", 1.0), ("1", "0", 1.0)],
            traffic.Demands.Select(demand => (demand.From, demand.To, demand.Volume)));
        Assert.Empty(traffic.Nodes);
    }
}
