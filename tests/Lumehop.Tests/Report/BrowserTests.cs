using System.Text;
using Lumehop.Checking;
using Lumehop.Planning;
using Lumehop.Report.Page;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Lumehop.Tests.Report;

/// <summary>The report in a real browser. Each test also fails on a console error or a request.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly Lazy<Plan> Geant = new(() => Planner.Solve(Examples.Geant(), new PlanOptions { Iterations = 0 }));

    private static Plan Protected => Planned.Valid(Ring.Protected());

    [Fact]
    public void GeantsReportIsUnderTwoMegabytes() => Assert.InRange(Encoding.UTF8.GetByteCount(HtmlReport.Of(Geant.Value)), 1, 2_000_000);

    [Fact]
    public Task ChoosingAConnectionShowsItEverywhere() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
    {
        await Expect(report["#map .route"]).ToHaveCountAsync(0);
        string id = (await report.IdsAsync())[7];

        await report.Rows.Nth(7).ClickAsync();

        await Expect(report["#connections tr[aria-selected=true]"]).ToHaveAttributeAsync("data-id", id);
        await Expect(report["#map .route.working"].First).ToBeAttachedAsync();
        await Expect(report["#map .route.protection"]).ToHaveCountAsync(0);
        await Expect(report["#detail h3"].First).ToContainTextAsync(id);
        await Expect(report["#detail svg.profile"]).ToBeVisibleAsync();
        await Expect(report["#spectrum"]).ToHaveAttributeAsync("data-chosen", id);
    });

    [Fact]
    public Task ABackupIsDrawnWithItsConnection() => OpenReport.UseAsync(chromium, Protected, async report =>
    {
        await report["#connections tr[data-id=p1]"].First.ClickAsync();
        await Expect(report["#map .route.protection"].First).ToBeAttachedAsync();

        await report["#connections tr[data-id=bare]"].ClickAsync();
        await Expect(report["#spectrum"]).ToHaveAttributeAsync("data-chosen", "bare");
        await Expect(report["#map .route.protection"]).ToHaveCountAsync(0);
    });

    [Fact]
    public Task AServiceIsShownAcrossItsCarriers()
    {
        Demand demand = Flex.Demand("a", "A", "C", 10);
        Plan plan = PlanChecker.Check(Groomed.Plan([demand], Groomed.Star, [Groomed.Working(demand, "ah ch")])).Plan;
        return OpenReport.UseAsync(chromium, plan, async report =>
        {
            await report["#connections tr[data-id=a]"].ClickAsync();

            await Expect(report["#detail h4"].First).ToContainTextAsync("140 km, no regenerator, changing carrier at H");
            await Expect(report["#detail li"].Last).ToContainTextAsync("H → Cch: T slow");
            await Expect(report["#connections thead"]).ToContainTextAsync("Changes carrier at");
        });
    }

    [Fact]
    public Task ChoosingALinkShowsWhatACutWouldLose() => OpenReport.UseAsync(chromium, Protected, async report =>
    {
        await report["#map .link[data-index='1']"].DispatchEventAsync("click");

        await Expect(report["#detail"]).ToContainTextAsync("A cut would lose");
        await Expect(report["#detail"]).ToContainTextAsync("bare");
    });

    [Fact]
    public Task SearchingNarrowsTheTable() => OpenReport.UseAsync(chromium, Protected, async report =>
    {
        int all = await report.Rows.CountAsync();

        await report["#search"].FillAsync("bare");
        await Expect(report["#connection-count"]).ToContainTextAsync($"1 of {all}");
        Assert.Equal(["bare"], await report.IdsAsync());

        await report["#search"].FillAsync("no such thing");
        await Expect(report.Rows).ToHaveCountAsync(0);

        await report["#search"].FillAsync("");
        await Expect(report["#connection-count"]).ToContainTextAsync($"{all} of {all}");
    });

    [Fact]
    public Task SearchingReachesBeyondTheFirstPage() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
    {
        string last = Geant.Value.Connections[^1].Id;
        await Expect(report.Rows).ToHaveCountAsync(50);
        Assert.DoesNotContain(last, await report.IdsAsync());

        await report["#search"].FillAsync(last);

        await Expect(report[$"#connections tr[data-id='{last}']"]).ToBeVisibleAsync();
    });

    [Fact]
    public Task EveryColumnOfTheTableIsInView() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
        Assert.Equal(0, await report["#connections-frame"].EvaluateAsync<int>("frame => frame.scrollWidth - frame.clientWidth")));

    [Fact]
    public Task TheTableWorksByKeyboard() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
    {
        string[] ids = await report.IdsAsync();
        await report.Rows.First.FocusAsync();

        foreach (string key in new[] { "ArrowDown", "ArrowDown", "ArrowUp", "Enter" })
            await report.Page.Keyboard.PressAsync(key);

        await Expect(report["#connections tr[aria-selected=true]"]).ToHaveAttributeAsync("data-id", ids[1]);
        await Expect(report.Rows.Nth(1)).ToBeFocusedAsync();
    });

    [Fact]
    public Task AHeadingSortsBothWays() => OpenReport.UseAsync(chromium, Protected, async report =>
    {
        ILocator heading = report["#connections th"].First;

        await heading.Locator("button").PressAsync("Enter");
        await Expect(heading).ToHaveAttributeAsync("aria-sort", "ascending");
        Assert.Equal("bare", (await report.IdsAsync())[0]);

        await report.Page.Keyboard.PressAsync("Enter");
        await Expect(heading).ToHaveAttributeAsync("aria-sort", "descending");
        Assert.Equal("bare", (await report.IdsAsync())[^1]);
    });

    [Fact]
    public Task TheButtonsZoom() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
    {
        double[] whole = await report.ViewAsync();

        await report["#zoom-in"].ClickAsync(new() { ClickCount = 2 });
        double near = (await report.ViewAsync())[2];
        await report["#zoom-out"].ClickAsync();
        double between = (await report.ViewAsync())[2];
        await report["#zoom-reset"].ClickAsync();

        Assert.True(near < between && between < whole[2], $"The widths are {near}, {between} and {whole[2]}.");
        Assert.Equal(whole, await report.ViewAsync());
    });

    [Fact]
    public Task TheWheelZoomsAndDraggingPans() => OpenReport.UseAsync(chromium, Geant.Value, async report =>
    {
        (ILocator map, IMouse mouse) = (report["svg#map"], report.Page.Mouse);
        (double[] whole, string? before) = (await report.ViewAsync(), await map.GetAttributeAsync("viewBox"));

        await map.HoverAsync();
        await mouse.WheelAsync(0, -400);
        await Expect(map).Not.ToHaveAttributeAsync("viewBox", before!);
        double[] near = await report.ViewAsync();
        Assert.True(near[2] < whole[2]);

        LocatorBoundingBoxResult box = (await map.BoundingBoxAsync())!;
        await mouse.DownAsync();
        await mouse.MoveAsync(box.X + (box.Width / 2) - 80, box.Y + (box.Height / 2), new() { Steps = 4 });
        await mouse.UpAsync();
        double[] moved = await report.ViewAsync();
        Assert.True(moved[0] > near[0]);
        Assert.Equal(near[2], moved[2], precision: 3);
    });

    [Fact]
    public Task NamesStayText()
    {
        string[] names = ["</script><b>x", "=1+1", "[red]"];
        Network network = Build.Network((names[0], names[1], 800), (names[1], names[2], 800));
        Plan plan = Planned.Checked(new Problem(network, Build.Demands((names[0], names[2], 2)), Planned.Reach(1000, wavelengths: 1)));
        return OpenReport.UseAsync(chromium, plan, async report =>
        {
            ILocator injected = report["xpath=//*[local-name()='b'][starts-with(., 'x')]"];
            await report.Rows.First.ClickAsync();
            foreach (string name in names)
            {
                await Expect(report["#map"]).ToContainTextAsync(name);
                await Expect(report["#detail"]).ToContainTextAsync(name);
            }

            await Expect(report.Rows.First).ToContainTextAsync(names[0]);
            await Expect(report["#blocked"]).ToContainTextAsync(names[0]);
            await Expect(report["#bill"]).ToContainTextAsync(names[1]);
            await Expect(injected).ToHaveCountAsync(0);

            await report["#map .link[data-index='0']"].DispatchEventAsync("click");
            await Expect(report["#detail"]).ToContainTextAsync("A cut would lose");
            await Expect(report["#detail"]).ToContainTextAsync(names[0]);
            await Expect(injected).ToHaveCountAsync(0);
        });
    }
}
