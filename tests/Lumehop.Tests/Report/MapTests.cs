using System.Drawing;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Lumehop.Report.Maps;
using Lumehop.Report.Page;

namespace Lumehop.Tests.Report;

public sealed class MapTests
{
    private static readonly Network Pacific = new(
        [new("A") { Position = new(-20, 170) }, new("B") { Position = new(-10, -170) }, new("C")],
        [new("AB", "A", "B", 100), new("BC", "B", "C", 100)]);

    [Fact]
    public void ANetworkAcrossTheDateLineIsDrawnTheShortWay()
    {
        MapLayout map = MapLayout.Of(Pacific);
        Assert.True(map.IsGeographic);
        Assert.NotEmpty(map.Land);
        Assert.True(map.Nodes[0].X < map.Nodes[1].X && map.Nodes[0].Y > map.Nodes[1].Y);
        Assert.InRange(double.Hypot(map.Nodes[2].X - map.Nodes[1].X, map.Nodes[2].Y - map.Nodes[1].Y), 5, 50);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(1200)]
    public void AnAutomaticLayoutRepeatsAndGivesEachNodeAPlaceInView(int size)
    {
        Network joined = Build.RandomNetwork(1, size, size / 2, 100);
        Link[] parallel = [new("xy", "x", "y", 1), new("yx", "y", "x", 1)];
        Network network = new([.. joined.Nodes, new("alone"), new("x"), new("y")], [.. joined.Links, .. parallel]);
        MapLayout map = MapLayout.Of(network);
        Assert.Equal(map.Nodes, MapLayout.Of(network).Nodes);
        Assert.Distinct(map.Nodes);
        Assert.All(map.Nodes, node => Assert.True(node.X > 0 && node.X < map.Width && node.Y > 0 && node.Y < map.Height));
        Assert.NotEqual(map.LinkPaths[^1].Split('Q')[1].Split(' ')[..2], map.LinkPaths[^2].Split('Q')[1].Split(' ')[..2]);
        Assert.Empty(map.Land);
    }

    [Fact]
    public void ASingleNodeIsInTheMiddle()
    {
        MapLayout map = MapLayout.Of(new Network([new("A")], []));
        Assert.Equal((map.Width / 2, map.Height / 2), Assert.Single(map.Nodes));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void ANetworkWithNoLinkHasAMap(int nodes)
    {
        JsonNode map = JsonSerializer.SerializeToNode(MapData.Of(new Network(Pacific.Nodes.Take(nodes), [])))!;
        Assert.Equal(nodes, map["nodes"]!.AsArray().Count);
        Assert.True((double)map["width"]! > 0 && (double)map["height"]! > 0);
    }

    [Fact]
    public void APlaceOnTheMapTurnsBackIntoCoordinates()
    {
        MapLayout map = MapLayout.Of(Pacific);
        Assert.Equal(190, map.Geo!.Lon0 + (map.Nodes[1].X * map.Geo.LonPerX), tolerance: 0.01);
        Assert.Equal(-10, map.Geo.Lat0 + (map.Nodes[1].Y * map.Geo.LatPerY), tolerance: 0.01);
    }

    [Fact]
    public void SpansAreJoinedIntoSectionsAndALooseOneIsKept()
    {
        Network network = new(
            [new("A"), new("hut") { Type = NodeType.Ila }, new("B"), new("end") { Type = NodeType.Ila }],
            [new("spur", "B", "end", 5), new("1", "A", "hut", 40), new("2", "B", "hut", 50), new("direct", "B", "A", 70)]);
        Assert.Equal(
            ["A – B: 1 2", "B – A, no. 2: 3", "B – end: 0"],
            new MapSections(network).All.Select(section => $"{section.Name}: {string.Join(' ', section.Spans)}"));
    }

    [Fact]
    public void ThePictureNamesNoHutAndSaysWhatItCounts()
    {
        static string[] TextsOf(Plan plan) =>
            [.. XElement.Parse(MapSvg.Of(plan)).Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value)];

        Network line = Build.Network(("A (2)", "B", 800), ("B", "C", 800));
        string[] texts = TextsOf(Planned.Checked(new Problem(line, Build.Demands(("A (2)", "C", 2)), Planned.Reach(1000))));
        Assert.Contains("A #2", texts);
        Assert.Contains("B · 2 regen.", texts);
        Assert.DoesNotContain("hut", TextsOf(ReportPlans.Grown));
    }

    [Fact]
    public void LabelsDoNotOverlap()
    {
        MapLayout map = MapLayout.Of(Examples.Geant().Network);
        MapLabels labels = new(map, [.. map.Nodes.Select(_ => 3.0)]);
        RectangleF[] boxes = [.. map.Nodes.Select((_, node) => labels.Place(node, "A rather long name")).OfType<RectangleF>()];
        Assert.True(boxes.Length > map.Nodes.Length / 2);
        Assert.All(boxes, box => Assert.Single(boxes, box.IntersectsWith));
    }

    [Fact]
    public void NamesStayTextAndAFullLinkIsDarkest()
    {
        const string Markup = "</script><b>x", Control = "a\u0001\uffffb";
        Problem problem = new(Build.Network((Markup, Control, 100)), Build.Demands((Markup, Control, 2)), Planned.Reach(500, 2));
        Plan plan = Planned.Checked(problem);
        XElement[] drawn = [.. XElement.Parse(MapSvg.Of(plan)).Descendants()];
        string[] texts = [.. drawn.Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
        Assert.Contains(Markup, texts);
        Assert.Contains(@"a\u0001\uffffb", texts);
        Assert.Single(drawn, element => (string?)element.Attribute("stroke") == "#08306b");
        Assert.Equal([Markup, Control], Features(plan).Take(2).Select(feature => (string?)feature!["properties"]!["name"]));
    }

    [Fact]
    public void GeoJsonIsCutAtTheDateLineAndInventsNoCoordinates()
    {
        Problem problem = new(Pacific, Build.Demands(("A", "C", 2), ("B", "A", 1)), Planned.Reach(500));
        JsonArray features = Features(Planned.Checked(problem));
        Assert.Equal(8, features.Count);
        Assert.Equal("[[[170,-20],[180,-15]],[[-180,-15],[-170,-10]]]", features[3]!["geometry"]!["coordinates"]!.ToJsonString());
        Assert.Equal(0.2, (double)features[3]!["properties"]!["load"]!);
        Assert.Equal(4, features.Count(feature => feature!["geometry"] is null));
    }

    private static JsonArray Features(Plan plan) => JsonNode.Parse(MapGeoJson.Of(plan))!["features"]!.AsArray();
}
