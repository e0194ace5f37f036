namespace Lumehop.Tests.Workbench;

/// <summary>Gives each test a workbench of its own.</summary>
public abstract class RouteTest : IAsyncLifetime
{
    private protected RunningWorkbench Bench { get; private set; } = null!;

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => Bench = await RunningWorkbench.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await Bench.DisposeAsync();
        GC.SuppressFinalize(this);
    }
}
