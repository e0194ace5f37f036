using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Formats.Tables;

public sealed class TrafficTableTests
{
    private static readonly Network Line = Build.Network(("A", "Z", 400), ("Z", "Nice", 300));

    private readonly Diagnostics _diagnostics = new();

    [Theory]
    [InlineData("from,to,count,id\nA,Z,2,\nA,Z,1,d1\nNice,Nice,0,\nA,Nice,4,\na,z,3,\n", "d2 A>Z 5, d1 A>Z 1, d3 A>Nice 4")]
    [InlineData("from,to,gbps\nA,Z,100\nA,Z,0.4T\nA,Nice,0\n", "d1 A>Z 1@100, d2 A>Z 1@400")]
    [InlineData("Source,Target,Qty,Rate\nA,Z,2,100G\n", "d1 A>Z 2@100")]
    [InlineData("from,to,count\nA,Z,100G\n", "d1 A>Z 1@100")]
    [InlineData("from,to,Traffic (Mb/s)\nA,Z,2500\n", "d1 A>Z 1@2.5")]
    [InlineData(",A,Z,Nice\nA,-,2,\nZ,1,0,3\nNice,,,\n", "d1 A>Z 2, d2 Z>A 1, d3 Z>Nice 3")]
    [InlineData("Traffic, 2030\n\nfrom/to;Z;a;Total\nA;2;x;2\nZ;;1;1\nTotal;2;1;3\n", "d1 A>Z 2, d2 Z>A 1")]
    [InlineData("A\tZ\nA\t0\t2\nZ\t1\t0\n", "d1 A>Z 2, d2 Z>A 1")]
    [InlineData("Z,A,node\n2,0,A\n0,1,Z\n", "d1 A>Z 2, d2 Z>A 1")]
    [InlineData("Gb/s,A,Z\nA,,100\nZ,1T,\n", "d1 A>Z 1@100, d2 Z>A 1@1000")]
    public void Traffic_with_a_clear_unit_is_read_without_a_warning(string text, string expected)
    {
        Assert.Equal(expected, Read(text));
        Assert.Empty(_diagnostics.Warnings);
    }

    [Theory]
    [InlineData("from,to,volume\nA,Z,2\n", null, null, "d1 A>Z 2", "has no unit")]
    [InlineData("from,to,volume\nA,Z,0.4\nA,Z,0.4\nZ,A,1e-12\n", null, false, "d1 A>Z 1, d2 Z>A 1", "Rounding up 2 of 2")]
    [InlineData("from,to,volume\nA,Z,100\n", 0.07, null, "d1 A>Z 7", null)]
    [InlineData("from,to,value\nA,Z,5\n", 10.0, true, "d1 A>Z 1@50", null)]
    [InlineData("from,to,count\nA,Z,3\n", 1.5, null, "d1 A>Z 5", "Rounding up 1 of 1")]
    [InlineData("from,to,count,gbps\nA,Z,3,100\nZ,A,,100\n", 2.0, null, "d1 A>Z 6@100, d2 Z>A 1@200", "is one connection")]
    [InlineData(",A,Z\nA,,1.5\nZ,2,\n", null, null, "d1 A>Z 2, d2 Z>A 2", "has no unit")]
    [InlineData(",A,Z,Remarks\nA,,1,new\nZ,2,,\n", null, null, "d1 A>Z 1, d2 Z>A 2", "'Remarks'")]
    [InlineData(",A,Z\nA,7,1\nZ,2,\n", null, null, "d1 A>Z 1, d2 Z>A 2", "diagonal")]
    [InlineData(",A,Z,Nice\nA,,1,2\nZ\nNice\n", null, null, "d1 A>Z 1, d2 A>Nice 2", "one half")]
    public void Volumes_are_scaled_and_rounded_up_with_one_warning(
        string text, double? scale, bool? areGbps, string expected, string? warning)
    {
        Assert.Equal(expected, Read(text, new TrafficRules { Scale = scale, VolumesAreGbps = areGbps }));
        Assert.Equal(warning is null ? 0 : 1, _diagnostics.Warnings.Count);
        Assert.All(_diagnostics.Warnings, found => Assert.Contains(warning!, found.Cause, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(",A,Z\nA,,2\nZ,2,\n", "d1 A>Z 2", 0)]
    [InlineData(",A,Z\nA,,\nZ,2,\n", "d1 Z>A 2", 0)]
    [InlineData(",A,Z\nA,,2\nZ,3,\n", "d1 A>Z 2, d2 Z>A 3", 1)]
    [InlineData("from,to,count\nA,Z,2\nZ,A,2\n", "d1 A>Z 2, d2 Z>A 2", 1)]
    public void For_duplex_only_a_symmetric_matrix_counts_once(string text, string expected, int warnings)
    {
        Assert.Equal(expected, Read(text, new TrafficRules { Duplex = true }));
        Assert.Equal(warnings, _diagnostics.Warnings.Count(warning => warning.Cause.Contains("both ways", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("from,to,count\nA,Ncie,1\n", "t.csv:2: Node 'Ncie' is not in the network. Did you mean 'Nice'?")]
    [InlineData("from,to,count\nA,Z,1.5\n", "t.csv:2: '1.5' in column 'count' is not a whole number.")]
    [InlineData("from,to,count\nA,Z,\n", "t.csv:2: The cell in column 'count' is empty.")]
    [InlineData("from,to,count\nA,Z,1000000000000\n", "t.csv:2: '1000000000000' in column 'count' is out of range.")]
    [InlineData("from,to,count\nA,Z,2000000\nZ,Nice,1\nZ,A,1\n", "t.csv:3: The traffic passes the limit")]
    [InlineData("from,to,volume\nA,Z,1e999\n", "t.csv:2: The traffic passes the limit")]
    [InlineData("from,to,count,id\nA,Z,1,x\nZ,A,1,x\n", "t.csv:3: The id 'x' is already on line 2.")]
    [InlineData("from,to,cuont\nA,Z,7\n", "t.csv:1: The header has no column 'count' or 'gbps' or 'volume'.")]
    [InlineData("from,to,count,volume\nA,Z,7,8\n", "t.csv:1: Both 'count' and 'volume' could be the traffic.")]
    [InlineData("from,to,bandwidth\nA,Z,7\n", "t.csv:2: '7' in column 'bandwidth' has no unit.")]
    [InlineData(",A,Z\nA,,1000000000000\nZ,1,\n", "t.csv:2: The traffic passes the limit")]
    [InlineData(",A,Z,Nice\nA,,1,1\nZ,1,,1\n", "t.csv:1: The matrix has a column for 'Nice' and no row.")]
    [InlineData(",A,Z\nA,,1\nZ,1,\na,,1\n", "t.csv:4: The matrix has two rows for 'a'.")]
    [InlineData(",A,Z\nA,,1,5\nZ,1,\n", "t.csv:2: The cell '5' has no name above it.")]
    [InlineData("0,1,2\n1,0,3\n2,3,0\n", "t.csv:1: The header has no column 'from'.")]
    [InlineData(",A,Z\n,kg,kg\nA,,1\nZ,1,\n", "t.csv:2: The row of the matrix has no name.")]
    [InlineData(",A,Z\nA,,-1\nZ,1,\n", "t.csv:2: '-1' under 'Z' is negative.")]
    public void A_bad_demand_is_named_with_its_line(string text, string expected)
    {
        InputError error = Assert.Single(Assert.Throws<InputException>(() => Read(text)).Errors);

        Assert.StartsWith(expected, error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_label_that_several_nodes_shared_is_an_error_that_lists_them()
    {
        TrafficRules rules = new() { AmbiguousNames = new Dictionary<string, string[]> { ["Hub"] = ["A", "Z"] } };

        InputException fault = Assert.Throws<InputException>(() => Read("from,to,count\nhub,Nice,1\n", rules));

        Assert.Contains("several nodes: 'A', 'Z'", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Pools_are_read_under_a_title_and_above_a_total()
    {
        CellGrid grid = CsvGrid.Parse("t.csv", "Stock\nSite;Regens\nNICE;4,0\nA;1.200\nTotal;1204\n");

        Dictionary<string, NodeCount> pools = NodeCountsTable.ReadRegenerators(grid, Line, _diagnostics);

        Assert.Equal([("Nice", 4), ("A", 1200)], pools.Select(pool => (pool.Key, pool.Value.Count)));
    }

    private static string Describe(Demand demand) =>
        FormattableString.Invariant($"{demand.Id} {demand.From}>{demand.To} {demand.Count}@{demand.Gbps}").TrimEnd('@');

    private string Read(string text, TrafficRules? rules = null)
    {
        List<Demand> demands = TrafficTable.Read(CsvGrid.Parse("t.csv", text), Line, rules ?? new TrafficRules(), _diagnostics);
        _diagnostics.ThrowIfErrors();
        return string.Join(", ", demands.Select(Describe));
    }
}
