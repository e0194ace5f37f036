using System.Text;
using Lumehop.Formats.Maps;
using Lumehop.Formats.Tables;
using Lumehop.Tests.Support;
using static System.FormattableString;

namespace Lumehop.Tests.Formats.Networks;

/// <summary>The maps lie along the equator, where a degree is 111.195 km. A is at longitude 0, and B at 1.</summary>
public sealed class FibreMapTests
{
    internal const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document xsi:schemaLocation="x"><Folder><name>Sites</name>
          <Placemark><name>A</name><Point><coordinates> 0, 0, 12 </coordinates></Point></Placemark>
          <Folder><Placemark><Point><coordinates>1,0</coordinates></Point><ExtendedData><SchemaData>
            <SimpleData name="Site Name">B</SimpleData><SimpleData name="type">ILA</SimpleData></SchemaData></ExtendedData></Placemark>
          </Folder></Folder>
          <Placemark><name>Park</name><Polygon/></Placemark><NetworkLink><name>More</name></NetworkLink>
          <Placemark><name>Main</name><ExtendedData><Data name="Length"><value>120 km</value></Data></ExtendedData><MultiGeometry>
            <LineString><coordinates>0,0,5 0.5,0,5</coordinates></LineString><LineString><coordinates>1,0
              0.5,0</coordinates></LineString></MultiGeometry></Placemark>
        </Document></kml>
        """;

    private static readonly string A = Site("A", 0), B = Site("B", 1);

    internal static string Busy =>
        Map(A, B, Site("C", 0.5, 1), Site("D", 0.2), Line("[0,0],[0.7,0]"), Line("[0.7001,0],[1,0]"), Line("[0.5,1],[0.5,0.0001]"));

    [Fact]
    public void Kml_is_read_from_folders_extended_data_and_several_pieces()
    {
        byte[] kml = Encoding.UTF8.GetBytes(Kml);
        foreach (byte[] file in new[] { kml, Loaded.Zip(("icon.png", [1]), ("layers/a.kml", kml), ("__MACOSX/._a.kml", [0])) })
        {
            Loaded map = Loaded.From(file);

            Assert.Equal(("A-B 120", "Main", NodeType.Ila), (map.Links, map.Network.Links[0].Id, map.Network.Nodes[1].Type));
            map.Warns("left out: 'Park'");
            map.Warns("<NetworkLink> is not followed");
        }
    }

    [Fact]
    public void A_drawn_route_is_measured_with_no_route_factor_and_the_join_distance_is_stated()
    {
        using Workspace workspace = new();
        string file = workspace.Write("map.geojson", Map(A, B, Line("[0,0,9],[0,1,9],[1,1,9],[1,0,9]")));
        string traffic = workspace.Write("t.csv", "from,to,count\nA,B,1\n");

        LoadedProblem loaded = ProblemLoader.Load(new ProblemInputs { NetworkFile = file, TrafficFile = traffic, RouteFactor = 2 });

        Assert.Equal(333.57, loaded.Problem.Network.TotalKm, 0.01);
        Assert.Contains(loaded.Defaults, note => note.Contains("within 0.1 km (--join-km)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"km\":120", "A-B 120", "")]
    [InlineData("\"length\":120000", "A-B 120", "read as metres")]
    [InlineData("\"length_mi\":75", "A-B 120.7", "")]
    [InlineData("\"km\":40", "A-B 40", "40 km, drawn 111.195 km")]
    [InlineData("\"km\":0", "A-B 111.2", "not read as lengths")]
    [InlineData("\"Shape_Leng\":1.0", "A-B 111.2", "'Shape_Leng'")]
    public void A_stated_length_wins(string property, string links, string warning)
    {
        Loaded map = Loaded.From(Map(A, B, Line("[0,0],[0.5,0],[1,0]", property)));

        Assert.Equal((links, warning.Length == 0), (map.Links, map.Warnings.Length == 0));
        map.Warns(warning);
    }

    [Fact]
    public void An_end_is_joined_only_within_the_distance_and_the_gap_counts_as_fibre()
    {
        string text = Map(A, B, Line("[0,0],[0.5,0],[0.99,0]"));
        (Loaded loose, Loaded joined) = (Loaded.From(text), Loaded.From(text, joinKm: 2));

        Assert.Equal(("A-End 1 110.1", "A-B 111.2"), (loose.Links, joined.Links));
        loose.Warns("1.112 km from B");
        loose.Warns("No line reaches these sites: 'B'");
        joined.Warns("ends 1112 m from 'B'");
    }

    [Fact]
    public void Lines_are_cut_at_sites_and_branches_and_pieces_are_strung_together()
    {
        Loaded map = Loaded.From(Busy);

        Assert.Equal("A-D 22.2, D-Junction 1 33.4, Junction 1-B 55.6, C-Junction 1 111.2", map.Links);
        Assert.False(map.Network.Nodes[^1].CanRegenerate);
        map.Warns("3 joins are made within 0.1 km");
    }

    [Fact]
    public void A_cable_that_is_cut_shares_out_its_length_and_loss_and_keeps_its_risks()
    {
        Loaded map = Loaded.From(Map(A, B, Site("C", 0.25), Line("[0,0],[1,0]", "\"km\":120,\"loss_db\":24,\"srlg\":[\"x\",\"y\"]")));

        Assert.Equal("A-C 30, C-B 90", map.Links);
        Assert.Equal(18, map.Network.Links[1].LossDb!.Value, 6);
        Assert.All(map.Network.Links, link => Assert.Equal(["x", "y"], link.Srlgs));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.00004)]
    public void Pieces_shorter_than_the_join_distance_keep_their_length(double gap)
    {
        const double Step = 0.0004;
        var pieces = Enumerable.Range(0, 250).Select(at => Line(Invariant($"[{at * Step},0],[{((at + 1) * Step) - gap},0]")));

        Assert.Equal("A-B 11.1", Loaded.From(Map([A, Site("B", 0.1), .. pieces])).Links);
    }

    [Fact]
    public void Lines_that_only_cross_are_not_joined() => Assert.Equal(
        "A-B 111.2, C-D 222.4",
        Loaded.From(Map(A, B, Site("C", 0.5, 1), Site("D", 0.5, -1), Line("[0,0],[1,0]"), Line("[0.5,1],[0.5,-1]"))).Links);

    [Fact]
    public void A_ring_that_starts_at_no_site_gives_two_routes() =>
        Assert.Equal("B-A 333.6, A-B 111.2", Loaded.From(Map(A, B, Line("[0,1],[0,0],[1,0],[1,1],[0,1]"))).Links);

    [Fact]
    public void Two_routes_to_an_unmarked_place_are_not_a_loop() => Assert.Equal(
        "A-Junction 1 111.2, Junction 1-A 333.6",
        Loaded.From(Map(A, Line("[0,0],[1,0]"), Line("[0,0],[0,1],[1,1],[1,0]"))).Links);

    [Fact]
    public void A_line_may_cross_the_date_line() => Assert.Equal(
        "A-C 111.2, C-B 111.2",
        Loaded.From(Map(Site("A", 179), Site("B", -179), Site("C", 180), Line("[179,0],[181,0]"))).Links);

    [Fact]
    public void Lines_alone_get_sites_from_their_ends_their_properties_or_a_second_file()
    {
        string plain = Map(Line("[0,0],[1,0]"), Line("[1,0],[2,0]"));
        string named = Map(Line("[1,0],[0,0]", "\"from\":\"A\",\"to\":\"B\""), Line("[1,0],[2,0]", "\"from\":\"B\",\"to\":\"C\""));

        Assert.Equal("Site 1-Site 2 111.2, Site 2-Site 3 111.2", Loaded.From(plain).Links);
        Assert.Equal([0, 1, 2], Loaded.From(named).Network.Nodes.Select(node => node.Position!.Value.Longitude));
        Assert.Equal("A-C 222.4", Loaded.From(plain, nodes: Map(A, Site("C", 2))).Links);
        Assert.Equal("A-C 222.4", Loaded.From(plain, nodes: "name,lat,lon\nA,0,0\nC,0,2\n").Links);
    }

    [Fact]
    public void A_file_of_sites_stands_for_the_maps_own_points()
    {
        string surveyed = Map(A, B, Site("Manhole", 0.5), Line("[0,0],[1,0]"));

        Loaded.From(surveyed).Warns("each is planned as a ROADM: 'Manhole'");
        Assert.Equal("A-B 111.2", Loaded.From(surveyed, nodes: Map(A, B)).Links);
    }

    [Fact]
    public void Sites_of_one_name_are_one_only_at_one_place() =>
        Assert.Equal(["A (Site 1)", "A (Site 2)", "Site 3"], Loaded.From(Map(A, A, Site("A", 1), Site("", 2), Line("[0,0],[2,0]"))).Names);

    [Fact]
    public void Web_mercator_is_read_and_other_projections_are_refused()
    {
        string metres = Map(A, Site("B", 111319.49), Line("[0,0],[111319.49,0]"));
        string In(string crs) => metres.With("\"features\"", $$"""
            "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::{{crs}}"} }, "features"
            """);

        Assert.Equal("A-B 111.2", Loaded.From(In("3857")).Links);
        Assert.Contains("EPSG::27700", Loaded.Error(In("27700")), StringComparison.Ordinal);
        Assert.Contains("not a longitude and a latitude", Loaded.Error(metres), StringComparison.Ordinal);
    }

    [Fact]
    public void Lumehops_own_export_reads_back()
    {
        using Workspace workspace = new();
        string nodes = workspace.Write("nodes.csv", "name,lat,lon\nA,0,170\nB,0,-175\nC,,\n");
        string file = workspace.PathOf("map.geojson");
        Assert.Equal(0, Tool.Run(workspace.Plan("--nodes", nodes, "--out", workspace.PathOf("plan.json"))).ExitCode);
        Assert.Equal(0, Tool.Run("report", workspace.PathOf("plan.json"), "--out", file).ExitCode);

        Loaded map = Loaded.From(File.ReadAllBytes(file));

        Assert.Equal(("A-B 2000, B-C 2000", ""), (map.Links, map.Warnings));
    }

    [Fact]
    public void A_map_that_is_turned_into_tables_reads_back_with_its_joins()
    {
        Loaded map = Loaded.From(Map(A, B, Site("C", 0.25), Line("[0,0],[1,0]", "\"name\":\"Main\"")));
        string links = TableWriter.Links(map.Network);

        Assert.Contains("passes 0 m from 'C'", links, StringComparison.Ordinal);
        Assert.Equal(map.Links, Loaded.From(links, nodes: TableWriter.Nodes(map.Network)).Links);
    }

    [Fact]
    public void Ofds_keeps_the_ids_of_each_network_apart_and_leaves_out_radio()
    {
        Loaded map = Loaded.From("""
            {"networks": [
              {"nodes": [{"id": "1", "name": "A"}, {"id": "2", "name": "B"}], "spans": [{"start": "1", "end": "2", "fibreLength": 5}]},
              {"nodes": [{"id": "1", "name": "C"}, {"id": "2", "name": "D"}], "spans": [
                {"start": "1", "end": "2", "fibreLength": 6, "status": "planned"},
                {"start": "1", "end": "2", "transmissionMedium": ["microwave"]}]}]}
            """);

        Assert.Equal("A-B 5, C-D 6", map.Links);
        map.Warns("status 'planned'");
        map.Warns("is not fibre");
    }

    [Fact]
    public void The_index_finds_what_a_look_at_every_segment_finds()
    {
        SeededRandom random = new(1);
        GeoPoint Place() => new((180 * random.NextDouble()) - 90, (360 * random.NextDouble()) - 180);
        Segment[] segments = [.. Enumerable.Range(0, 300).Select(_ => new Segment(SpherePoint.Of(Place()), SpherePoint.Of(Place())))];
        SegmentIndex index = new("map", segments);

        foreach (GeoPoint place in Enumerable.Range(0, 100).Select(_ => Place()))
        {
            IEnumerable<int> near = Enumerable.Range(0, 300).Where(at => segments[at].Approach(SpherePoint.Of(place)).GapKm <= 100);
            Assert.Equal(near, index.Within(place, 100).Select(hit => hit.Index));
        }
    }

    private static string Map(params string[] features) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(",\n", features)}}]}""";

    private static string Site(string name, double longitude, double latitude = 0) =>
        Feature("Point", Invariant($"{longitude},{latitude}"), $"\"name\":\"{name}\"");

    private static string Line(string coordinates, string properties = "") => Feature("LineString", coordinates, properties);

    private static string Feature(string type, string coordinates, string properties) =>
        $$"""{"type": "Feature", "properties": { {{properties}} }, "geometry": {"type": "{{type}}", "coordinates": [{{coordinates}}]} }""";
}
