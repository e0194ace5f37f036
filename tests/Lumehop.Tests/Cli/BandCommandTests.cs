using System.Text.Json.Nodes;
using Lumehop.Formats;
using Lumehop.Tests.Physics.Coherent;

namespace Lumehop.Tests.Cli;

public sealed class BandCommandTests : IDisposable
{
    private const string MixedLine = "from,to,km,bands\nA,B,270,C+L\nB,C,180,C\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_route_has_the_bands_that_all_its_links_have()
    {
        Assert.Equal(["L", "C"], Qot(MixedLine, "A,B").Items("bands").Select(band => band.Text("name")));
        Assert.Equal(["C"], Qot(MixedLine, "A,B,C").Items("bands").Select(band => band.Text("name")));
    }

    [Fact]
    public void A_band_that_a_route_cannot_take_is_still_full_where_it_is_lit()
    {
        double alone = Qot(MixedLine, "A,B").Items("bands")[1].Number("snrNliDb");

        JsonNode lastSpanToB = Qot(MixedLine, "A,B,C").Items("spans").Last(span => span.Text("link") == "A-B");

        Assert.Equal(alone, lastSpanToB.Number("snrNliDb"), 0.001);
    }

    [Fact]
    public void A_section_has_the_bands_that_all_its_spans_have()
    {
        string nodes = _files.Write("nodes.csv", "name,type\nA,roadm\nB,ila\nC,roadm\n");

        JsonNode found = Qot("from,to,km,bands\nA,B,80,C+L\nB,C,80,L\n", "A,B,C", "--nodes", nodes);

        Assert.Equal("L", Assert.Single(found.Items("bands")).Text("name"));
    }

    [Fact]
    public void The_C_band_alone_has_the_figures_of_a_run_that_names_no_band()
    {
        const string Links = "from,to,km\nA,B,450\n";

        Assert.Equal(Qot(Links, "A,B").ToJsonString(), Qot(Links, "A,B", "--bands", "C").ToJsonString());
    }

    [Fact]
    public void A_hybrid_amplifier_that_a_link_names_lowers_the_noise_of_a_long_span()
    {
        double OsnrDb(string type) => Qot($"from,to,km,spans,amplifier\nA,B,420,3,{type}\n", "A,B").Number("osnrDb");

        Assert.InRange(OsnrDb("hybrid-medium-gain") - OsnrDb("high-gain"), 2, 7);
    }

    [Theory]
    [InlineData("C", "C,X", "--bands: There is no band 'X'")]
    [InlineData("C+Q", "C,L", "names band 'Q'")]
    public void An_unknown_band_is_refused(string ofLink, string stated, string expected)
    {
        ToolResult refused = Run($"from,to,km,bands\nA,B,80,{ofLink}\n", "A,B", "--bands", stated);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(expected, refused.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{'bandMinThz': 186}", "stretched past what one amplifier type covers")]
    [InlineData("{'bandMinThz': 186, 'amplifiers': {'low-gain': null, 'medium-gain': {'minThz': 186}}}", "No one amplifier covers")]
    public void A_stretched_band_is_warned_of(string coherent, string expected)
    {
        string equipment = _files.Write("equipment.json", $"{{'coherent': {coherent}}}".Replace('\'', '"'));

        Assert.Contains(expected, Run("from,to,km\nA,B,80\n", "A,B", "--equipment", equipment).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Growth_lights_the_L_band_beside_live_circuits_and_hands_it_on()
    {
        (string first, string second, string third) = (_files.PathOf("1.json"), _files.PathOf("2.json"), _files.PathOf("3.json"));
        string links = _files.Write("line.csv", "from,to,km\nA,B,80\n");
        string Traffic(int count) => _files.Write("more.csv", FormattableString.Invariant($"from,to,gbps,count\nA,B,400,{count}\n"));

        Assert.Equal(0, Tool.Run("plan", "--network", links, "--traffic", Traffic(2), "--out", first).ExitCode);
        Assert.Equal(0, Tool.Run("plan", "--existing", first, "--traffic", Traffic(90), "--bands", "C,L", "--out", second).ExitCode);
        Assert.Equal(0, Tool.Run("plan", "--existing", second, "--traffic", Traffic(1), "--out", third).ExitCode);

        Plan grown = PlanFile.Read(third);
        Assert.Equal(["L", "C"], grown.Problem.Equipment.Coherent.Bands.Select(band => band.Name));
        Assert.Equal([1, 1.6, 1.1, 1.76], grown.Problem.Equipment.Coherent.Transceivers.Select(part => part.Price));
        Assert.Equal(0, Tool.Run("check", third).ExitCode);
    }

    [Fact]
    public void Barred_slots_that_a_lower_band_would_move_are_pointed_out()
    {
        const string Links = "from,to,km,barred\nA,B,80,1-8\n";
        (string plan, string traffic) = (_files.PathOf("1.json"), _files.Write("more.csv", "from,to,gbps\nA,B,400\n"));
        Tool.Run("plan", "--network", _files.Write("barred.csv", Links), "--traffic", traffic, "--out", plan);

        ToolResult grown = Tool.Run("plan", "--existing", plan, "--traffic", traffic, "--bands", "C,L");

        Assert.Equal(2, grown.ExitCode);
        Assert.Contains("each number by +424", grown.Error, StringComparison.Ordinal);
        Assert.Contains("add 424 to each", Run(Links, "A,B", "--bands", "C,L").Error, StringComparison.Ordinal);
    }

    private ToolResult Run(string links, string path, params string[] options) =>
        Tool.Run(["qot", "--qot", "coherent", "--network", _files.Write("line.csv", links), "--path", path, "--json", .. options]);

    private JsonNode Qot(string links, string path, params string[] options)
    {
        ToolResult result = Run(links, path, options);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonNode.Parse(result.Out)!;
    }
}
