using Lumehop.Model;

namespace Lumehop.Studies;

/// <summary>What is kept of a finished run, beside its plan.</summary>
/// <param name="TrafficSeed">Null where no demands were drawn.</param>
internal sealed record RunResult(string Algorithm, long Seed, long? TrafficSeed, IReadOnlyDictionary<string, double> Figures)
{
    public const string Seconds = "seconds";

    public static ImmutableArray<string> FigureNames { get; } =
        [.. FiguresOf(new PlanSummary(), provenance: null, bounds: null, seconds: 0).Select(figure => figure.Name)];

    /// <summary>"wavelength" or "slot". Null in the files of release 0.1.0, as is the currency.</summary>
    public string? Channel { get; init; }

    public string? Currency { get; init; }

    public static RunResult Of(Plan plan, ProblemInputs inputs, long seed, TimeSpan taken) => new RunResult(
        plan.Provenance!.Algorithm,
        seed,
        inputs.Demands is null ? null : inputs.TrafficSeed ?? ProblemLoader.DefaultTrafficSeed,
        FiguresOf(plan.Summary!, plan.Provenance, plan.Bounds, Math.Round(taken.TotalSeconds, 3))
            .Where(figure => figure.Value is { } value && double.IsFinite(value))
            .ToDictionary(figure => figure.Name, figure => figure.Value!.Value))
        .WithUnitsOf(plan.Problem);

    public RunResult WithUnitsOf(Problem problem) =>
        this with { Channel = problem.Grid.Unit, Currency = problem.Equipment.Prices.Currency };

    private static IEnumerable<(string Name, double? Value)> BlockedByCause(PlanSummary summary) =>
        SummaryFigures.Causes(summary).Select(cause => (SummaryFigures.Member(SummaryFigures.BlockedBy, cause.Name), (double?)cause.Count));

    private static (string Name, double? Value)[] FiguresOf(
        PlanSummary summary, Provenance? provenance, PlanBounds? bounds, double seconds) =>
    [
        .. SummaryFigures.Scalars(summary),
        ("nonTransparent", provenance?.NonTransparent),
        .. BlockedByCause(summary),
        ("bound.wavelengths", bounds?.Wavelengths),
        ("bound.regenerators", bounds?.Regenerators),
        ("bound.sites", bounds?.Sites),
        ("bound.cost", bounds?.Cost),
        (Seconds, seconds),
        ("bound.served", bounds?.Served),
        ("bound.given.wavelengths", bounds?.Given?.Wavelengths),
        ("bound.given.regenerators", bounds?.Given?.Regenerators),
        ("bound.given.sites", bounds?.Given?.Sites),
        ("bound.given.cost", bounds?.Given?.Cost),
    ];
}
