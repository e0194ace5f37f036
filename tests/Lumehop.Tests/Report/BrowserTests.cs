using System.Text;
using Lumehop.Checking;
using Lumehop.Report.Page;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Lumehop.Tests.Report;

/// <summary>The report in a real browser. Each test also fails on a console error or a request.</summary>
public sealed partial class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string IsUncovered = """
        element => {
          const box = element.getBoundingClientRect();
          const left = Math.max(box.left, 0) + 20;
          return [box.top + 3, box.bottom - 3].every(y => element.contains(document.elementFromPoint(left, y)));
        }
        """;

    [Fact]
    public void GeantsReportIsUnderTwoMegabytes() =>
        Assert.InRange(Encoding.UTF8.GetByteCount(HtmlReport.Of(ReportPlans.Geant)), 1, 2_000_000);

    [Fact]
    public Task ChoosingAServiceShowsItEverywhere() => OpenReport.UseAsync(chromium, ReportPlans.Protected, async report =>
    {
        await report.ChooseAsync("p2");
        await Expect(report["tr[aria-selected=true]"]).ToHaveAttributeAsync("data-id", "p2");
        await Expect(report[".route.working, .route.backup"]).ToHaveCountAsync(2);
        await Expect(report.Detail.Locator("h3")).ToHaveTextAsync("p2");
        await Expect(report[".spectrum path[fill='#009e73']"]).ToHaveCountAsync(2);

        await report.ChooseAsync("bare");
        await Expect(report[".route.backup"]).ToHaveCountAsync(0);
    });

    [Fact]
    public Task APairThatSharesARiskIsNotCalledProtected() => OpenReport.UseAsync(chromium, ReportPlans.Protected, async report =>
    {
        await report["[data-jump=shared-risk]"].ClickAsync();
        Assert.Equal(["p1", "p2"], await report.IdsAsync());
        await report.ChooseAsync("p1");

        await Expect(report.Detail).ToContainTextAsync("Both paths take SRLG 'duct'");
        await Expect(report[".badge"].Filter(new() { HasText = "protected" })).ToHaveCountAsync(0);
    });

    [Fact]
    public Task AServiceIsShownAcrossItsCarriers()
    {
        Demand demand = Flex.Demand("a", "A", "C", 10);
        Plan plan = PlanChecker.Check(Groomed.Plan([demand], Groomed.Star, [Groomed.Working(demand, "ah ch")])).Plan;
        return OpenReport.UseAsync(chromium, plan, async report =>
        {
            await report.ChooseAsync("a");

            Assert.Equal("H", (await report.TableAsync("services"))[0]["Changes carrier at"]);
            await Expect(report.Detail).ToContainTextAsync("140 km");
            await Expect(report.Detail.Locator("li").Last).ToContainTextAsync("H → CT slow");
            await report.Detail.Locator("li button").Last.ClickAsync();
            await Expect(report.Detail.Locator("h3")).ToHaveTextAsync("ch");
        });
    }

    [Fact]
    public Task AGrowthPlanShowsWhatIsNew() => OpenReport.UseAsync(chromium, ReportPlans.Grown, async report =>
    {
        await Expect(report[".findings"]).ToContainTextAsync("New: 1 service and 1 carrier.");
        await Expect(report[".findings"]).ToContainTextAsync("Bought for 1,500");
        Dictionary<string, string> bought = (await report.TableAsync("sections")).ToDictionary(row => row["Section"], row => row["Bought"]);
        Assert.Equal(["L band", "", "fibre"], [bought["New_York – Łódź"], bought["Łódź – Orléans"], bought["Łódź – Orléans, no. 2"]]);
        await Expect(report["[data-section] title"].Filter(new() { HasText = "1 new carrier" })).ToHaveCountAsync(1);
        await Expect(report[".map .legend"]).ToContainTextAsync("Bought L band");
        Dictionary<string, string> stock = Assert.Single(await report.TableAsync("stock"));
        Assert.Equal(("1", "2"), (stock["Taken from stock"], stock["Left in stock"]));

        Assert.Equal(3, (await report.TableAsync("spectrum")).Length);
        await Expect(report[".map-note"]).ToContainTextAsync("not to scale");
        await Expect(report[".map text.minor"]).ToHaveCountAsync(0);
        await report.Page.GetByLabel("Zoom in").ClickAsync(new() { ClickCount = 2 });
        await report["[data-node=hut]"].DispatchEventAsync("click");
        await Expect(report.Detail).ToContainTextAsync("Amplifier hut");
    });

    [Fact]
    public Task SearchKnowsStatesFromNames() => OpenReport.UseAsync(chromium, ReportPlans.Grown, async report =>
    {
        (string Query, string Found)[] cases =
        [
            ("new", "one"), ("new york", "old"), ("New_York", "old"), ("ORLEANS", "old one"), ("lodz blocked", "lost"), ("s2", "old"),
            ("no such thing", ""), ("bought lodz orleans", "Łódź – Orléans, no. 2"),
        ];
        foreach ((string query, string found) in cases)
        {
            await report.Search.FillAsync(query);
            Assert.Equal((query, found), (query, string.Join(' ', (await report.IdsAsync()).Order(StringComparer.Ordinal))));
        }
    });

    [Fact]
    public Task ALongTableIsPagedButSearchedSortedAndPrintedWhole() => OpenReport.UseAsync(chromium, ReportPlans.Geant, async report =>
    {
        string[] ids = [.. ReportPlans.Geant.Problem.Requests.Select(request => request.Id)];
        Assert.Equal(ids[..50], await report.IdsAsync());
        await report.Search.FillAsync(ids[^1]);
        Assert.Contains(ids[^1], await report.IdsAsync());
        await report.Search.FillAsync("");

        ILocator heading = report["[data-panel=services] th"].First;
        await heading.Locator("button").ClickAsync(new() { ClickCount = 2 });
        await Expect(heading).ToHaveAttributeAsync("aria-sort", "descending");
        Assert.Equal(ids[^1], (await report.IdsAsync())[0]);

        await report.Page.SetViewportSizeAsync(1030, 700);
        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await report.Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await Expect(report.Rows).ToHaveCountAsync(ids.Length);
        const string Whole = """
            frames => frames.every(frame => frame.clientHeight > 0
              && frame.scrollHeight <= frame.clientHeight + 1 && frame.scrollWidth <= frame.clientWidth + 1)
            """;
        Assert.True(await report[".scroll"].EvaluateAllAsync<bool>(Whole));
    });

    [Theory]
    [InlineData(390)]
    [InlineData(900)]
    public Task TheKeyboardKeepsWhatItChoosesInView(int width) => OpenReport.UseAsync(chromium, ReportPlans.Geant, async report =>
    {
        await report.Page.SetViewportSizeAsync(width, 700);
        string[] ids = await report.IdsAsync();
        await report.Rows.First.FocusAsync();
        foreach (string key in Enumerable.Repeat("ArrowUp", 14).Prepend("End"))
            await report.Page.Keyboard.PressAsync(key);
        Assert.True(await report.Rows.Nth(35).EvaluateAsync<bool>(IsUncovered));

        await report.Page.Keyboard.PressAsync("Enter");
        await Expect(report.Detail.Locator("h3")).ToHaveTextAsync(ids[35]);
        await Expect(report.Detail.Locator("h3")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(report[".route.working"]).ToBeInViewportAsync();
        await Expect(report[":focus"]).ToBeInViewportAsync();

        await report.Page.Keyboard.PressAsync("Escape");
        await Expect(report.Rows.Nth(35)).ToBeFocusedAsync();
        Assert.True(await report.Rows.Nth(35).EvaluateAsync<bool>(IsUncovered));
        Assert.Equal(0, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth"));
    });

    [Fact]
    public Task TheWheelScrollsThePageAndZoomsOnlyWithCtrl() => OpenReport.UseAsync(chromium, ReportPlans.Protected, async report =>
    {
        (IMouse mouse, double[] whole) = (report.Page.Mouse, await report.ViewAsync());
        await report.Map.HoverAsync();
        await mouse.WheelAsync(0, 40);
        await report.Page.WaitForFunctionAsync("() => scrollY >= 40");
        Assert.Equal(whole, await report.ViewAsync());

        await report.Page.Keyboard.DownAsync("Control");
        await mouse.WheelAsync(0, -400);
        await report.Page.Keyboard.UpAsync("Control");
        await Expect(report[".map svg.zoomed"]).ToBeVisibleAsync();
        double[] near = await report.ViewAsync();

        LocatorBoundingBoxResult box = (await report.Map.BoundingBoxAsync())!;
        await mouse.DownAsync();
        await mouse.MoveAsync(box.X + (box.Width / 2) - 80, box.Y + (box.Height / 2), new() { Steps = 4 });
        await mouse.UpAsync();
        Assert.True((await report.ViewAsync())[0] > near[0]);

        await report.Page.GetByText("Whole map").ClickAsync();
        Assert.Equal(whole, await report.ViewAsync());
    });

    [Fact]
    public Task AnotherPageCanMountItAndUseItsMap() => OpenReport.UseAsync(chromium, ReportPlans.Protected, async report =>
    {
        const string Mount = """
            ([markup, data]) => {
              const root = byId("report");
              root.innerHTML = markup;
              const view = mountReport(root, JSON.parse(data));
              window.calls = [];
              view.actions = subject => [html("mark", {}, JSON.stringify(subject))];
              view.intercept = pick => pick.kind === "node" && calls.push(`pick ${pick.index}`) > 0;
              view.map.onMove = node => calls.push(`move ${node}`);
              view.choose({ kind: "service", index: 2 });
            }
            """;
        ReportBody body = ReportBody.Of(ReportPlans.Protected, areBoundsProved: false);
        await report.Page.EvaluateAsync(Mount, new[] { body.Html, body.Data });

        await report["[data-node=B]"].ClickAsync();
        await report["[data-node=C]"].DragToAsync(report["[data-node=A]"]);

        Assert.Equal(["pick 1", "move 2"], await report.Page.EvaluateAsync<string[]>("calls"));
        await Expect(report["mark"]).ToHaveTextAsync("""{"kind":"service","ids":["bare"],"sections":[1,2]}""");
    });

    [Fact]
    public Task NamesStayText()
    {
        string[] names = ["</script><u>x", "\"'><u>{{body}}&amp;", "=1+1 (2)"];
        Network network = Build.Network((names[0], names[1], 800), (names[1], names[2], 800));
        Demand demand = new("<u>d", names[0], names[2]) { Count = 2, Details = [new("<u>heading", "<u>cell")] };
        Equipment priced = new() { Prices = new() { Currency = "<u>" } };
        Plan plan = Planned.Checked(new Problem(network, [demand], Planned.Reach(1000, wavelengths: 1), priced));
        return OpenReport.UseAsync(chromium, plan, async report =>
        {
            foreach (string tab in (string[])["services", "blocked", "carriers", "sections", "sites", "spectrum"])
            {
                await report.OpenAsync(tab);
                ILocator row = report.Rows.Filter(new() { HasText = names[0] }).First;
                await row.Locator("td").First.ClickAsync();
                await Expect(report.Detail).ToContainTextAsync(names[0]);
                await Expect(report["u"]).ToHaveCountAsync(0);
            }

            foreach (string name in names)
            {
                await Expect(report[".map text"].Filter(new() { HasText = name == names[2] ? "=1+1 #2" : name })).ToHaveCountAsync(1);
                await Expect(report["[data-panel=bill]"]).ToContainTextAsync(name);
            }
        });
    }
}
