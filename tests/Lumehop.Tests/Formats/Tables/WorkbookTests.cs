using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Formats.Tables;

public sealed class WorkbookTests : IDisposable
{
    private const string Links = "from|to|km\nA|B|1.234";
    private const string Nodes = "name|lat|lon\nA|1|2\nB|3|4\nC|5|6";
    private const string Traffic = "from|to|count\nA|B|2";
    private const string Matrix = "|A|B\nA||2\nB";

    private readonly Workspace _workspace = new();

    [Theory]
    [InlineData("Links", "nodes", "DEMANDS", Traffic)]
    [InlineData("Sheet1", "Sheet2", "Sheet3", Traffic)]
    [InlineData("Plant", "Places", "Traffic 2030", Matrix)]
    public void One_workbook_holds_links_nodes_and_traffic(string links, string nodes, string traffic, string demands)
    {
        byte[] workbook = Xlsx.Of(
            ("Read me", "Made in May"), (traffic, demands), (".Old", Links), (nodes, Nodes), (links, $"Our fibres\n\n{Links}"));

        Problem problem = Load(workbook);

        Assert.Equal((3, 1.234, 2), (problem.Network.Nodes.Length, problem.Network.TotalKm, problem.Requests.Length));
    }

    [Fact]
    public void A_matrix_is_not_taken_for_traffic_unless_its_sheet_says_so() =>
        Assert.Empty(Load(Xlsx.Of(("Links", Links), ("Distances", Matrix))).Demands);

    [Fact]
    public void Text_has_no_second_table() => Assert.Null(TableFile.Find("t.csv", "name,lat,lon\nA,1,2\n"u8.ToArray(), TableKind.Nodes));

    [Theory]
    [InlineData("Links", "\nfrom|to|km\n\nA|B|far", "[Links]:4: 'far' in column 'km' is not a number.")]
    [InlineData("Links", "from|to|km\nA|B|#N/A", "[Links]:2: '#VALUE!' in column 'km' is a formula that failed.")]
    [InlineData("Links", "from|to|km\nA|B|'1.234", "[Links]:2: '1.234' in column 'km' could be 1.234 or 1234")]
    [InlineData("South", Links, "Several sheets could hold the links: 'South', 'North'.")]
    public void An_error_names_the_sheet_and_the_row(string name, string text, string expected) =>
        AssertRefused(Xlsx.Of((name, text), ("North", Links)), expected);

    [Fact]
    public void A_workbook_without_links_lists_its_sheets() =>
        AssertRefused(Xlsx.Of(("Nodes", Nodes), ("Traffic", Traffic)), "None of the sheets 'Nodes', 'Traffic' holds the links.");

    [Fact]
    public void A_sheet_with_a_cell_in_its_farthest_corner_is_refused()
    {
        const string LastRow = "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>";

        AssertRefused(Xlsx.OfXml(("Links", Xlsx.RowsOf(Links) + LastRow)), "spans 1048576 rows and 16384 columns");
    }

    [Fact]
    public void A_small_file_that_unpacks_to_a_large_one_is_refused() =>
        AssertRefused(Xlsx.OfXml(("Links", new string(' ', 20 << 20))), "unpacks to 20 MB");

    [Fact]
    public void The_old_binary_format_is_read()
    {
        string path = SharedData.File("gnpy/examples/CORONET_Global_Topology.xls");

        List<Node> nodes = NodesTable.Read(TableFile.Read(path, File.ReadAllBytes(path), TableKind.Nodes), new Diagnostics());

        Assert.Equal(100, nodes.Count(node => node.Position is not null));
    }

    public void Dispose() => _workspace.Dispose();

    private void AssertRefused(byte[] bytes, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(bytes)).Message, StringComparison.Ordinal);

    private Problem Load(byte[] bytes)
    {
        // With this extension, the format can only be told from the content.
        string path = _workspace.PathOf("network.dat");
        File.WriteAllBytes(path, bytes);
        return ProblemLoader.Load(new ProblemInputs { NetworkFile = path }).Problem;
    }
}
