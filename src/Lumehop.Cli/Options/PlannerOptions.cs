using System.CommandLine;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;
using static Lumehop.Cli.Options.OptionFactory;

namespace Lumehop.Cli.Options;

/// <summary>The options that say how to plan.</summary>
internal sealed class PlannerOptions
{
    private const double LongestSeconds = 1_000_000;

    private static readonly PlanOptions Usual = new();

    private readonly Option<string?> _algorithm = Choice(
        "--algorithm",
        $"joint, or the paper's vh, ph, pl, avh, or {{vh,ph,pl}}-{{ilpmax,ilpsum,ilpsites,ilpcost}}. Default: {Usual.Algorithm}.",
        Planner.Algorithms);

    private readonly ObjectivesOption _minimize = new();
    private readonly Option<string?> _rwa =
        Choice("--rwa", "Phase 2 of the paper's algorithms: search (default), lp or first-fit.", Assigners.Names);
    private readonly Option<int?> _k =
        Whole("--k", Invariant($"Candidate paths of the paper's algorithms, physical and virtual. Default: {Usual.K}."), 1, 1000);
    private readonly Option<long?> _seed = Seed("--seed", Invariant($"The seed of every random choice. Default: {Usual.Seed}."));
    private readonly Option<long?> _iterations =
        Whole("--iterations", "Moves that the search may make. Default: by the size of the problem.", 0, 1L << 53);
    private readonly Option<double?> _timeLimit = Positive(
        "--time-limit",
        "SECONDS",
        "Then take the best plan so far. With no --iterations, joint uses this time. Default: none.",
        LongestSeconds);
    private readonly Option<int?> _threads = Whole("--threads", "The most threads to use. Default: all cores.", 1, 4096);

    public IEnumerable<Option> All => [_algorithm, _minimize, _rwa, _k, _seed, _iterations, _timeLimit, _threads];

    /// <summary>Those that leave the algorithm and its aim alone.</summary>
    public IEnumerable<Option> OfEffort => [_seed, _iterations, _timeLimit, _threads];

    public PlanOptions Read(ParseResult parsed)
    {
        PlanOptions options = new()
        {
            Algorithm = parsed.GetValue(_algorithm) ?? Usual.Algorithm,
            Minimize = [.. parsed.GetValue(_minimize) ?? []],
            Assigner = parsed.GetValue(_rwa) is { } name ? Assigners.Create(name) : null,
            K = parsed.GetValue(_k) ?? Usual.K,
            Seed = parsed.GetValue(_seed) ?? Usual.Seed,
            Iterations = parsed.GetValue(_iterations),
            TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = parsed.GetValue(_threads),
        };
        RefuseInapplicable(parsed, options);
        return options;
    }

    /// <summary>What the algorithm would ignore, though it changes no promise.</summary>
    public IEnumerable<InputError> Warnings(ParseResult parsed, PlanOptions options)
    {
        string cure = "Leave it out, or name one of the paper's algorithms.";
        if (options.IsJoint && parsed.GetResult(_k) is not null)
            yield return new InputError(_k.Name, Line: null, "It has no effect on joint.", cure);
    }

    /// <summary>The defaults that shaped the plan, in the manner of <see cref="LoadedProblem.Defaults"/>.</summary>
    /// <param name="asked">The problem as it was before planning.</param>
    public IEnumerable<string> Defaults(ParseResult parsed, PlanOptions options, Problem asked, Plan plan)
    {
        ImmutableArray<Objective> order = plan.Provenance?.Minimize ?? [];
        if (asked.OfferedSlots is null)
        {
            yield return options.IsJoint && order is not [Objective.Wavelengths, ..]
                ? Invariant($"{plan.Problem.Settings.Wavelengths} wavelengths in each fibre (--wavelengths)")
                : "as few wavelengths as the algorithm can do with (--wavelengths)";
        }

        if (options.IsJoint && parsed.GetResult(_minimize) is null)
            yield return $"minimising {Words.Order(order)} ({_minimize.Name})";
        Option[] shaping = options switch
        {
            { IsJoint: false } => [_algorithm, _rwa, _k, _seed, _iterations],
            { TimeLimit: null } => [_algorithm, _seed, _iterations],
            _ => [_algorithm, _seed],
        };
        string[] unset = [.. shaping.Where(option => parsed.GetResult(option) is null).Select(option => option.Name)];
        if (unset.Length > 0)
            yield return $"the usual planner settings ({string.Join(", ", unset)})";
    }

    private void RefuseInapplicable(ParseResult parsed, PlanOptions options)
    {
        if (options.IsJoint && options.Assigner is not null)
        {
            bool hasAlgorithm = parsed.GetResult(_algorithm) is not null;
            string change = hasAlgorithm ? "Change --algorithm to one of the paper's" : "Add an --algorithm of the paper's";
            string cause = "It chooses phase 2 of the paper's algorithms, and joint has no phases.";
            throw new InputException(_rwa.Name, line: null, cause, $"{change}, such as ph-ilpmax, or leave out --rwa.");
        }

        if (!options.IsJoint && !options.Minimize.IsEmpty)
        {
            string cause = $"It belongs to joint, and {options.Algorithm} has an aim of its own.";
            throw new InputException(_minimize.Name, line: null, cause, "Leave out --minimize, or use --algorithm joint.");
        }
    }
}
