using System.Drawing;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Lumehop.Report.Maps;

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
