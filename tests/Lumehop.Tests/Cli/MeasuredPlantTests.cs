using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class MeasuredPlantTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("loss_db_az,loss_db_za", "18,23", 18, 23)]
    [InlineData("loss_db,loss_db_za", "18,23", 18, 23)]
    [InlineData("loss_db_za", "23", 23, 23)]
    public void Each_direction_has_its_own_loss(string columns, string cells, double there, double back)
    {
        string links = $"from,to,km,{columns}\nA,B,80,{cells}";

        Assert.Equal([there], Spans(links, "A,B").Select(span => (double)span["lossDb"]!));
        Assert.Equal([back], Spans(links, "B,A").Select(span => (double)span["lossDb"]!));
    }

    [Fact]
    public void The_repair_margin_is_added_to_each_measured_span_alone()
    {
        const string Links = "from,to,km,loss_db,spans\nA,B,160,40,2\nB,C,80,,";

        JsonNode[] spans = Spans(Links, "A,B,C", """{"spans": {"repairMarginDb": 1.5}}""");

        Assert.Equal([21.5, 21.5, 18], spans.Select(span => (double)span["lossDb"]!));
    }

    [Fact]
    public void A_named_amplifier_ends_each_span_in_both_directions()
    {
        const string Links = "from,to,km,amplifier\nA,B,200,high-gain";

        Assert.Equal(["high-gain", "high-gain"], Spans(Links, "A,B").Select(span => (string?)span["amplifier"]));
        Assert.Equal(["high-gain", "high-gain"], Spans(Links, "B,A").Select(span => (string?)span["amplifier"]));
    }

    [Theory]
    [InlineData("G.652", "{}", 16.7)]
    [InlineData("g652d", "{}", 16.7)]
    [InlineData("G.654.E", """{"fibres": [{"name": "own"}]}""", 22)]
    [InlineData("G655", "{}", 5)]
    [InlineData("G.655", """{"fibres": [{"name": "G.655", "dispersionPsPerNmKm": 4}]}""", 4)]
    [InlineData("G652D", """{"fibres": [{"name": "own"}, {"name": "G.652.D", "dispersionPsPerNmKm": 18}]}""", 18)]
    public void A_recommendation_names_a_fibre(string name, string coherent, double psPerNmKm)
    {
        JsonNode route = Run("qot", $"from,to,km,fibre\nA,B,100,{name}", coherent, "coherent", "--path", "A,B", "--json").Json;

        Assert.Equal(100 * psPerNmKm, (double)route["cdPsPerNm"]!, 3);
    }

    [Theory]
    [InlineData("coherent", "3 amplifier sites assumed, on 2 links: A-B (2), D-E (1)")]
    [InlineData("ook", "4 amplifier sites assumed, on 2 links: A-B (3), D-E (1)")]
    public void The_summary_counts_only_the_sites_that_are_assumed(string model, string expected)
    {
        const string Links = "from,to,km,spans\nA,B,270,\nB,C,130,1\nC,H,125,\nH,D,90,\nD,E,150,\nE,F,200,2";
        string nodes = _files.Write("nodes.csv", "name,type\nA,\nB,\nC,\nH,ila\nD,\nE,\nF,\n");

        Assert.Contains(expected, Plan(Links, "{}", model, "--nodes", nodes).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void One_long_span_is_worse_than_two_under_on_off_keying()
    {
        double QDb(string spans) =>
            (double)Run("qot", $"from,to,km,spans\nA,B,140,{spans}", "{}", "ook", "--path", "A,B", "--json").Json["qDb"]!;

        Assert.Equal(QDb(""), QDb("2"));
        Assert.True(QDb("1") < QDb("2") - 5);
    }

    [Theory]
    [InlineData("loss_db", "20", """{"spans": {"ageingDb": 2}}""", "coherent", "'ageingDb' has no effect")]
    [InlineData("loss_db", "20", """{"spans": {"connectorInDb": 1}}""", "coherent", "'connectorInDb' has no effect")]
    [InlineData("loss_db", "", """{"spans": {"repairMarginDb": 2}}""", "coherent", "no link has a measured loss")]
    [InlineData("spans", "1", """{"spans": {"maxLengthKm": 60}}""", "coherent", "'maxLengthKm' has no effect")]
    [InlineData("loss_db,loss_db_az,loss_db_za", "20,21,22", "{}", "coherent", "'loss_db' has no effect")]
    [InlineData("loss_db_az", "20", "{}", "coherent", "measured in one direction only")]
    [InlineData("loss_db_az,amplifier,spans", "20,x,1", "{}", "ook", "does not use 'loss_db_az' or 'amplifier'.")]
    [InlineData("spans", "1", "{}", "ideal", "The ideal model does not use 'spans'.")]
    [InlineData("amplifier", "high-gain", "{}", "coherent", "(high-gain: 18.5 dB, at least 25 dB)")]
    [InlineData("loss_db,amplifier", "24,low-gain", "{}", "coherent", "(low-gain: 23 dB, at most 16 dB)")]
    [InlineData("loss_db", "44", "{}", "coherent", "No allowed amplifier type has the gain")]
    [InlineData("amplifier", "medium-gain", """{"amplifiers": {"medium-gain": {"maxPowerDbm": 17}}}""", "coherent", "over its 17 dBm")]
    [InlineData("spans", "1", """{"designLoad": {"powerDbm": 5}}""", "coherent", "saturate under the design load")]
    [InlineData("amplifier", "edfa", "{}", "coherent", "correct link 'A-B'")]
    [InlineData("spans", "1.5", "{}", "coherent", "is not a whole number")]
    [InlineData("spans", "0", "{}", "coherent", "Give a number from 1 to 1000")]
    public void What_is_idle_or_past_a_limit_is_named(string columns, string cells, string coherent, string model, string expected) =>
        Assert.Contains(expected, Plan($"from,to,km,{columns}\nA,B,80,{cells}", coherent, model).Error, StringComparison.Ordinal);

    [Fact]
    public void Channels_stronger_than_the_design_load_saturate_by_name()
    {
        const string Strong = """{"transceivers": {"long-haul": null, "pluggable": {"modes": [MODE]}}}""";
        const string Mode = """{"name": "hot", "gbps": 100, "baudGbd": 32, "spacingGhz": 50, "requiredOsnrDb": 12, "offsetDb": 5}""";

        ToolResult planned = Plan("from,to,km\nA,B,80", Strong.Replace("MODE", Mode, StringComparison.Ordinal), "coherent");

        Assert.Matches("saturate under the plan's load: 'Edfa_booster_.*over its 23 dBm", planned.Error);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("graphml")]
    public void The_columns_survive_a_conversion_and_a_plan_file(string extension)
    {
        string links = _files.Write("measured.csv", "from,to,km,loss_db_az,loss_db_za,spans,amplifier\nA,B,160,40,42,2,medium-gain\n");
        (string converted, string plan) = (_files.PathOf($"converted.{extension}"), _files.PathOf("plan.json"));
        string traffic = _files.Write("one.csv", "from,to,gbps\nA,B,100\n");

        Tool.Run("convert", "--network", links, "--out", converted);
        Tool.Run("plan", "--network", converted, "--traffic", traffic, "--iterations", "10", "--out", plan);

        Link link = Lumehop.Formats.PlanFile.Read(plan).Problem.Network.Links[0];
        Assert.Equal((40, 42, 2, "medium-gain"), (link.LossDbAz, link.LossDbZa, link.Spans, link.Amplifier));
    }

    private JsonNode[] Spans(string links, string path, string coherent = "{}") =>
        [.. Run("qot", links, coherent, "coherent", "--path", path, "--json").Json["spans"]!.AsArray().OfType<JsonNode>()];

    private ToolResult Plan(string links, string coherent, string model, params string[] options)
    {
        string traffic = _files.Write("one.csv", model == "coherent" ? "from,to,gbps\nA,B,100\n" : "from,to,count\nA,B,1\n");
        return Run("plan", links, coherent, model, ["--traffic", traffic, "--iterations", "10", .. options]);
    }

    private ToolResult Run(string command, string links, string coherent, string model, params string[] options)
    {
        string equipment = _files.Write("equipment.json", $$"""{"coherent": {{coherent}} }""");
        return Tool.Run([command, "--network", _files.Write("plant.csv", links), "--equipment", equipment, "--qot", model, .. options]);
    }
}
