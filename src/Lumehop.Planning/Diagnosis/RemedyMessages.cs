using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Words for what a trial found. Each change is named as the option or the key of the input that makes it.</summary>
/// <param name="wavelengths">The plan's channels or slots in each fibre.</param>
internal sealed class RemedyMessages(Problem problem, int wavelengths)
{
    public const string NotTried = "This cure has not been tried on the model.";

    private const string Failed = "No cure that was tried on the model served it.";
    private const string Fits = "The search left it out. Tried on the model: on a carrier of its own it fits as things stand, "
        + "so add it to this plan with --existing.";

    public static bool NeedsSpectrum(Remedy remedy) => remedy is not { ExtraWavelengths: 0, MaxFill: null, DoubledLinks.IsEmpty: true };

    public static bool NeedsRegenerators(Remedy remedy) =>
        remedy is not { ExtraRegenerators.IsEmpty: true, RegeneratingNodes.IsEmpty: true };

    /// <summary>The diagnosis, with the deepest obstacle that the trials met and what came of them.</summary>
    public BlockedConnection ForOne(BlockedConnection diagnosis, Demand demand, Outcome outcome)
    {
        Remedy remedy = outcome.Remedy;
        (BlockingCause cause, string obstacle) = Obstacle(demand, remedy, diagnosis);
        if (outcome.Served == 0)
            return diagnosis with { Cause = cause, Cure = $"{obstacle} {(outcome.IsTried ? Failed : NotTried)}" };
        string changes = Changes(remedy, latencyScope: "");
        if (changes.Length == 0)
            return diagnosis with { Cure = Fits, Remedy = remedy };
        string tried = $"Tried on the model, as the only addition to this plan: it is served with {changes}.";
        return diagnosis with { Cause = cause, Cure = $"{obstacle} {tried}{FullLinks(remedy)}{AsCandidates(remedy)}", Remedy = remedy };
    }

    public CureForAll ForAll(Outcome outcome, int blocked)
    {
        const string NoneServesAll = "No cure that was tried on the model serves all that is blocked.";
        const string NoneTried = "No cure for all that is blocked was tried to its end: the time or the work ran out.";
        if (outcome.Served == 0)
            return new CureForAll(outcome.IsTried ? NoneServesAll : NoneTried);
        string changes = Changes(outcome.Remedy, latencyScope: " on each blocked demand that has a lower one");
        string means = changes.Length == 0 ? "as things stand, if added to this plan with --existing" : $"with {changes}";
        return outcome.Served == blocked
            ? new CureForAll($"Tried on the model: all that is blocked is served {means}.") { Remedy = outcome.Remedy }
            : new CureForAll(Invariant($"{NoneServesAll} Of the {blocked}, {outcome.Served} can be served together {means}."));
    }

    private static string SharedRisks(ImmutableArray<Risk> risks) =>
        $"No disjoint pair of routes was found: the best pair shares {string.Join(" and ", risks)}. "
        + "Add a link that goes round, or use --unprotectable best-effort.";

    private static string MoreRegenerators(string node, int count) =>
        Invariant($"{count} more regenerator{(count == 1 ? "" : "s")} at {node}");

    private static string FullLinks(Remedy remedy)
    {
        if (!NeedsSpectrum(remedy) || !remedy.DoubledLinks.IsEmpty)
            return "";
        return remedy.FullLinks.IsEmpty
            ? " No link of that route is full, but no channel suits the whole of it."
            : $" Full on that route: {Quoted(remedy.FullLinks)}.";
    }

    private static string Quoted(ImmutableArray<string> links) => string.Join(", ", links.Select(link => $"'{link}'"));

    /// <summary>The rows that would put the second pairs on offer.</summary>
    private string AsCandidates(Remedy remedy)
    {
        IEnumerable<Link> links = remedy.DoubledLinks.Select(id => problem.Network.Links[problem.Network.FindLink(id)!.Value]);
        ImmutableArray<string> rows = [.. links.Select(link => $"{link.From},{link.To},fibre").Distinct()];
        return rows.IsEmpty ? "" : $" To let the search buy that, price {Quoted(rows)} in --candidates.";
    }

    /// <summary>The diagnosis keeps its own words where it agrees.</summary>
    private (BlockingCause Cause, string Words) Obstacle(Demand demand, Remedy remedy, BlockedConnection diagnosis)
    {
        (BlockingCause, string) Report(BlockingCause cause, string words) => (cause, diagnosis.Cause == cause ? diagnosis.Cure : words);
        if (!remedy.Risks.IsEmpty)
            return (BlockingCause.NoDisjointRoute, SharedRisks(remedy.Risks));
        if (remedy.ShortLink is { } link)
            return Report(BlockingCause.Quality, $"It needs link '{link}', where no lightpath is good enough.");
        if (remedy.LatencyMs is { } ms)
            return (BlockingCause.NoRoute, TooSlow(demand, ms));
        if (remedy.AllowSplit && diagnosis.Cause == BlockingCause.Quality)
            return (BlockingCause.Quality, Invariant($"No mode that holds {demand.Gbps} Gb/s on one carrier gets through."));
        if (!remedy.RegeneratingNodes.IsEmpty)
            return Report(BlockingCause.Quality, "No lightpath gets past the nodes that cannot regenerate.");
        if (!remedy.ExtraRegenerators.IsEmpty)
            return Report(BlockingCause.Regenerators, "The pools have too few regenerators left.");
        if (NeedsSpectrum(remedy) && (diagnosis.Cause != BlockingCause.Quality || diagnosis.Cure == CureMessages.NoGoodChannel))
            return (BlockingCause.Wavelengths, CureMessages.NoChannel(problem, wavelengths, demand));
        return (diagnosis.Cause, diagnosis.Cure);
    }

    private string TooSlow(Demand demand, double ms)
    {
        string paths = problem.ProtectionOf(demand) == Protection.None ? "" : " for both paths";
        return Invariant($"Its latency limit is {demand.MaxLatencyMs} ms, and the least that was found{paths} is {ms} ms. ")
            + "Raise the limit, or add a shorter link.";
    }

    /// <summary>Empty if the remedy changes nothing.</summary>
    private string Changes(Remedy remedy, string latencyScope)
    {
        string?[] changes =
        [
            remedy.Risks.IsEmpty ? null : "--unprotectable best-effort",
            remedy.AllowSplit ? "--split" : null,
            remedy.ShortDb is { } db ? LowerThreshold(db) : null,
            remedy.ShortKm is { } km ? Invariant($"--reach-km {ProblemVariants.LongerReachKm(problem, km)}") : null,
            remedy.LatencyMs is { } ms ? Invariant($"a latency limit of {ms} ms{latencyScope}") : null,
            .. remedy.RegeneratingNodes.Select(node => $"'regenerate' set to yes at {node}"),
            .. remedy.ExtraRegenerators.Select(pool => MoreRegenerators(pool.Key, pool.Value)),
            remedy.MaxFill is { } share ? Invariant($"--max-fill {share}") : null,
            .. MoreSpectrum(remedy.ExtraWavelengths),
            remedy.DoubledLinks.IsEmpty ? null : $"a second fibre pair, like the first, on {Quoted(remedy.DoubledLinks)}",
        ];
        return string.Join(" and ", changes.OfType<string>());
    }

    private string LowerThreshold(double db)
    {
        if (!problem.Grid.IsFlexible)
            return Invariant($"the equipment's minimumQDb lowered to {ProblemVariants.LowerQDb(problem, db)}");
        return ProblemVariants.LowerMarginDb(problem, db) is { } marginDb
            ? Invariant($"--margin-db {marginDb}")
            : Invariant($"each mode's requiredOsnrDb lowered by {db}");
    }

    private IEnumerable<string> MoreSpectrum(int extra)
    {
        if (extra == 0)
            yield break;
        int slots = wavelengths + extra;
        if (problem.Band is { } band && slots > band.Slots)
            yield return Invariant($"the equipment's bandMaxThz raised to {ProblemVariants.HigherTopThz(band, slots - band.Slots)}");
        string unit = (problem.Grid.IsFlexible ? "slot" : "channel") + (extra == 1 ? "" : "s");
        yield return Invariant($"--wavelengths {slots} ({extra} more {unit} in each fibre)");
    }
}
