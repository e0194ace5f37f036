using System.Globalization;
using System.Text.Json.Nodes;
using Lumehop.Formats;
using Microsoft.Playwright;
using static System.FormattableString;
using static Microsoft.Playwright.Assertions;

namespace Lumehop.Tests.Report;

/// <summary>The figures on the page against those of the plan file and of the commands.</summary>
public sealed partial class BrowserTests
{
    // The losses differ by direction. The two small services share a carrier, and only a regenerator takes "far" round by its backup.
    private const string Links = "from,to,km,loss_db_az,loss_db_za,spans\nA,B,80,17,24,1\nB,C,90,25,19,1\nC,D,2400,,,\nD,A,2400,,,\n";
    private const string Traffic = "id,from,to,gbps,protection\nfar,A,C,200,link\nsmall,A,C,10,none\nback,C,A,10,none\n";

    [Fact]
    public async Task TheFiguresAreThoseOfThePlanFileAndTheCommands()
    {
        using Workspace work = new();
        string file = work.PathOf("plan.json");
        string[] inputs = ["--network", work.Write("net.csv", Links), "--traffic", work.Write("services.csv", Traffic)];
        Assert.Equal(0, Tool.Run(["plan", .. inputs, "--iterations", "5", "--out", file]).ExitCode);
        JsonNode stored = JsonNode.Parse(await File.ReadAllTextAsync(file, TestContext.Current.CancellationToken))!;

        await OpenReport.UseAsync(chromium, Planned.Valid(PlanFile.Read(file)), async report =>
        {
            await CompareHeadlineAsync(report, stored);
            await CompareBillAsync(report, Tool.Run("bom", file, "--json").Json);
            foreach (string id in (string[])["far", "small", "back"])
                await CompareQualityAsync(report, id, Tool.Run("qot", "--plan", file, "--connection", id, "--json").Json);
            await CompareBackupAsync(report, stored["connections"]!.AsArray().Single(path => (string?)path!["role"] == "protection")!);
            await CompareFailuresAsync(report, Tool.Run("failures", file, "--json").Json);
        });
    }

    private static double Number(string? text) => double.Parse(text!.Split(' ')[0], NumberStyles.Number, CultureInfo.InvariantCulture);

    private static async Task CompareHeadlineAsync(OpenReport report, JsonNode stored)
    {
        foreach (string key in (string[])["spend", "served", "regenerators", "sites", "wavelengths", "cost"])
        {
            double shown = Number(await report[$"[data-figure={key}]"].TextContentAsync());
            Assert.Equal((double)stored["summary"]![key == "spend" ? "purchaseCost" : key]!, shown, tolerance: 0.0051);
        }

        Assert.Equal(stored["connections"]!.AsArray().Count, Number(await report["[data-figure=carriers]"].TextContentAsync()));
    }

    private static async Task CompareBillAsync(OpenReport report, JsonNode bill)
    {
        string total = $"Total, {bill["currency"]}";
        Assert.Equal(
            bill["lines"]!.AsArray().Select(line => ($"{line!["site"]} {line["part"]}", (double)line["quantity"]!, (double)line["total"]!)),
            (await report.TableAsync("bill")).Select(row => ($"{row["Site"]} {row["Part"]}", Number(row["Quantity"]), Number(row[total]))));
        Assert.Equal((double)bill["total"]!, Number((await report.TableAsync("bill", "tfoot"))[0][total]));
        double bySite = (await report.TableAsync("sites")).Sum(row => Number(row[$"To spend, {bill["currency"]}"]));
        Assert.Equal((double)bill["total"]!, bySite, tolerance: 0.02);
    }

    /// <summary>Each curve falls from its transmitter, and ends at what qot gives for the direction that its caption names.</summary>
    private static async Task CompareQualityAsync(OpenReport report, string id, JsonNode qot)
    {
        await report.ChooseAsync(id);
        ILocator figure = report.Detail.Locator("figure").First;
        JsonNode[] ways = [.. qot["lightpaths"]!.AsArray().Where(way => (string?)way!["role"] == "working").Select(way => way!)];
        Assert.Equal(2, ways.DistinctBy(way => Math.Round((double)way["gsnrDb"]!, 2)).Count());
        foreach (JsonNode way in ways)
        {
            JsonArray nodes = way["nodes"]!.AsArray();
            await figure.GetByText($"{nodes[0]} → {nodes[^1]}").ClickAsync();

            await Expect(figure.Locator("figcaption")).ToContainTextAsync($"GSNR from {nodes[0]} to {nodes[^1]}");
            double[] values = await figure.Locator("circle").EvaluateAllAsync<double[]>(
                "dots => dots.sort((a, b) => a.cx.baseVal.value - b.cx.baseVal.value).map(dot => Number(dot.dataset.value))");
            Assert.Equal(values.OrderDescending(), values);
            Assert.Equal((double)way["gsnrDb"]!, values[^1], tolerance: 0.001);
        }
    }

    private static async Task CompareBackupAsync(OpenReport report, JsonNode backup)
    {
        await report.ChooseAsync((string)backup["id"]!);
        JsonArray lightpaths = backup["lightpaths"]!.AsArray();
        ILocator listed = report.Detail.Locator("ol").Last.Locator("li");
        await Expect(listed).ToHaveCountAsync(lightpaths.Count);
        await Expect(report.Detail).ToContainTextAsync("4,800 km, 23.50 ms");
        await Expect(report.Detail.Locator("dl").Last).ToContainTextAsync($"at {lightpaths[1]!["nodes"]![0]}");
        foreach ((int at, JsonNode? lightpath) in lightpaths.Index())
        {
            double thz = 193.1 + ((int)lightpath!["n"]! * 0.00625);
            await Expect(listed.Nth(at)).ToContainTextAsync(Invariant($"{lightpath["mode"]}, {lightpath["gbps"]} Gb/s{thz:0.#####} THz"));
            string margin = (await listed.Nth(at).TextContentAsync())!.Split("margin ")[1];
            Assert.Equal((double)lightpath["marginDb"]!, Number(margin), tolerance: 0.0051);
        }
    }

    private static async Task CompareFailuresAsync(OpenReport report, JsonNode analysis)
    {
        JsonNode Failure(string id) => analysis["failures"]!.AsArray().Single(failure => (string?)failure!["id"] == id)!;

        foreach (Dictionary<string, string> row in await report.TableAsync("sections"))
        {
            JsonNode cut = Failure(row["Section"].Replace(" – ", "-", StringComparison.Ordinal));
            Assert.Equal((int)cut["lost"]!, Number(row["Services lost in a cut"]));
            Assert.Equal((int)cut["survived"]!, Number(row["Saved by a backup"]));
        }

        foreach (Dictionary<string, string> row in await report.TableAsync("sites"))
            Assert.Equal((int)Failure(row["Site"])["lost"]!, Number(row["Other services lost if it fails"]));
        await report["[data-section='0']"].DispatchEventAsync("click");
        await Expect(report.Detail).ToContainTextAsync("It carries 3 services on 2 carriers");
        await Expect(report.Detail).ToContainTextAsync("A cut would lose 2 services");
    }
}
