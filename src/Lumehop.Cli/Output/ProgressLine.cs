using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;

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
            show(_best is null ? value.Activity : $"{value.Activity}. Best so far: {Describe(_best, _bounds, channel)}");
        }
    }

    /// <summary>The best plan so far, in one line.</summary>
    private static string Describe(PlanFigures best, PlanBounds? bounds, string channel)
    {
        static string Figure(string name, double figure, double? bound) =>
            bound is null ? Invariant($"{name} {figure:0.##}") : Invariant($"{name} {figure:0.##} (bound {bound:0.##})");

        return string.Join(
            ", ",
            Invariant($"blocked {best.Blocked}"),
            Figure($"{channel}s", best.Wavelengths, bounds?.Wavelengths),
            Figure("regenerators", best.Regenerators, bounds?.Regenerators),
            Figure("sites", best.Sites, bounds?.Sites),
            Figure("cost", best.Cost, bounds?.Cost));
    }
}
