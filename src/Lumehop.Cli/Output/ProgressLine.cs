using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Cli.Output;

/// <summary>Turns each report into a line. The best plan and the bounds stay in it until a report brings newer ones.</summary>
/// <remarks>Unlike <see cref="Progress{T}"/>, this reports at once, so nothing arrives after the work has ended.</remarks>
/// <param name="channel">What the spectrum is counted in.</param>
internal sealed class ProgressLine(Action<string> show, string channel = "wavelength") : IProgress<PlanProgress>
{
    private readonly Lock _lock = new();
    private PlanFigures? _best;
    private PlanBounds? _bounds;

    public void Report(PlanProgress value)
    {
        lock (_lock)
        {
            (_best, _bounds) = (value.Best ?? _best, value.Bounds ?? _bounds);
            show(_best is null ? value.Activity : $"{value.Activity}. Best so far: {BoundWords.Progress(_best, _bounds, channel)}");
        }
    }
}
