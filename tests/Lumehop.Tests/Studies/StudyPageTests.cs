using System.Xml.Linq;
using Lumehop.Studies;
using Lumehop.Studies.Charts;

namespace Lumehop.Tests.Studies;

public sealed class StudyPageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("lumehop-page").FullName;

    public static bool HasFont => Canvas.HasFont;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void IntervalsFollowStudentsTable()
    {
        Assert.Equal(12.706, Estimate.Of([1, 3]).Margin!.Value, 0.001);
        Assert.Equal(2.776 * Math.Sqrt(0.5), Estimate.Of([1, 2, 3, 4, 5]).Margin!.Value, 0.001);
        Assert.Null(Estimate.Of([7]).Margin);
    }

    [Fact(Skip = "No font is installed.", SkipUnless = nameof(HasFont))]
    public void OnlySeedsAreAveragedAndBlockingMarksEquipment()
    {
        ResultRow failed = Row("vh", "2", 99) with { Error = "failed" };
        ResultRow[] rows = [Row("ph", "1", 10), Row("ph", "2", 20, blocked: 1), Row("vh", "1", 4), failed];

        ChartData chart = Assert.Single(ChartData.From(new(null, "count", "regenerators", null), rows));

        Assert.Equal(
            [("ph", 15.0, true), ("vh", 4.0, false)],
            chart.Points.Select(point => (point.Series, point.Estimate.Mean, point.IsUnderstated)));
        Assert.Contains("flatters", MeansChart.Draw(chart), StringComparison.Ordinal);
        Assert.DoesNotContain(ChartData.From(new(null, "count", "blocked", null), rows).Single().Points, point => point.IsUnderstated);
    }

    [Fact(Skip = "No font is installed.", SkipUnless = nameof(HasFont))]
    public void UsersTextStaysTextAndThePageRepeats()
    {
        const string Text = "<b>&\"../東京\u0001";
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

    [Fact(Skip = "No font is installed.", SkipUnless = nameof(HasFont))]
    public void AChartThatCannotBeSavedWarnsAndKeepsItsTable()
    {
        Directory.CreateDirectory(Path.Combine(folder, "charts", "regenerators.svg"));

        Assert.Single(StudyPage.Write(folder, "Study", [Row("ph", "1", 123)], []));
        Assert.Contains("<td>123 ", File.ReadAllText(Path.Combine(folder, "index.html")), StringComparison.Ordinal);
    }

    [Fact(Skip = "No font is installed.", SkipUnless = nameof(HasFont))]
    public void EarlierChartsGoAndOtherFilesStay()
    {
        StudyPage.Write(folder, "Study", [Row("ph", "1", 1)], [new("Old", "count", "regenerators", null)]);
        string own = Path.Combine(folder, "charts", "own.svg");
        File.Copy(Path.Combine(folder, "charts", "old.svg"), own);

        StudyPage.Write(folder, "Study", [], []);

        Assert.Equal([own], Directory.GetFiles(Path.Combine(folder, "charts")));
    }

    [Fact(Skip = "No font is installed.", SkipUnless = nameof(HasFont))]
    public void ScatterPointsInOnePlaceShareALabel()
    {
        string svg = Chart.Scatter("Plans", "Sites", "Regenerators", [(1, 9, "a"), (1, 9, "b"), (2, 5, "c")]);

        Assert.Contains(">a; b<", svg, StringComparison.Ordinal);
    }

    private static ResultRow Row(string algorithm, string seed, double regenerators, double blocked = 0) => new(
        new Dictionary<string, string>(StringComparer.Ordinal) { ["algorithm"] = algorithm, ["count"] = "100", ["seed"] = seed },
        new Dictionary<string, double>(StringComparer.Ordinal) { ["regenerators"] = regenerators, ["blocked"] = blocked },
        null);
}
