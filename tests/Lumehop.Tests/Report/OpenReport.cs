using System.Collections.Concurrent;
using Lumehop.Report.Page;
using Microsoft.Playwright;

namespace Lumehop.Tests.Report;

/// <summary>A plan's report, opened from a file, with a record of its errors and of all else that it asked for.</summary>
internal sealed class OpenReport
{
    private readonly ConcurrentQueue<string> _faults = new();

    private OpenReport(IPage page) => Page = page;

    public IPage Page { get; }

    /// <summary>The rows of the table under the map whose tab is open.</summary>
    public ILocator Rows => this["[data-part=tables] [data-panel]:not([hidden]) tbody tr"];

    public ILocator Detail => this["[data-part=detail]"];

    public ILocator Map => this[".map svg"];

    public ILocator Search => this["input[type=search]"];

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Uses the report, and fails the test if it logs an error or makes a request.</summary>
    public static async Task UseAsync(Chromium chromium, Plan plan, Func<OpenReport, Task> use)
    {
        OpenReport report = new(await chromium.NewPageAsync());
        using Workspace folder = new();
        try
        {
            string address = new Uri(folder.Write("plan.html", HtmlReport.Of(plan))).AbsoluteUri;
            report.Watch(address);
            await report.Page.GotoAsync(address);
            Assert.Empty(report._faults);
            await report["body[data-ready]"].WaitForAsync();
            await use(report);
            Assert.Empty(report._faults);
        }
        finally
        {
            await report.Page.CloseAsync();
        }
    }

    public Task<string[]> IdsAsync() => Rows.EvaluateAllAsync<string[]>("rows => rows.map(row => row.dataset.id)");

    public Task OpenAsync(string tab) => this[$"[data-tab={tab}]"].ClickAsync();

    public Task ChooseAsync(string id) => Rows.And(this[$"[data-id='{id}']"]).ClickAsync();

    /// <summary>The rows of a table in the page, each as its cells' texts by heading.</summary>
    public async Task<Dictionary<string, string>[]> TableAsync(string panel, string part = "tbody")
    {
        IReadOnlyList<string> headings = await this[$"[data-panel={panel}] th"].AllTextContentsAsync();
        string[][] rows = await this[$"[data-panel={panel}] {part} tr"]
            .EvaluateAllAsync<string[][]>("rows => rows.map(row => [...row.cells].map(cell => cell.textContent))");
        return [.. rows.Select(row => headings.Zip(row).ToDictionary())];
    }

    /// <summary>The map's left, top, width and height.</summary>
    public Task<double[]> ViewAsync() =>
        Map.EvaluateAsync<double[]>("map => map.getAttribute('viewBox').split(/[ ,]+/).map(Number)");

    private void Watch(string address)
    {
        Page.PageError += (_, error) => _faults.Enqueue(error);
        Page.Console += (_, message) => Note(message.Type == "error", message.Text);
        Page.Request += (_, request) => Note(request.Url != address, $"A request for {request.Url}");
    }

    private void Note(bool isFault, string words)
    {
        if (isFault)
            _faults.Enqueue(words);
    }
}
