using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Bounds the time that a pass over millions of blocked requests takes after an abort.</summary>
internal sealed class LateListing(CancellationToken abort)
{
    // So many can be worded from what is known already in a few hundredths of a second.
    private const int MostWordedLate = 20_000;

    private readonly Dictionary<string, string> _untried = [];
    private int _late;

    /// <summary>A request that is blocked because planning was stopped.</summary>
    public static BlockedConnection Stopped(Request request) =>
        new(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Wavelengths, CureMessages.StoppedEarly);

    /// <summary>Whether there is time to word one more request in full.</summary>
    public bool TryTakeTurn() => !abort.IsCancellationRequested || _late++ < MostWordedLate;

    /// <summary>The diagnosis alone, which says that its cure was not tried.</summary>
    public BlockedConnection Untried(BlockedConnection blocked)
    {
        if (blocked.Cure is null or CureMessages.StoppedEarly)
            return blocked;
        if (!_untried.TryGetValue(blocked.Cure, out string? cure))
            cure = _untried[blocked.Cure] = $"{blocked.Cure} {RemedyMessages.NotTried}";
        return blocked with { Cure = cure };
    }
}
