using System.Xml.Linq;
using Lumehop.Studies;
using Lumehop.Studies.Charts;

namespace Lumehop.Tests.Studies;

public sealed class StudyPageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("lumehop-page").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void IntervalsFollowStudentsTable()
    {
        Assert.Equal(12.706, Estimate.Of([1, 3]).Margin!.Value, 0.001);
        Assert.Equal(2.776 * Math.Sqrt(0.5), Estimate.Of([1, 2, 3, 4, 5]).Margin!.Value, 0.001);
        Assert.Null(Estimate.Of([7]).Margin);
    }

    [Fact]
    public void OnlySeedsAreAveragedAndBlockingMarksEquipment()
    {
        ResultRow failed = Row("vh", "2", 99) with { Error = "failed" };
        ResultRow[] rows = [Row("ph", "1", 10), Row("ph", "2", 20, blocked: 1), Row("vh", "1", 4), failed];

        ChartData chart = Assert.Single(ChartData.From(new(null, "count", "regenerators", null), rows));

        Assert.Equal(
            [("ph", 15.0, true), ("vh", 4.0, false)],
            chart.Points.Select(point => (point.Series, point.Estimate.Mean, point.IsUnderstated)));
        Assert.Contains("Flattered by blocking", MeansChart.Draw(chart, ChartLayout.Wide), StringComparison.Ordinal);
        Assert.DoesNotContain(ChartData.From(new(null, "count", "blocked", null), rows).Single().Points, point => point.IsUnderstated);
    }

    [Fact]
    public void UsersTextStaysTextAndThePageRepeats()
    {
        const string Text = "<b>&\"../東京\u0001\uFFFF";
        ResultRow[] rows = [Row(Text, "1", 1), Row("vh", "1", 2), Row(Text, "2", 1) with { Error = Text }];
        string Page()
        {
            Assert.Empty(StudyPage.Write(folder, Text, rows, [new(Text, "algorithm", "regenerators", null)]));
            return File.ReadAllText(Path.Combine(folder, "index.html"));
        }

        Assert.DoesNotContain("<b>", Page(), StringComparison.Ordinal);
        Assert.Equal(Page(), Page());
        Assert.Contains(XDocument.Load(Path.Combine(folder, "charts", "b.svg")).Descendants(), element => element.Value is "Regenerators");
    }

    [Fact]
    public void AChartThatCannotBeSavedWarnsAndKeepsItsTable()
    {
        Directory.CreateDirectory(Path.Combine(folder, "charts", "regenerators.svg"));

        Assert.Single(StudyPage.Write(folder, "Study", [Row("ph", "1", 123)], []));
        Assert.Contains(">123</a>", File.ReadAllText(Path.Combine(folder, "index.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void EarlierChartsGoAndOtherFilesStay()
    {
        StudyPage.Write(folder, "Study", [Row("ph", "1", 1)], [new("Old", "count", "regenerators", null)]);
        string own = Path.Combine(folder, "charts", "own.svg");
        File.Copy(Path.Combine(folder, "charts", "old.svg"), own);

        StudyPage.Write(folder, "Study", [], []);

        Assert.Equal([own], Directory.GetFiles(Path.Combine(folder, "charts")));
    }

    [Fact]
    public void PlansInOnePlaceEachHaveALabelAndALink()
    {
        static ScatterChart.Point At(string name) => new(1, 9, name, $"{name}.json", [name], IsPlain: false, IsFlattered: false);

        XElement svg = XElement.Parse(new ScatterChart("Plans", "Sites", "Cost", [At("a"), At("b"), At("c")]).Draw(ChartLayout.Narrow));

        XElement[] links = [.. svg.Elements(svg.Name.Namespace + "a")];
        IEnumerable<XElement> labels = links.Elements(svg.Name.Namespace + "text");
        Assert.Equal(["a.json", "b.json", "c.json"], links.Select(link => (string?)link.Attribute("href")));
        Assert.Equal(3, labels.DistinctBy(label => ((string?)label.Attribute("x"), (string?)label.Attribute("y"))).Count());
    }

    [Theory]
    [InlineData(0, 0, true, "0 1")]
    [InlineData(0, 2, true, "0 1 2")]
    [InlineData(0, 0.3, false, "0 0.05 0.1 0.15 0.2 0.25 0.3")]
    [InlineData(1234, 5678, true, "1,000 2,000 3,000 4,000 5,000 6,000")]
    [InlineData(-3, 7, true, "-4 -2 0 2 4 6 8")]
    public void TicksAreRound(double low, double high, bool isWhole, string expected) =>
        Assert.Equal(expected, string.Join(' ', Scale.Round([low, high], isWhole).Ticks.Select(Scale.Label)));

    private static ResultRow Row(string algorithm, string seed, double regenerators, double blocked = 0) => new(
        new Dictionary<string, string>(StringComparer.Ordinal) { ["algorithm"] = algorithm, ["count"] = "100", ["seed"] = seed },
        new Dictionary<string, double>(StringComparer.Ordinal) { ["regenerators"] = regenerators, ["blocked"] = blocked },
        null)
    { Plan = "plans/0.json" };
}
