using System.Collections.Concurrent;
using Lumehop.Tests.Report;
using Microsoft.Playwright;

namespace Lumehop.Tests.Workbench;

/// <summary>One tab on a running workbench, with a record of its errors and requests.</summary>
internal sealed class OpenWorkbench : IAsyncDisposable
{
    private OpenWorkbench(IPage page) => Page = page;

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = new();

    public ConcurrentQueue<IRequest> Requests { get; } = new();

    public ILocator this[string selector] => Page.Locator(selector);

    public static async Task<OpenWorkbench> OpenAsync(Chromium chromium, RunningWorkbench server)
    {
        OpenWorkbench tab = new(await chromium.NewPageAsync());
        await tab.Page.Context.SetOfflineAsync(false);
        tab.Page.SetDefaultTimeout(120_000);
        tab.Page.PageError += (_, error) => tab.Faults.Enqueue(error);
        tab.Page.Request += (_, request) => tab.Requests.Enqueue(request);
        tab.Page.Console += (_, message) =>
        {
            if (message.Type == "error")
                tab.Faults.Enqueue(message.Text);
        };
        await tab.Page.GotoAsync(server.Address.AbsoluteUri);
        await tab["body[data-ready]"].WaitForAsync();
        return tab;
    }

    public Task PressAsync(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task GoToAsync(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).ClickAsync();

    public Task ShowTableAsync(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    public ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    public Task SavedAsync() => this[".saved:text-is('Saved')"].WaitForAsync();

    public Task SeeAsync(string selector, string text) => this[selector].Filter(new() { HasText = text }).WaitForAsync();

    public async Task TypeAsync(ILocator cell, string text)
    {
        await cell.FillAsync(text);
        await cell.PressAsync("Tab");
        await SavedAsync();
    }

    /// <summary>Drops files on the page, as a file manager would.</summary>
    public async Task DropAsync(params (string Name, byte[] Bytes)[] files)
    {
        const string Drop = """
            files => {
              const dataTransfer = new DataTransfer();
              for (const [name, bytes] of files)
                dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), c => c.charCodeAt(0))], name));
              document.querySelector(".drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
            }
            """;
        await Page.EvaluateAsync(Drop, files.Select(file => new[] { file.Name, Convert.ToBase64String(file.Bytes) }).ToArray());
        await this[".files li"].Nth(files.Length - 1).WaitForAsync();
        await SavedAsync();
    }

    public async Task<string> DownloadAsync(string selector)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => this[selector].ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
