using Lumehop.Planning;

namespace Lumehop.Tests.Support;

/// <summary>Receives each progress report at once, on the planner's own thread, and keeps it.</summary>
internal sealed class Listener(Action<PlanProgress>? onReport = null) : IProgress<PlanProgress>
{
    private readonly List<PlanProgress> _reports = [];

    public IEnumerable<PlanFigures> Bests => _reports.Select(report => report.Best).OfType<PlanFigures>();

    public void Report(PlanProgress value)
    {
        lock (_reports)
        {
            _reports.Add(value);
            onReport?.Invoke(value);
        }
    }
}
