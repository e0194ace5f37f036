using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// How far an island tightens its limit: in long steps while they come easily, then in single ones with growing patience.
/// </summary>
internal sealed class StepControl
{
    private int _failures;

    public long Step { get; set; } = 1;

    /// <summary>Whether even a single step has failed since the last gain.</summary>
    public bool IsStuck => _failures > 0;

    /// <summary>The moves of the current attempt.</summary>
    public long Moves { get; set; }

    /// <summary>How many attempts have moved sites.</summary>
    public int SiteAttempts { get; private set; }

    /// <summary>Whether the current attempt moves sites.</summary>
    public bool MovesSites { get; set; }

    /// <summary>The moves spent on attempts that move sites, less those spent on others. The two kinds take equal shares.</summary>
    public long SiteLead { get; set; }

    /// <summary>How many moves an attempt may go without progress.</summary>
    public long Patience(int jobs, float movesPerJob)
    {
        if (Step > 1)
            return (jobs / JobsPerLongStepMove) + LeastLongStepMoves;
        double growth = 1 + (PatienceGrowth * Math.Min(_failures, MostFailuresCounted));
        return (long)(movesPerJob * (jobs + ExtraJobsForPatience) * growth);
    }

    public void Conclude(bool gained, int jobs)
    {
        if (gained)
            _failures = 0;
        else if (Step == 1)
            _failures++;
        bool wasEasy = gained && Moves * JobsPerMoveOfEasyGain < jobs;
        Step = wasEasy ? Math.Min(2 * Step, LongestStep) : Math.Max(1, Step / (gained ? 2 : 4));
        SiteLead += MovesSites ? Moves : -Moves;
        SiteAttempts += MovesSites ? 1 : 0;
        Moves = 0;
    }
}
