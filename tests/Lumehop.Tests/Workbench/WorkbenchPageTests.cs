using System.Text;
using System.Text.Json.Nodes;
using Lumehop.Tests.Report;
using Microsoft.Playwright;
using static System.FormattableString;

namespace Lumehop.Tests.Workbench;

public sealed class WorkbenchPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Awkward = "<img src=x onerror=alert(1)>'&";

    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_dropped_workbook_leads_to_a_plan_a_cut_a_quote_an_edit_a_comparison_and_a_bill()
    {
        await using RunningWorkbench server = await RunningWorkbench.StartAsync();
        await using OpenWorkbench tab = await OpenWorkbench.OpenAsync(chromium, server);
        using Workspace scratch = new();
        string plan = Path.Combine(server.Folder, "network", "plan.json");

        await tab.DropAsync(OfCarrier("network.xlsx"), OfCarrier("equipment.json"));
        await tab.ShowTableAsync("Settings");
        await tab["[name=unprotectable]"].SelectOptionAsync("best-effort");
        await tab.TypeAsync(tab["[name=iterations]"], "0");
        await tab.PressAsync("Plan");
        await tab.SeeAsync(".verdict", "All 256 services are served");
        await tab.SeeAsync(".spend b", Money(Tool.Run("bom", plan, "--json").Json["total"]));

        await CutAsync(tab, plan);
        string price = await QuoteAsync(tab, plan);
        await tab.GoToAsync("Compare");
        await tab.SeeAsync(".compare .spend b", price);
        await tab["#scenarios a:has(span:text-is('network'))"].ClickAsync();
        await EditAndUndoAsync(tab);

        await tab.GoToAsync("Export");
        Tool.Run("bom", plan, "--out", scratch.PathOf("bill.csv"));
        Assert.Equal(await File.ReadAllTextAsync(scratch.PathOf("bill.csv"), Token), await tab.DownloadAsync("[data-export='bill.csv']"));
        string[] words = (await tab[".command code"].Nth(1).InnerTextAsync()).Split(' ')[1..^1];
        string InFolder(string word) => Path.Combine(server.Folder, "network", word) is var path && File.Exists(path) ? path : word;
        Assert.Equal(0, Tool.Run([.. words.Select(InFolder), scratch.PathOf("again.json"), "--quiet"]).ExitCode);
        Assert.Equal(await File.ReadAllTextAsync(plan, Token), await File.ReadAllTextAsync(scratch.PathOf("again.json"), Token));
        Assert.Empty(tab.Faults);
        await AssertOnlyDocumentedRoutesAsync(tab, server);
    }

    [Fact]
    public async Task Unknown_headings_are_chosen_from_a_list_and_an_error_is_corrected_at_its_row()
    {
        await using RunningWorkbench server = await RunningWorkbench.StartAsync();
        await using OpenWorkbench tab = await OpenWorkbench.OpenAsync(chromium, server);

        await tab.DropAsync(Text("fibres.csv", "Départ;Arrivée;Longueur\nA;B;450,5\nB;C;far\n"));
        foreach ((string heading, string means) in new[] { ("Départ", "from"), ("Arrivée", "to"), ("Longueur", "km") })
        {
            await tab.Labelled($"What {heading} means").SelectOptionAsync(means);
            await tab.SavedAsync();
        }

        await tab.SeeAsync("tr.faulty:has([aria-label='Longueur, row 3']) + tr.fault", "'far' in column 'Longueur' is not a number");
        await tab.TypeAsync(tab.Labelled("Longueur, row 3"), "49,5");

        await tab.SeeAsync(".side dd", "2, of 500 km");
        Assert.Equal(0, await tab[".notice.bad"].CountAsync());
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task The_map_adds_and_removes_and_an_awkward_name_stays_text_in_every_view()
    {
        await using RunningWorkbench server = await RunningWorkbench.StartAsync();
        await using OpenWorkbench tab = await OpenWorkbench.OpenAsync(chromium, server);
        await tab.DropAsync(Text("links.csv", "from,to,km\nA,B,100\nB,C,100\nC,D,100\n"), Text("traffic.csv", "from,to,count\nA,D,1\n"));

        await AddAsync(tab, "Add section", "A", "C", ("km", "150"));
        await AddAsync(tab, "Add service", "A", "B", ("count", "2"));
        await tab.PressAsync("Select");
        await tab["[data-node=D]"].ClickAsync();
        await tab.PressAsync("Remove it, with its sections and services");
        await tab.SeeAsync(".side dd", "3, of 350 km");
        await tab.TypeAsync(tab.Labelled("name, row 2"), Awkward);
        await tab.PressAsync("Plan");

        await tab.SeeAsync(".verdict", "All 2 services are served");
        await tab.PressAsync("Quote a service");
        await tab["[name=from]"].FillAsync(Awkward);
        await tab["[data-node=C]"].ClickAsync();
        await tab.SeeAsync(".options details[open]", $"{Awkward} → C");
        await tab.PressAsync("Take this option…");
        await tab.PressAsync("Make the scenario");
        await tab.SeeAsync("h1", $"Quote {Awkward}–C");
        await tab.GoToAsync("Compare");
        await tab.SeeAsync(".compare td", $"{Awkward}–C");
        Assert.Equal(0, await tab["img"].CountAsync());
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_tab_that_has_not_seen_a_change_is_told_and_overwrites_nothing()
    {
        await using RunningWorkbench server = await RunningWorkbench.StartAsync();
        await using OpenWorkbench first = await OpenWorkbench.OpenAsync(chromium, server);
        await first.DropAsync(Text("links.csv", "from,to,km\nA,B,100\n"), Text("traffic.csv", "from,to,count\nA,B,1\n"));
        await using OpenWorkbench second = await OpenWorkbench.OpenAsync(chromium, server);

        await first.TypeAsync(first.Labelled("count, row 2"), "5");
        await second.TypeAsync(second.Labelled("count, row 2"), "7");

        await second.SeeAsync("#alerts", "changed elsewhere, so this change was not made");
        Assert.Equal("5", await second.Labelled("count, row 2").InputValueAsync());
    }

    private static (string, byte[]) OfCarrier(string name) => (name, File.ReadAllBytes(Repository.File($"examples/carrier/{name}")));

    private static (string, byte[]) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));

    private static string Money(JsonNode? amount) => Invariant($"{(double)amount!:#,0}");

    private static async Task AddAsync(OpenWorkbench tab, string mode, string from, string to, (string Name, string Text) field)
    {
        await tab.PressAsync(mode);
        await tab[$"[data-node={from}]"].ClickAsync();
        await tab[$"[data-node={to}]"].ClickAsync();
        await tab[$"dialog [name={field.Name}]"].FillAsync(field.Text);
        await tab.PressAsync("Add");
        await tab["dialog"].WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    private static async Task CutAsync(OpenWorkbench tab, string plan)
    {
        JsonArray failures = Tool.Run("failures", plan, "--json").Json["failures"]!.AsArray();
        JsonNode failure = failures.First(one => (string?)one!["id"] == "NARPER.1")!;
        await tab["[data-section]"].Filter(new() { HasText = "NAR – PER" }).DispatchEventAsync("click");
        await tab.PressAsync("Cut it");
        await tab.SeeAsync(".question .verdict", $"{failure["lost"]} services lost");
    }

    /// <returns>The price of the option that was taken.</returns>
    private static async Task<string> QuoteAsync(OpenWorkbench tab, string plan)
    {
        JsonNode quote = Tool.Run("quote", plan, "--from", "LIL", "--to", "NIC", "--gbps", "100", "--json").Json;
        string[] prices = [.. quote["options"]!.AsArray().Select(option => $"{Money(option!["purchaseCost"])} EUR")];
        await tab.PressAsync("Quote a service");
        await tab["[data-node=LIL]"].ClickAsync();
        await tab["[data-node=NIC]"].ClickAsync();
        await tab.PressAsync("Take this option…");
        Assert.Equal(prices, await tab[".options summary b"].AllInnerTextsAsync());
        await tab.PressAsync("Make the scenario");
        await tab.SeeAsync(".verdict", "All 257 services are served");
        return prices[0];
    }

    private static async Task EditAndUndoAsync(OpenWorkbench tab)
    {
        await tab.SeeAsync("h1", "network");
        await tab.GoToAsync("Inputs");
        await tab.TypeAsync(tab.Labelled("Qty, row 4"), "3");
        await tab.SeeAsync(".side dd", "258");
        await tab.SeeAsync("#scenarios [aria-current=true]", "Plan out of date");
        await tab.PressAsync("Undo");
        await tab.SeeAsync(".side dd", "256");
        await tab.SeeAsync("#scenarios [aria-current=true]", "EUR");
    }

    private static async Task AssertOnlyDocumentedRoutesAsync(OpenWorkbench tab, RunningWorkbench server)
    {
        JsonObject routes = (await server.GetAsync("/openapi/v1.json"))["paths"]!.AsObject();
        bool IsDocumented(IRequest request) => routes.Any(route =>
            route.Value![request.Method.ToLowerInvariant()] is not null && Fits(new Uri(request.Url).AbsolutePath, route.Key));
        static bool Fits(string path, string route) => path.Count('/') == route.Count('/')
            && path.Split('/').Zip(route.Split('/')).All(part => part.First == part.Second || part.Second.StartsWith('{'));

        IRequest[] requests = [.. tab.Requests.Skip(1).Where(request => !request.Url.StartsWith("blob:", StringComparison.Ordinal))];
        Assert.NotEmpty(requests);
        Assert.All(requests, request => Assert.Equal(server.Address.Authority, new Uri(request.Url).Authority));
        Assert.All(requests, request => Assert.True(IsDocumented(request), request.Url));
    }
}
