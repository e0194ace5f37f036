namespace Lumehop.Planning.Search;

/// <summary>How boldly an island tightens its limit: in long steps while they come easily, then in single ones with growing patience.</summary>
internal sealed class StepControl
{
    private int _failures;

    public long Step { get; set; } = 1;

    /// <summary>The moves of the current attempt.</summary>
    public long Moves { get; set; }

    /// <summary>How many attempts have moved sites.</summary>
    public int SiteAttempts { get; private set; }

    /// <summary>Whether the current attempt moves sites.</summary>
    public bool MovesSites { get; set; }

    /// <summary>The moves spent on attempts that move sites, less those spent on others. The two kinds take equal shares.</summary>
    public long SiteLead { get; set; }

    /// <summary>How many moves an attempt may go without progress.</summary>
    public long Patience(int jobs, float movesPerJob) => Step > 1 ? (jobs / 4) + 10 : (long)(movesPerJob * (jobs + 5) * (1 + (0.25 * Math.Min(_failures, 40))));

    public void Conclude(bool gained, int jobs)
    {
        _failures = gained ? 0 : _failures + (Step == 1 ? 1 : 0);
        Step = gained && Moves * 20 < jobs ? Math.Min(2 * Step, 1 << 20) : Math.Max(1, Step / (gained ? 2 : 4));
        SiteLead += MovesSites ? Moves : -Moves;
        SiteAttempts += MovesSites ? 1 : 0;
        Moves = 0;
    }
}
