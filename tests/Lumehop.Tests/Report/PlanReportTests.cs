using ClosedXML.Excel;
using Lumehop.Formats;
using Lumehop.Report.Tables;

namespace Lumehop.Tests.Report;

public sealed class PlanReportTests : IDisposable
{
    private static readonly string[] AwkwardNames = ["</script><b>x", "=1+1", "[red]"];

    private readonly Workspace _files = new();

    private string PlanPath => _files.PathOf("plan.json");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Names_stay_text_in_the_workbook_the_CSV_and_the_terminal()
    {
        _files.Write("links.csv", "from,to,km\n</script><b>x,[red],2000\n[red],=1+1,2000\n");
        _files.Write("traffic.csv", "from,to,count\n=1+1,</script><b>x,2\n");

        ToolResult planned = Tool.Run(_files.Plan("--wavelengths", "1", "--out", PlanPath, "--report", _files.PathOf("plan.xlsx")));

        Assert.True(planned.ExitCode == 3, planned.Error);
        Assert.All(AwkwardNames, name => Assert.Contains(name, planned.Out, StringComparison.Ordinal));
        using XLWorkbook workbook = new(_files.PathOf("plan.xlsx"));
        IXLCell[] cells = [.. workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed())];
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.All(AwkwardNames, name => Assert.Contains(cells, cell => cell.Value.IsText && cell.GetText() == name));
        string[] rows = Csv()[1..];
        Assert.Equal(3, rows.Length);
        Assert.All(rows, row => Assert.Contains(",'=1+1,</script><b>x,", row, StringComparison.Ordinal));
        Assert.DoesNotContain(rows.SelectMany(row => row.Split(',')), cell => cell.TrimStart('"').StartsWith('='));
        Assert.Single(rows, row => row.Contains(",blocked,", StringComparison.Ordinal));
    }

    [Fact]
    public void The_workbook_has_every_table_with_numbers_as_numbers()
    {
        Tool.Run(_files.Plan("--out", PlanPath, "--report", _files.PathOf("plan.xlsx")));

        using XLWorkbook workbook = new(_files.PathOf("plan.xlsx"));
        Assert.Equal(
            [
                "Summary", "Assumptions", "Connections", "Lightpaths", "Links", "Sites", "Blocked", "Bill of materials", "Bill notes",
                "Order list", "Order totals", "Mode settings", "Order notes",
            ],
            workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.All(workbook.Worksheets, sheet => Assert.True(sheet.AutoFilter.IsEnabled && sheet.SheetView.SplitRow == 1));
        IXLRow regenerators = workbook.Worksheet("Summary").RowsUsed().Single(row => row.Cell(1).GetText() == "Regenerators");
        Assert.Equal((2, "bound 2, optimal"), (regenerators.Cell(2).Value.GetNumber(), regenerators.Cell(4).GetText()));
        double billed = workbook.Worksheet("Bill of materials").Column(7).CellsUsed().Skip(1).Sum(cell => cell.Value.GetNumber());
        Assert.Equal(PlanFile.Read(PlanPath).Summary!.PurchaseCost, billed, 6);
    }

    [Fact]
    public void A_bound_that_a_file_only_states_is_not_called_optimal()
    {
        Tool.Run(_files.Plan("--out", PlanPath));

        Assert.Contains("Regenerators,2,2,\"stated bound 2, not verified\"", Csv("--table", "summary"));
    }

    [Fact]
    public void A_link_shows_its_busier_fibre_and_what_a_cut_loses()
    {
        Tool.Run(_files.Plan("--wavelengths", "8", "--out", PlanPath));

        Assert.Contains(",A,B,2000,3,2,25,3,0,", Csv("--table", "links")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Requests_that_share_a_carrier_each_have_a_row_and_every_table_is_rectangular()
    {
        _files.Write("links.csv", "from,to,km\nA,B,80\n");
        _files.Write("traffic.csv", "from,to,gbps\nA,B,100\nA,B,100\n");
        Tool.Run(_files.Plan("--out", PlanPath));
        Plan plan = PlanFile.Read(PlanPath);

        Assert.Single(plan.Connections);
        IEnumerable<string?> listed = ReportTables.Connections(plan).Rows.Select(row => (string?)row[0]);
        Assert.Equal(plan.Problem.Requests.Select(request => request.Id), listed);
        foreach (ReportTable table in ReportTables.All(plan, areBoundsProved: false))
            Assert.All(table.Rows, row => Assert.Equal(table.Headings.Length, row.Length));
    }

    [Fact]
    public void Odd_and_long_text_survives_in_a_workbook()
    {
        using MemoryStream stream = new();

        object?[][] rows = [["'s-Hertogenbosch"], ["a\u0001b"], ["007"], ["_x0041_"], [new string('x', 40_000)]];
        ReportWorkbook.Write([new("Text", ["Text"], rows)], stream);

        using XLWorkbook workbook = new(stream);
        string[] cells = [.. workbook.Worksheet(1).CellsUsed().Skip(1).Select(cell => cell.GetText())];
        Assert.Equal(["'s-Hertogenbosch", "a\\u0001b", "007", "_x0041_"], cells[..4]);
        Assert.EndsWith("(cut short: the CSV has it all)", cells[4], StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_too_long_for_a_sheet_is_refused()
    {
        ReportTable table = new("Long", ["n"], [.. Enumerable.Repeat<object?[]>([1], 1_048_576)]);

        ModelException refusal = Assert.Throws<ModelException>(() => ReportWorkbook.Write([table], Stream.Null));

        Assert.Contains("Write it as .csv", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plan.pdf")]
    [InlineData("missing/plan.html")]
    [InlineData("traffic.csv")]
    public void A_bad_report_path_is_refused_before_planning(string name)
    {
        Assert.Equal(2, Tool.Run(_files.Plan("--out", PlanPath, "--report", _files.PathOf(name))).ExitCode);
        Assert.Equal(["links.csv", "traffic.csv"], _files.FileNames);
    }

    [Theory]
    [InlineData("plan.HTML", "<html")]
    [InlineData("plan.svg", "<svg")]
    [InlineData("plan.geojson", "FeatureCollection")]
    public void The_extension_chooses_the_format(string name, string mark)
    {
        Tool.Run(_files.Plan("--out", PlanPath));

        PlanReport.Write(PlanFile.Read(PlanPath), _files.PathOf(name));

        Assert.Contains(mark, File.ReadAllText(_files.PathOf(name))[..200], StringComparison.Ordinal);
    }

    [Fact]
    public void An_invalid_plan_gets_no_report()
    {
        Tool.Run(_files.Plan("--out", PlanPath));

        Assert.Throws<ModelException>(() => PlanReport.Write(PlanFile.Read(PlanPath) with { Connections = [] }, _files.PathOf("plan.csv")));
        Assert.DoesNotContain("plan.csv", _files.FileNames);
    }

    private string[] Csv(params string[] options)
    {
        ToolResult result = Tool.Run(["report", PlanPath, "--out", _files.PathOf("plan.csv"), .. options]);
        Assert.True(result.ExitCode == 0, result.Error);
        return File.ReadAllLines(_files.PathOf("plan.csv"));
    }
}
