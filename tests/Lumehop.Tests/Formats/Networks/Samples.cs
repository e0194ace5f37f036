using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.Networks;

namespace Lumehop.Tests.Formats.Networks;

/// <summary>One invented network in each format: Ash, Elm and Oak in a row, and 2.5 units from Ash to Oak where traffic fits.</summary>
internal static class Samples
{
    public const string Gml = """
        Creator "by hand"
        graph [
          stats [ nodes 3 node [ id 9 ] ]
          node [ id 0 label "Ash" Longitude 4.5 Latitude 51 x "700" y "900" ]
          node [ id 1 label "Elm" Longitude 6.25 Latitude 50.5 graphics [ label "no" ] ]
          node [ id 2 label "Oak" Longitude 8 Latitude 50 type "Large Circle" ]
          edge [ source 0 target 1 id "e0" dist 140.5 ]
          edge [ source 1 target 2 id "e0" dist 150 ]
        ]
        """;

    public const string GraphMl = """
        <?xml version="1.0" encoding="utf-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="graph" attr.name="label"/><key id="d1" for="node" attr.name="label"/><key id="d2" for="node" attr.name="id"/>
          <key id="d3" for="node" attr.name="lat"/><key id="d4" for="node" attr.name="lon"/>
          <key id="d5" for="edge" attr.name="length"><default>150</default></key>
          <graph edgedefault="undirected"><data key="d0">Trees</data>
            <node id="0"><data key="d1">Ash</data><data key="d2">7</data><data key="d3">51</data><data key="d4">4.5</data></node>
            <node id="1"><data key="d1">Elm</data><data key="d3">50.5</data><data key="d4">6.25</data></node>
            <node id="2"><data key="d1">Oak</data><data key="d3">50</data><data key="d4">8</data></node>
            <edge source="0" target="1"><data key="d5">140.5</data></edge>
            <edge source="1" target="2"/>
          </graph>
        </graphml>
        """;

    public const string Json = """
        {"directed": false, "graph": {"demands": {"0": {"2": 2.5}}, "stats": {"demands": 6}},
         "nodes": [{"id": 0, "name": "Ash", "pos": [4.5, 51]}, {"id": 1, "name": "Elm", "pos": [6.25, 50.5]},
                   {"id": 2, "name": "Oak", "pos": [8, 50]}],
         "edges": [{"source": 0, "target": 1, "dist": 140.5, "ecmp_fwd": {"org": 1}},
                   {"source": 1, "target": 2, "dist": 150}]}
        """;

    public const string Net2Plan1 = """
        <network><physicalTopology>
          <node name="Ash" xCoord="4.5" yCoord="51"/><node name="Elm" xCoord="6.25" yCoord="50.5"/><node name="Oak" xCoord="8" yCoord="50"/>
          <link originNodeId="0" destinationNodeId="1" linkLengthInKm="140.5"/>
          <link originNodeId="1" destinationNodeId="2" linkLengthInKm="150"/>
          <link originNodeId="2" destinationNodeId="1" linkLengthInKm="150"/>
          <link originNodeId="1" destinationNodeId="0" linkLengthInKm="140.5"/>
        </physicalTopology>
        <demandSet><demandEntry ingressNodeId="0" egressNodeId="2" offeredTrafficInErlangs="2.5"/></demandSet></network>
        """;

    public const string Net2Plan6 = """
        <network version="6">
          <node id="5" name="Ash" xCoord="4.5" yCoord="51"><attribute key="a" value="b"/></node>
          <node id="3" name="Elm" xCoord="6.25" yCoord="50.5"/><node id="9" name="Oak" xCoord="8" yCoord="50"/>
          <layer id="1" name="WDM" isDefaultLayer="true">
            <link originNodeId="5" destinationNodeId="3" lengthInKm="140.5"/>
            <link originNodeId="3" destinationNodeId="5" lengthInKm="140.5"/>
            <link originNodeId="3" destinationNodeId="9" lengthInKm="150"/><link originNodeId="9" destinationNodeId="3" lengthInKm="150"/>
            <demand ingressNodeId="5" egressNodeId="9" offeredTraffic="2.5"/><sourceRouting><link/></sourceRouting>
          </layer>
        </network>
        """;

    public const string SndlibNative = """
        ?SNDlib native format; type: network; version: 1.0
        META ( origin = by hand (mostly) )
        NODES (
          Ash ( 4.5 51 ) # a comment (
          Elm ( 6.25 50.5 )
          Oak ( 8 50 )
        )
        LINKS (
          L1 ( Ash Elm ) 0.00 0.00 0.00 0.00 ( 40.00 7.00 )
          L2 ( Elm Oak ) 0.00 0.00 0.00 0.00 ( )
        )
        DEMANDS (
          D1 ( Ash Oak ) 1 2.5 UNLIMITED
        )
        ADMISSIBLE_PATHS ( D1 (
          P1 ( L1 L2 ) ) )
        """;

    public const string SndlibXml = """
        <network xmlns="http://sndlib.zib.de/network" version="1.0"><networkStructure><nodes coordinatesType="geographical">
          <node id="Ash"><coordinates><x>4.5</x><y>51</y></coordinates></node>
          <node id="Elm"><coordinates><x>6.25</x><y>50.5</y></coordinates></node>
          <node id="Oak"><coordinates><x>8</x><y>50</y></coordinates></node></nodes>
          <links><link id="L1"><source>Ash</source><target>Elm</target><setupCost>9</setupCost></link>
          <link id="L2"><source>Elm</source><target>Oak</target></link></links></networkStructure>
          <demands><demand id="D1"><source>Ash</source><target>Oak</target><demandValue> 2.5 </demandValue></demand></demands></network>
        """;

    public const string MinRwaNet = "3\t4 \r\n0 1\r\n1\t2\r\n2 1 \r\n1 0\r\n";

    public const string MinRwaTraffic = "3\r\n0 2\r\n0 2\r\n1 0\r\n";

    public static readonly Dictionary<string, string> ByFileName = new()
    {
        ["a.gml"] = Gml,
        ["a.graphml"] = GraphMl,
        ["a.json"] = Json,
        ["v1.n2p"] = Net2Plan1,
        ["v6.n2p"] = Net2Plan6,
        ["sndlib.txt"] = SndlibNative,
        ["sndlib.xml"] = SndlibXml,
        ["a.net"] = MinRwaNet,
        ["a.trf"] = MinRwaTraffic,
    };

    public static NetworkDraft Read(string text, string name = "file", Diagnostics? diagnostics = null) =>
        Assert.IsType<NetworkDraft>(NetworkFormats.TryRead(name, Encoding.UTF8.GetBytes(text), diagnostics ?? new Diagnostics()));

    public static (NetworkDraft Draft, string Warning) ReadWithWarning(string text)
    {
        Diagnostics diagnostics = new();
        return (Read(text, diagnostics: diagnostics), Assert.Single(diagnostics.Warnings).Cause);
    }

    public static ImmutableArray<InputError> Errors(string text, string name = "file") =>
        Assert.Throws<InputException>(() => Read(text, name)).Errors;

    /// <summary>Replaces text that must be there, so that a test cannot pass on an unchanged sample.</summary>
    public static string With(this string sample, string text, string replacement)
    {
        Assert.Contains(text, sample, StringComparison.Ordinal);
        return sample.Replace(text, replacement, StringComparison.Ordinal);
    }
}
