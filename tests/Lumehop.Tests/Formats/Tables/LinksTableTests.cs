using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Formats.Tables;

public sealed class LinksTableTests
{
    private readonly Diagnostics _diagnostics = new();

    [Theory]
    [InlineData("from,to,km\nA,B,12.5\n")]
    [InlineData("\r\nKM; To ;From\r\n\r\n12,5; B ;A\r\n;;\r\n")]
    [InlineData("from\tto\tkm\rA\tB\t1.25e1")]
    [InlineData("\"from\",\"to\",\"km\",note\n\"A\", \"B\",\"12.5\",\"two\nlines\"\n")]
    [InlineData("sep=;\nSource;Target;Length (km)\nA;B;12,5\n")]
    [InlineData("Fibres, north, 2024\nBy Ann, Bo, Cy\n\nNode A;Node Z;Distance\nA;B;12,5 km\n")]
    [InlineData("A,Z,length_m\nA,B,12500\n")]
    [InlineData("from,to,length\n,,(m)\nA,B,12500\n")]
    [InlineData("from,to,length,unit\nA,B,12500,m\n")]
    [InlineData("# survey\nfrom,to,km\n# B,C,3\nA,B,12.5\nTotal,,12.5\n")]
    [InlineData("```csv\nfrom,to,km,\nA,B,１２.５,\nfrom,to,km,\n```\n")]
    [InlineData("from,to,km\n,,-\nA,B,12.5\n---,---,---\n")]
    [InlineData(",from,to,Fibre km\n0,A,B,12.5\n")]
    public void A_link_reads_the_same_however_it_was_saved(string text)
    {
        DraftLink link = Assert.Single(Read(text).Links);

        Assert.Equal(("A", "B", 12.5), (link.From, link.To, link.Km));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_found_from_the_bytes(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("from,to\nZürich,Genève\n")];

        NetworkDraft draft = LinksTable.Read(TableFile.Read("t.csv", bytes, TableKind.Links), nodes: null, _diagnostics);

        Assert.Equal(["Zürich", "Genève"], draft.Nodes.Select(node => node.Name));
    }

    [Theory]
    [InlineData("from,to,km\nA,B,1.234\n", 1.234)]
    [InlineData("from,to,km\nA,B,\"1,234\"\nB,C,2.5\n", 1234)]
    [InlineData("from;to;km\nA;B;1,234\nB;C;2,5\n", 1.234)]
    [InlineData("from;to;km\nA;B;1.234\nB;C;2,5\n", 1234)]
    [InlineData("from;to;km\nA;B;1.234\nB;C;2.5\n", 1.234)]
    [InlineData("from;to;km\nA;B;0,234\n", 0.234)]
    [InlineData("from;to;km\nA;B;1.234,5\n", 1234.5)]
    [InlineData("from;to;km\nA;B;1\u00A0234,5\n", 1234.5)]
    [InlineData("from;to;km\nA;B;1'234.5\n", 1234.5)]
    [InlineData("from,to,miles\nA,B,100\n", 160.9344)]
    [InlineData("from,to,Distance in miles\nA,B,100\n", 160.9344)]
    [InlineData("from,to,km\nA,B,100 mi\n", 160.9344)]
    public void A_length_is_read_where_the_file_settles_it(string text, double km) => Assert.Equal(km, Read(text).Links[0].Km!.Value, 9);

    [Fact]
    public void The_optional_columns_of_a_link_are_kept()
    {
        List<DraftLink> links = Read("from,to,km,srlg,loss_db,fibre,one_way,id\nA,B,80,duct 1 | bridge,21.5,SSMF,Yes,x\nB,C\n").Links;

        Assert.Equal(["duct 1", "bridge"], links[0].Srlgs.AsEnumerable());
        Assert.Equal((21.5, "SSMF", true, "x"), (links[0].LossDb, links[0].FibreType, links[0].OneWay, links[0].Id));
        Assert.Equal((null, false, null), (links[1].Km, links[1].OneWay, links[1].Id));
    }

    [Theory]
    [InlineData("from,to,km\nA,B,-5\n", "t.csv:2: '-5' in column 'km' is negative.")]
    [InlineData("from,to,km\n\nA,B,NaN\n", "t.csv:3: 'NaN' in column 'km' is not a number.")]
    [InlineData("from,to,km,note\r\nA,B,1,\"two\r\nlines\"\r\n\r\nB,C,x\r\n", "t.csv:5: 'x' in column 'km' is not a number.")]
    [InlineData("from,to,km\nA,B,1e999\n", "t.csv:2: '1e999' in column 'km' is out of range.")]
    [InlineData("from,to,km\nA,B,12 34\n", "t.csv:2: '12 34' in column 'km' is not a number.")]
    [InlineData("from;to;km\nA;B;1,234\n", "t.csv:2: '1,234' in column 'km' could be 1.234 or 1234")]
    [InlineData("from;to;km\nA;B;1.234\n", "t.csv:2: '1.234' in column 'km' could be 1.234 or 1234")]
    [InlineData("from,to,km\nA,B,\"1,234\"\n", "t.csv:2: '1,234' in column 'km' could be")]
    [InlineData("from;to;km\nA;B;1,234\nB;C;1,5\nC;D;1.5\n", "t.csv:2: '1,234' in column 'km' could be")]
    [InlineData("from,to,km\nA,B,1,250\n", "t.csv:2: The cell '250' lies past the last column.")]
    [InlineData("from,to,km,\nA,B,1,250\n", "t.csv:2: The cell '250' lies past the last column.")]
    [InlineData("from,to,km,note\nA,B,1,250,\nB,C,3,\n", "t.csv:2: The row has more cells than the header")]
    [InlineData("from,to,km\nA,B,5 ft\n", "t.csv:2: '5 ft' in column 'km' has the unknown unit 'ft'.")]
    [InlineData("from,to,length (ft)\nA,B,5\n", "t.csv:1: The unit of column 'length (ft)' is not known.")]
    [InlineData("from,to,km\n,,kg\nA,B,5\n", "t.csv:2: The row seems to hold units, but 'kg' is no unit for 'km'.")]
    [InlineData("from,to,km\n,,mi\nA,B,5\n", "t.csv:2: The unit 'mi' contradicts the heading 'km'.")]
    [InlineData("from,to,length,distance\nA,B,1,2\n", "t.csv:1: Both 'length' and 'distance' could be the column 'km'.")]
    [InlineData("from,to,km,km\nA,B,1,2\n", "t.csv:1: Two columns are named 'km'.")]
    [InlineData("from,to,km\nA,,1\n", "t.csv:2: The cell in column 'to' is empty.")]
    [InlineData("from,to,km\nA,#N/A,1\n", "t.csv:2: '#N/A' in column 'to' is a formula that failed.")]
    [InlineData("from,to,one_way\nA,B,maybe\n", "t.csv:2: 'maybe' in column 'one_way' is neither yes nor no.")]
    [InlineData("from,to,km\nA,A,1\n", "t.csv:2: The link starts and ends at 'A'.")]
    [InlineData("from,to,km,id\nA,B,1,x\nB,C,1,x\n", "t.csv:3: The id 'x' is already on line 2.")]
    [InlineData("from,to,km,note\nA,B,1,5\" duct\nB,C,1,\n", "t.csv:2: A quotation mark is not closed")]
    [InlineData("from,to,km,note\nA,B,1,5\" duct\nB,C,1,6\" duct\n", "t.csv:2: A quotation mark is not closed")]
    [InlineData("A,B,1\nA,Z,2\nB,Z,3\n", "t.csv:1: The header has no column 'from'.")]
    [InlineData("from,to,km\n", "t.csv:1: The table has a header and no rows.")]
    public void A_bad_link_is_named_with_its_line(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "from,to,km,barrd\nA,B,1,x\n",
        "t.csv:1: Column 'barrd' is ignored in planning, and kept for the reports. Did you mean 'barred'?")]
    [InlineData("C,D,5\nfrom,to,km\nA,B,1\n", "t.csv:1: The row lies above the header")]
    [InlineData("from,to,km\nA,B,1\nTotal,,1\n", "t.csv:3: Rows of totals")]
    [InlineData("from,to,km\n#1,B,1\n", "t.csv:2: '#1' is read as the name of a node.")]
    public void What_may_not_be_meant_gets_a_warning(string text, string expected)
    {
        Assert.Single(Read(text).Links);
        Assert.StartsWith(expected, Assert.Single(_diagnostics.Warnings).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(1000, Diagnostics.MostErrors + 1)]
    public void Errors_come_several_at_a_time_up_to_a_limit(int rows, int errors)
    {
        string text = "from,to,km\n" + string.Concat(Enumerable.Repeat("A,B,x\n", rows));

        Assert.Equal(errors, Assert.Throws<InputException>(() => Read(text)).Errors.Length);
    }

    [Fact]
    public void Spaces_and_accents_that_look_alike_make_one_node()
    {
        NetworkDraft draft = Read("from,to\nNew York,Zürich\nZu\u0308rich,New\u00A0 York\n");

        Assert.Equal(["New York", "Zürich"], draft.Nodes.Select(node => node.Name));
    }

    [Theory]
    [InlineData("Paris", "Paris.", true)]
    [InlineData("Paris", "Ｐａｒｉｓ", true)]
    [InlineData("Zürich", "Zurich", true)]
    [InlineData("St. Louis", "St Louis", true)]
    [InlineData("N-1", "N1", true)]
    [InlineData("10.1.11", "10.11.1", false)]
    [InlineData("N1", "N2", false)]
    public void Two_nodes_whose_names_look_alike_get_a_warning(string first, string second, bool warns)
    {
        NetworkDraft draft = Read($"from,to\n{first},Hub\n{second},Hub\n");

        Assert.Equal(3, draft.Nodes.Count);
        string[] expected = warns ? [$"'{second}' looks like '{first}' on line 2, and is read as another node."] : [];
        Assert.Equal(expected, _diagnostics.Warnings.Select(warning => warning.Cause));
    }

    [Fact]
    public void Ends_take_their_spelling_from_the_nodes_table()
    {
        DraftLink link = Assert.Single(Read("from,to\nNEW  YORK,rome\n", "name\nNew York\nRome\n").Links);

        Assert.Equal(("New York", "Rome"), (link.From, link.To));
    }

    [Theory]
    [InlineData("name,lat,lon,type\nRome,48.856,-2.4,\nB,,,ILA\n")]
    [InlineData("Site;Longitude;Latitude;Type\nRome;2,4° W;48,856 N;roadm\nB;;;ila\n")]
    public void A_node_has_a_position_and_a_type(string nodes) => Assert.Equal(
        [("Rome", new GeoPoint(48.856, -2.4), NodeType.Roadm), ("B", null, NodeType.Ila)],
        Read("from,to\nRome,B\n", nodes).Nodes.Select(node => (node.Key, node.Position, node.Type)));

    [Theory]
    [InlineData("name\nRoma\nB\n", "t.csv:2: Node 'Rome' is not in the network. Did you mean 'Roma'?")]
    [InlineData("name\nROME\nrome\nB\n", "t.csv:2: 'Rome' could be any of several nodes: 'ROME', 'rome'.")]
    [InlineData(
        "name,lat,lon\nRome,-122.3,47.6\n", "n.csv:2: '-122.3' in column 'lat' is beyond 90°, so latitude and longitude look swapped.")]
    [InlineData("name,lat,lon\nRome,122.3,147.6\n", "n.csv:2: '122.3' in column 'lat' is out of range.")]
    [InlineData("name,lat,lon\nRome,1,-2 W\n", "n.csv:2: '-2 W' in column 'lon' has both a minus sign and a direction.")]
    public void A_bad_node_is_named_with_its_line(string nodes, string expected)
    {
        InputException fault = Assert.Throws<InputException>(() => Read("from,to\nRome,B\n", nodes));

        Assert.StartsWith(expected, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Written_names_come_back_though_they_look_like_formulas_or_comments()
    {
        string[] names = ["=1+1", "# 5", "//x", "#N/A", "'-3"];

        NetworkDraft draft = Read(CsvText.Write([["from", "to"], .. names.Select(name => new object[] { name, "Hub" })]));

        Assert.Equal(names, draft.Links.Select(link => link.From));
    }

    private NetworkDraft Read(string links, string? nodes = null) =>
        LinksTable.Read(CsvGrid.Parse("t.csv", links), nodes is null ? null : CsvGrid.Parse("n.csv", nodes), _diagnostics);
}
