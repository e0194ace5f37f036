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

    public ILocator Rows => this["#connections tbody tr[data-id]"];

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

    /// <summary>The map's left, top, width and height.</summary>
    public Task<double[]> ViewAsync() =>
        this["svg#map"].EvaluateAsync<double[]>("map => map.getAttribute('viewBox').split(/[ ,]+/).map(Number)");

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
