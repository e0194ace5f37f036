using System.Text.Json.Nodes;
using System.Xml.Linq;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Studies;

public sealed class StudyChartTests : IDisposable
{
    private readonly StudyBench _bench = new();

    private string Page => File.ReadAllText(Path.Combine(_bench.Out, "index.html"));

    private string[] Plans => [.. _bench.Column("plan").Select(plan => Path.GetFullPath(plan, _bench.Out))];

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void EveryRunIsLinkedAndThoseThatBlockAreMarked()
    {
        _bench.Run("""  "wavelengths": [1, 8], "seed": [1, 2] """);

        Assert.Equal(["yes", "yes", "no", "no"], _bench.Column("regeneratorsFlattered"));
        foreach (ChartFile chart in new[] { "wavelengths", "regenerators", "sites", "cost" }.Select(Chart))
        {
            XElement[] means = [.. chart.Links.Where(link => ChartFile.Address(link).Split('#') is ["../index.html", _])];
            Assert.Equal(Plans, chart.Plans);
            Assert.Equal(Plans[..2], chart.RingedPlans);
            Assert.Equal([true, false], means.Select(ChartFile.IsRinged));
            IEnumerable<string> cells = means.Select(mean => ChartFile.Address(mean).Split('#')[1]);
            Assert.All(cells, cell => Assert.Contains($"<td id=\"{cell}\">", Page, StringComparison.Ordinal));
        }

        Assert.Empty(Chart("blockingratio").RingedPlans);
        Assert.Contains("Wavelengths: 1*\n", Chart("cost").Links.First().Value, StringComparison.Ordinal);
        Assert.All(_bench.Column("plan"), plan => Assert.Contains($"href=\"{plan}\" title=", Page, StringComparison.Ordinal));
    }

    [Fact]
    public void TheCopyOfEarlierResultsStillLeadsToItsPlans()
    {
        _bench.Run("""  "wavelengths": [1, 8] """);
        string[] plans = Plans;

        _bench.Run("""  "wavelengths": [8] """);

        Assert.Equal(plans, new ChartFile(Path.Combine(_bench.Out, "earlier", "1", "charts", "cost.svg")).Plans);
        Assert.All(plans, plan => Assert.True(File.Exists(plan)));
    }

    [Fact]
    public void CoherentRunsCountSlotsEvenIfStoredWithoutUnits()
    {
        ToolResult result = RunLine("\"coherent\"");
        string page = Page;
        foreach (string file in Directory.GetFiles(Path.Combine(_bench.Out, "runs"), "*.result.json"))
        {
            JsonObject stored = JsonNode.Parse(File.ReadAllText(file))!.AsObject();
            Assert.True(stored.Remove("channel") && stored.Remove("currency"));
            File.WriteAllText(file, stored.ToJsonString());
        }

        RunLine("\"coherent\"");

        Assert.Equal(page, Page);
        Assert.Contains("sites and slots", result.Out, StringComparison.Ordinal);
        Assert.Contains("Slots of 12.5 GHz", Chart("cost").Texts);
        Assert.DoesNotContain(Chart("wavelengths").Texts, text => text.Contains("wavelength", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void AStudyOfBothGridsSaysWhichSeriesCountsWhat()
    {
        RunLine("\"ideal\", \"coherent\"");

        Assert.Equal(["wavelength", "wavelength", "slot", "slot"], _bench.Column("spectrumUnit"));
        Assert.Contains("Wavelengths or slots of 12.5 GHz", Chart("wavelengths").Texts);
        Assert.Contains("qot ideal (wavelengths)", Chart("wavelengths").Texts);
        Assert.Contains("qot coherent (slots)", Chart("wavelengths").Texts);
        Assert.Contains("qot coherent (slots)", Chart("cost").Texts);
    }

    private ChartFile Chart(string name) => new(Path.Combine(_bench.Out, "charts", $"{name}.svg"));

    private ToolResult RunLine(string models)
    {
        _bench.Files.Write("line.csv", "from,to,km\nA,B,80\n");
        _bench.Files.Write("six.csv", "from,to,count\nA,B,6\n");
        string study = _bench.Files.Write("line.json", $$"""
            {
              "base": { "network": "line.csv", "traffic": "six.csv", "iterations": 20 },
              "vary": { "qot": [{{models}}], "wavelengths": [8, 64] }
            }
            """);
        return Tool.Run("study", study, "--out", _bench.Out);
    }
}
