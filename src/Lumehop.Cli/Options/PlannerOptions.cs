using System.CommandLine;
using Lumehop.Planning;
using static Lumehop.Cli.Options.OptionFactory;

namespace Lumehop.Cli.Options;

/// <summary>The options that say how to plan.</summary>
internal sealed class PlannerOptions
{
    private const double LongestSeconds = 1_000_000;

    private static readonly PlanOptions Usual = new();

    private readonly Option<string?> _algorithm = Choice(
        "--algorithm", $"vh, ph, pl, avh, or {{vh,ph,pl}}-{{ilpmax,ilpsum,ilpsites,ilpcost}}. Default: {Usual.Algorithm}.", Planner.Algorithms);

    private readonly Option<string?> _rwa = Choice("--rwa", "Routing and wavelength assignment: search (default), lp or first-fit.", Assigners.Names);
    private readonly Option<int?> _k = Whole("--k", FormattableString.Invariant($"Candidate paths, physical and virtual. Default: {Usual.K}."), 1, 1000);
    private readonly Option<long?> _seed = Seed("--seed", FormattableString.Invariant($"The seed of every random choice. Default: {Usual.Seed}."));
    private readonly Option<long?> _iterations = Whole("--iterations", "Moves that the search may make. Default: by the size of the problem.", 0, 1L << 53);
    private readonly Option<double?> _timeLimit = Positive("--time-limit", "SECONDS", "Then take the best plan so far. Default: none.", LongestSeconds);
    private readonly Option<int?> _threads = Whole("--threads", "The most threads to use. Default: all cores.", 1, 4096);

    public IEnumerable<Option> All => [_algorithm, _rwa, _k, _seed, _iterations, _timeLimit, _threads];

    public PlanOptions Read(ParseResult parsed) => new()
    {
        Algorithm = parsed.GetValue(_algorithm) ?? Usual.Algorithm,
        Assigner = parsed.GetValue(_rwa) is { } name ? Assigners.Create(name) : null,
        K = parsed.GetValue(_k) ?? Usual.K,
        Seed = parsed.GetValue(_seed) ?? Usual.Seed,
        Iterations = parsed.GetValue(_iterations),
        TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        Threads = parsed.GetValue(_threads),
    };

    /// <summary>The options left to their defaults, in the manner of <see cref="LoadedProblem.Defaults"/>.</summary>
    public IEnumerable<string> Defaults(ParseResult parsed)
    {
        Option[] shaping = [_algorithm, _rwa, _k, _seed, _iterations];
        string[] unset = [.. shaping.Where(option => parsed.GetResult(option) is null).Select(option => option.Name)];
        return unset.Length == 0 ? [] : [$"the usual planner settings ({string.Join(", ", unset)})"];
    }
}
