using Lumehop.Planning;

namespace Lumehop;

/// <summary>Names one of many runs in its reports. Its best plan says nothing of the whole, so figures are left out.</summary>
internal sealed class StageProgress(IProgress<PlanProgress>? progress, string stage) : IProgress<PlanProgress>
{
    private int _reports;

    /// <summary>Whether the run is so short that only its start is told.</summary>
    public bool IsBrief { get; init; }

    public void Report(PlanProgress value)
    {
        if (!IsBrief)
            progress?.Report(new PlanProgress($"{stage}: {value.Activity}"));
        else if (Interlocked.Increment(ref _reports) == 1)
            progress?.Report(new PlanProgress(stage));
    }
}
