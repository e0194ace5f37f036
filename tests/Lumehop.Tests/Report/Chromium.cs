using Microsoft.Playwright;

namespace Lumehop.Tests.Report;

/// <summary>One browser for a class of tests. A test that asks for it is skipped where there is none.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        if (Find() is not { } program)
            return;
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }

    internal Task<IPage> NewPageAsync()
    {
        Assert.SkipWhen(_browser is null, "Chromium is absent. Install it, or set LUMEHOP_CHROMIUM to its program.");
        return _browser.NewPageAsync(new() { Offline = true, Locale = "en-US", ViewportSize = new() { Width = 1400, Height = 1000 } });
    }

    private static string? Find() => Environment.GetEnvironmentVariable("LUMEHOP_CHROMIUM") is { Length: > 0 } stated
        ? stated
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") })
            .FirstOrDefault(File.Exists);
}
