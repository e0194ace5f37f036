using Lumehop.Cli.Options;
using Lumehop.Workbench;

namespace Lumehop.Tests.Workbench;

/// <summary>A workbench in this process, on a free port and over a folder of its own.</summary>
internal sealed class RunningWorkbench : WorkbenchClient, IAsyncDisposable
{
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory("lumehop-");
    private WorkbenchServer? _server;

    private RunningWorkbench()
    {
    }

    public string Folder => Path.Combine(_parent.FullName, "scenarios");

    /// <summary>The folder that holds <see cref="Folder"/>, for files that the workbench must leave alone.</summary>
    public string Outside => _parent.FullName;

    public IReadOnlyList<Lumehop.Formats.InputError> Warnings => _server!.Warnings;

    public static async Task<RunningWorkbench> StartAsync()
    {
        RunningWorkbench workbench = new();
        await workbench.RestartAsync();
        return workbench;
    }

    /// <summary>Ends the server, and starts another over the same folder, with a new address.</summary>
    public async Task RestartAsync(Action? meanwhile = null)
    {
        if (_server is not null)
            await _server.DisposeAsync();
        meanwhile?.Invoke();
        _server = new WorkbenchServer(Folder, new PlanOptionParser());
        Address = await _server.StartAsync(port: 0);
    }

    public async ValueTask DisposeAsync()
    {
        if (_server is not null)
            await _server.DisposeAsync();
        _parent.Delete(recursive: true);
    }
}
