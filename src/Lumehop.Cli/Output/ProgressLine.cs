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
    private Objective? _first;

    public void Report(PlanProgress value)
    {
        lock (_lock)
        {
            (_best, _bounds, _first) = (value.Best ?? _best, value.Bounds ?? _bounds, value.FirstObjective ?? _first);
            show(_best is null ? value.Activity : $"{value.Activity}. Best so far: {Describe(_best)}");
        }
    }

    /// <summary>The best plan so far, in one line. Only the first objective can be expected to approach its bound.</summary>
    private string Describe(PlanFigures best)
    {
        string Figure(string name, double figure, Objective objective) => objective == _first && _bounds?.Of(objective) is { } bound
            ? Invariant($"{name} {figure:0.##} (bound {bound:0.##})")
            : Invariant($"{name} {figure:0.##}");

        return string.Join(
            ", ",
            Invariant($"blocked {best.Blocked}"),
            Figure($"{channel}s", best.Wavelengths, Objective.Wavelengths),
            Figure("regenerators", best.Regenerators, Objective.Regenerators),
            Figure("sites", best.Sites, Objective.Sites),
            Figure("cost", best.Cost, Objective.Cost));
    }
}
