using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lumehop.Cli;

/// <summary>While this lives, Ctrl-C or SIGTERM asks the work to stop, and a later one ends the process.</summary>
internal sealed class CtrlC : IDisposable
{
    // One key press can arrive twice: from the terminal, and from a parent process that passes it on.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _source;
    private readonly PosixSignalRegistration _onInterrupt;
    private readonly PosixSignalRegistration _onTerminate;
    private readonly Stopwatch _sinceFirst = new();

    public CtrlC(CancellationToken alsoOn)
    {
        _source = CancellationTokenSource.CreateLinkedTokenSource(alsoOn);
        _onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _source.Token;

    // The source is left to the collector: a signal that is already on its way may still cancel it.
    public void Dispose()
    {
        _onInterrupt.Dispose();
        _onTerminate.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = _sinceFirst.Elapsed < Echo;
        _sinceFirst.Start();
        _source.Cancel();
    }
}
