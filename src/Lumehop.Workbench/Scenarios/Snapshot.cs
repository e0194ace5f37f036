using static System.FormattableString;

namespace Lumehop.Workbench.Scenarios;

/// <summary>A scenario at one moment, and whether its results belong to its inputs.</summary>
internal sealed class Snapshot(Scenario scenario, ScenarioState state, InputSet inputs)
{
    public string Id => scenario.Id;

    public ScenarioState State => state;

    public InputSet Inputs => inputs;

    public string Fingerprint { get; } = inputs.Fingerprint;

    /// <summary>It changes with each edit, also with one that is made on disk.</summary>
    public string Revision => Invariant($"{state.Changes}-{Fingerprint[..8]}");

    /// <summary>Its own last plan, or else the live plan that it starts from.</summary>
    public SavedPlan? Plan => field ??= (inputs.IsOnlyLive ? null : scenario.PlanIn(FileNames.Plan)) ?? LivePlan;

    /// <summary>Null unless the plan was made here.</summary>
    public Outcome? PlanOutcome => Plan is { } plan ? OutcomeOf(plan.File, plan.Sha256) : null;

    public bool IsPlanCurrent => inputs.IsOnlyLive || PlanOutcome?.Fingerprint == Fingerprint;

    public Outcome? Roadmap => OutcomeOf(FileNames.RoadmapPage, scenario.Folder.HashOf(FileNames.RoadmapPage));

    /// <summary>The arguments that made its live plan. Null if they are not known, or the plan has been replaced.</summary>
    public string[]? Origin => state.OriginFingerprint == Fingerprint ? state.Origin : null;

    /// <summary>The arguments that make its plan, in its folder.</summary>
    public IEnumerable<string> Command => inputs.IsOnlyLive
        ? Origin ?? ["check", inputs[InputSet.Existing]!]
        : ["plan", .. inputs.Arguments(), "--out", FileNames.Plan];

    private SavedPlan? LivePlan =>
        inputs[InputSet.Existing] is { } file && new InputFiles(inputs.Open).StartsWithJsonObject(file) ? scenario.PlanIn(file) : null;

    public IEnumerable<string> RoadmapCommand(double priceDecline)
    {
        string[] decline = priceDecline > 0 ? ["--price-decline", Invariant($"{priceDecline}")] : [];
        return ["roadmap", .. inputs.Arguments(), .. decline, "--out", FileNames.Roadmap];
    }

    public SavedPlan RequirePlan() => Plan ?? throw Refusal.Conflict(Id, "The scenario has no plan yet.", "Plan it first.");

    /// <summary>For an answer that someone may buy on.</summary>
    public SavedPlan RequireCurrentPlan() => RequirePlan() is var plan && IsPlanCurrent
        ? plan
        : throw Refusal.Conflict(Id, "The inputs have changed since the plan was made.", "Plan again, or undo the change.");

    /// <summary>Refuses a change from someone who has not seen the last one.</summary>
    public void Require(string? revision)
    {
        if (revision is null)
        {
            const string Cure = "Send the scenario's 'revision' in the header If-Match.";
            throw new Refusal(StatusCodes.Status428PreconditionRequired, Id, "The change does not say what it is based on.", Cure);
        }

        if (revision.Trim('"') != Revision)
        {
            const string Cause = "The scenario was changed elsewhere, so this change was not made.";
            throw new Refusal(StatusCodes.Status412PreconditionFailed, Id, Cause, "Look at it as it is now, and try again.");
        }
    }

    private Outcome? OutcomeOf(string file, string? hash) =>
        Array.Find(state.Outcomes, outcome => outcome.File == file && outcome.Sha256 == hash);
}
