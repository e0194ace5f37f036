using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Formats.Tables;

public sealed class TableTests
{
    private static readonly Network Line = Build.Network(("Paris", "Lyon", 400), ("Lyon", "Nice", 300));

    [Theory]
    [InlineData("from,to,km\nA,B,12.5\n")]
    [InlineData("\r\nKM; To ;From\r\n\r\n12.5; B ;A\r\n;;\r\n")]
    [InlineData("from\tto\tkm\nA\tB\t1.25e1")]
    [InlineData("\"from\",\"to\",\"km\",note\n\"A\", \"B\",\"12.5\",\"two\nlines\"\n")]
    public void Columns_are_found_by_their_header(string text)
    {
        Link link = Assert.Single(Links(text).Links);

        Assert.Equal(("A-B", "A", "B", 12.5), (link.Id, link.From, link.To, link.LengthKm));
    }

    [Fact]
    public void Parallel_links_get_ids_that_clash_with_no_stated_one() =>
        Assert.Equal(["A-B", "A-B#3", "A-B#2"], Links("from,to,km,id\nA,B,1,\nA,B,2,\nA,B,3,A-B#2\n").Links.Select(link => link.Id));

    [Fact]
    public void The_optional_columns_of_a_link_are_kept()
    {
        Link link = Assert.Single(Links("from,to,km,srlg,loss_db,fibre\nA,B,80,duct 1 | bridge,21.5,SSMF\n").Links);

        Assert.Equal(["duct 1", "bridge"], link.Srlgs.AsEnumerable());
        Assert.Equal((21.5, "SSMF"), (link.LossDb, link.FibreType));
    }

    [Theory]
    [InlineData("from,to,km\nA,B,-5\n", "t.csv:2: '-5' in column 'km' is negative.")]
    [InlineData("from,to,km\n\nA,B,NaN\n", "t.csv:3: 'NaN' in column 'km' is not a number.")]
    [InlineData("from,to,km,note\r\nA,B,1,\"two\r\nlines\"\r\n\r\nB,C,x\r\n", "t.csv:5: 'x' in column 'km' is not a number.")]
    [InlineData("from,to,km\nA,B,1e999\n", "t.csv:2: '1e999' in column 'km' is out of range.")]
    [InlineData("from;to;km\nA;B;1,5\n", "t.csv:2: '1,5' in column 'km' is not a number.")]
    [InlineData("from,to,km\nA,B,1,250\n", "t.csv:2: The cell '250' lies past the last column.")]
    [InlineData("from,to,km\nA,B\n", "t.csv:2: The cell in column 'km' is empty.")]
    [InlineData("from,to,km\nA,A,1\n", "t.csv:2: The link starts and ends at 'A'.")]
    [InlineData("from,to,km,id\nA,B,1,x\nB,C,1,x\n", "t.csv:3: The id 'x' is already on line 2.")]
    [InlineData("from,to,km,note\nA,B,1,5\" duct\nB,C,1,\n", "t.csv:2: A quotation mark is not closed")]
    [InlineData("from,to,km,note\nA,B,1,5\" duct\nB,C,1,6\" duct\n", "t.csv:2: A quotation mark is not closed")]
    [InlineData("from,to,km,km\nA,B,1,2\n", "t.csv:1: Two columns are named 'km'.")]
    [InlineData("A,B,1\n", "t.csv:1: The header has no column 'from'.")]
    [InlineData("from,to,km\n", "t.csv:1: The table has a header and no rows.")]
    public void A_bad_link_is_named_with_its_line(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Links(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Errors_come_several_at_a_time_up_to_a_limit()
    {
        static int Errors(int rows) => Assert.Throws<InputException>(() => Links("from,to,km\n" + string.Concat(Enumerable.Repeat("A,B,x\n", rows)))).Errors.Length;

        Assert.Equal(3, Errors(3));
        Assert.Equal(Diagnostics.MostErrors + 1, Errors(1000));
    }

    [Fact]
    public void Repeated_counts_add_up_but_a_row_with_an_id_stays_its_own_demand() => Assert.Equal(
        [("d2", "Lyon", 5), ("d1", "Lyon", 1), ("d3", "Nice", 4)],
        Traffic("from,to,count,id\nParis,Lyon,2,\nParis,Lyon,1,d1\nNice,Nice,0,\nParis,Nice,4,\nParis,Lyon,3,\n").Select(demand => (demand.Id, demand.To, demand.Count)));

    [Theory]
    [InlineData("from,to,count\nParis,Lyno,1\n", "t.csv:2: Node 'Lyno' is not in the network. Did you mean 'Lyon'?")]
    [InlineData("from,to,count\nParis,Lyon,1.5\n", "t.csv:2: '1.5' in column 'count' is not a whole number.")]
    [InlineData("from,to,count\nParis,Lyon,\n", "t.csv:2: The cell in column 'count' is empty.")]
    [InlineData("from,to,count\nParis,Lyon,1000000000000\n", "t.csv:2: '1000000000000' in column 'count' is out of range.")]
    [InlineData("from,to,count\nParis,Lyon,2000000\nLyon,Nice,1\n", "t.csv:3: The traffic passes the limit")]
    [InlineData("from,to,count,protection\nParis,Lyon,1,link\n", "t.csv:2: The demand asks for protection 'link'")]
    [InlineData("from,to,cuont\nParis,Lyon,7\n", "t.csv:1: The header has no column 'count' or 'gbps'.")]
    public void A_bad_demand_is_named_with_its_line(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Traffic(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_mistyped_optional_column_gets_a_warning()
    {
        Diagnostics diagnostics = new();

        NodesTable.Read(CsvGrid.Parse("t.csv", "name,tpye\nA,ila\n"), diagnostics);

        Assert.Equal("t.csv:1: Column 'tpye' is ignored. Did you mean 'type'?", Assert.Single(diagnostics.Warnings).ToString());
    }

    [Fact]
    public void A_node_has_a_position_and_a_type()
    {
        List<Node> nodes = NodesTable.Read(CsvGrid.Parse("t.csv", "name,lat,lon,type\nA,48.9,-2.4,\nB,,,ILA\n"), new Diagnostics());

        Assert.Equal([new Node("A") { Position = new GeoPoint(48.9, -2.4) }, new Node("B") { Type = NodeType.Ila }], nodes);
    }

    private static Network Links(string text) => Build.Network([.. LinksTable.Read(CsvGrid.Parse("t.csv", text), nodes: null, new Diagnostics()).Links.Select(link => (link.From, link.To, link.Km ?? 0))]);

    private static List<Demand> Traffic(string text)
    {
        Diagnostics diagnostics = new();
        List<Demand> demands = TrafficTable.Read(CsvGrid.Parse("t.csv", text), Line, new TrafficRules(), diagnostics);
        diagnostics.ThrowIfErrors();
        return demands;
    }
}
