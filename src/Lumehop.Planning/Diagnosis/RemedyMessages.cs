using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The messages for what a trial found.</summary>
internal static class RemedyMessages
{
    public const string NotTried = "This cure has not been tried on the model.";
    public const string Missed = "The search left it out.";
    public const string Failed = "No cure that was tried on the model served it.";

    public static bool ChangesNothing(Remedy remedy) =>
        remedy is { ExtraWavelengths: 0, ExtraRegenerators.IsEmpty: true, ShortLink: null, Risks.IsEmpty: true, LatencyMs: null };

    /// <summary>The deepest obstacle that a remedy removes. The diagnosis keeps its own words where it agrees.</summary>
    public static (BlockingCause Cause, string Words) Obstacle(Problem problem, Demand demand, Remedy remedy, BlockedConnection diagnosis)
    {
        (BlockingCause, string) Report(BlockingCause cause, string words) => (cause, diagnosis.Cause == cause ? diagnosis.Cure : words);
        if (!remedy.Risks.IsEmpty)
            return (BlockingCause.NoDisjointRoute, SharedRisks(remedy.Risks));
        if (remedy.ShortLink is { } link)
            return Report(BlockingCause.Quality, $"It needs link '{link}', where no lightpath is good enough.");
        if (remedy.LatencyMs is { } ms)
            return (BlockingCause.NoRoute, TooSlow(problem, demand, ms));
        if (!remedy.ExtraRegenerators.IsEmpty)
            return Report(BlockingCause.Regenerators, "The pools have too few regenerators left.");
        if (remedy.ExtraWavelengths > 0 && (diagnosis.Cause != BlockingCause.Quality || diagnosis.Cure == CureMessages.NoGoodChannel))
            return Report(BlockingCause.Wavelengths, "Its routes have too few free channels.");
        return (diagnosis.Cause, diagnosis.Cure);
    }

    /// <summary>The trials keep a demand on one carrier, so they miss what is often the cheapest cure for poor quality.</summary>
    public static string SplitHint(Problem problem, Demand demand, BlockingCause cause)
    {
        if (cause != BlockingCause.Quality || !problem.Grid.IsFlexible || demand.Gbps is not { } gbps)
            return "";
        if (Signals.MaySplit(problem, demand) || !Signals.Single(problem, demand).Any(one => one.Gbps < gbps))
            return "";
        return Invariant($" Only modes that hold {gbps} Gb/s on one carrier were tried: ")
            + "--split allows several slower ones, which may reach.";
    }

    public static string Tried(Problem problem, Remedy remedy)
    {
        string unit = (problem.Grid.IsFlexible ? "slot" : "channel") + (remedy.ExtraWavelengths == 1 ? "" : "s");
        string?[] changes =
        [
            remedy.Risks.IsEmpty ? null : "best-effort protection",
            remedy.ShortDb is { } db ? Invariant($"{db} dB more on link '{remedy.ShortLink}'") : null,
            remedy.ShortKm is { } km ? Invariant($"{km} km more reach on link '{remedy.ShortLink}'") : null,
            remedy.LatencyMs is { } ms ? Invariant($"a limit of {ms} ms") : null,
            .. remedy.ExtraRegenerators.Select(pool => MoreRegenerators(pool.Key, pool.Value)),
            remedy.ExtraWavelengths > 0 ? Invariant($"{remedy.ExtraWavelengths} more {unit} in each fibre ({FullLinks(remedy)})") : null,
        ];
        return !ChangesNothing(remedy)
            ? $"Tried on the model: it is served with {string.Join(" and ", changes.OfType<string>())}."
            : "Tried on the model: on a carrier of its own it fits as things stand, so add it to this plan with --existing.";
    }

    private static string SharedRisks(ImmutableArray<Risk> risks) =>
        $"No disjoint pair of routes was found: the best pair shares {string.Join(" and ", risks)}. "
        + "Add a link that goes round, or use --unprotectable best-effort.";

    private static string TooSlow(Problem problem, Demand demand, double ms)
    {
        string paths = problem.ProtectionOf(demand) == Protection.None ? "" : " for both paths";
        return Invariant($"Its latency limit is {demand.MaxLatencyMs} ms, and the least that was found{paths} is {ms} ms. ")
            + "Raise the limit, or add a shorter link.";
    }

    private static string MoreRegenerators(string node, int count) =>
        Invariant($"{count} more regenerator{(count == 1 ? "" : "s")} at {node}");

    private static string FullLinks(Remedy remedy) => remedy.FullLinks.IsEmpty
        ? "no link of that route is full, but no channel suits the whole of it"
        : $"full: {string.Join(", ", remedy.FullLinks.Select(link => $"'{link}'"))}";
}
