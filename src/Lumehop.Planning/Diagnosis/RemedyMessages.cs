using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The words for what a trial found.</summary>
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
        (BlockingCause, string) Blame(BlockingCause cause, string words) => (cause, diagnosis.Cause == cause ? diagnosis.Cure : words);
        return remedy switch
        {
            { Risks.IsEmpty: false } => (BlockingCause.NoDisjointRoute, $"No disjoint pair of routes was found: the best pair shares {string.Join(" and ", remedy.Risks)}. Add a link that goes round, or use --unprotectable best-effort."),
            { ShortLink: { } link } => Blame(BlockingCause.Quality, $"It needs link '{link}', where no lightpath is good enough."),
            { LatencyMs: { } ms } => (BlockingCause.NoRoute, Invariant(
                $"Its latency limit is {demand.MaxLatencyMs} ms, and the least that was found{(problem.ProtectionOf(demand) == Protection.None ? "" : " for both paths")} is {ms} ms. Raise the limit, or add a shorter link.")),
            { ExtraRegenerators.IsEmpty: false } => Blame(BlockingCause.Regenerators, "The pools have too few regenerators left."),
            { ExtraWavelengths: > 0 } when diagnosis.Cause != BlockingCause.Quality || diagnosis.Cure == CureMessages.NoGoodChannel => Blame(BlockingCause.Wavelengths, "Its routes have too few free channels."),
            _ => (diagnosis.Cause, diagnosis.Cure),
        };
    }

    /// <summary>The trials keep a demand on one carrier, so they miss what is often the cheapest cure for poor quality.</summary>
    public static string SplitHint(Problem problem, Demand demand, BlockingCause cause) =>
        cause == BlockingCause.Quality && problem.Band is not null && demand.Gbps is { } gbps && !Signals.MaySplit(problem, demand)
            && Signals.Single(problem, demand).Any(one => one.Gbps < gbps)
            ? Invariant($" Only modes that hold {gbps} Gb/s on one carrier were tried: --split allows several slower ones, which may reach.")
            : "";

    public static string Tried(Problem problem, Remedy remedy)
    {
        string unit = (problem.Band is null ? "channel" : "slot") + (remedy.ExtraWavelengths == 1 ? "" : "s");
        string full = remedy.FullLinks.IsEmpty ? " (no link of that route is full, but no channel suits the whole of it)" : $" (full: {string.Join(", ", remedy.FullLinks.Select(link => $"'{link}'"))})";
        string?[] changes =
        [
            remedy.Risks.IsEmpty ? null : "best-effort protection",
            remedy.ShortDb is { } db ? Invariant($"{db} dB more on link '{remedy.ShortLink}'") : null,
            remedy.ShortKm is { } km ? Invariant($"{km} km more reach on link '{remedy.ShortLink}'") : null,
            remedy.LatencyMs is { } ms ? Invariant($"a limit of {ms} ms") : null,
            .. remedy.ExtraRegenerators.Select(pool => Invariant($"{pool.Value} more regenerator{(pool.Value == 1 ? "" : "s")} at {pool.Key}")),
            remedy.ExtraWavelengths > 0 ? Invariant($"{remedy.ExtraWavelengths} more {unit} in each fibre{full}") : null,
        ];
        return !ChangesNothing(remedy)
            ? $"Tried on the model: it is served with {string.Join(" and ", changes.OfType<string>())}."
            : "Tried on the model: on a carrier of its own it fits as things stand, so add it to this plan with --existing.";
    }
}
