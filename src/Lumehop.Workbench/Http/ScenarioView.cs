using System.ComponentModel;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Http;

internal sealed record ScenarioView(
    string Id,
    string Name,
    [property: Description("The scenario of which it is a what-if.")] string? BasedOn,
    [property: Description("Send it as If-Match with each change.")] string Revision,
    string Folder,
    [property: Description("Those of 'lumehop plan', with no dashes in front. A flag that is set is 'true'.")]
    IReadOnlyDictionary<string, string> Options,
    IReadOnlyList<FileView> Files,
    [property: Description("What makes its plan, in its folder.")] string Command,
    bool CanUndo,
    bool CanRedo,
    [property: Description("Null if it has no valid plan.")] PlanView? Plan,
    [property: Description("What is wrong with its plan file, if that is not valid.")] IReadOnlyList<InputError> PlanErrors,
    RoadmapView? Roadmap,
    [property: Description("Its last job since the workbench started.")] JobView? Job)
{
    public static ScenarioView Of(Scenario scenario, JobQueue jobs)
    {
        // The job is read first, so that one which has ended is never shown without its result.
        JobView? job = jobs.LastOf(scenario.Id)?.View;
        Snapshot now = scenario.Now;
        (ScenarioState state, InputSet inputs) = (now.State, now.Inputs);
        (PlanView? plan, IReadOnlyList<InputError> planErrors) = PlanOf(now);
        FileView[] files = [.. state.Inputs.Files.Select(file => new FileView(file, inputs.OptionsNaming(file).FirstOrDefault()))];
        return new(
            now.Id, state.Name, state.BasedOn, now.Revision, scenario.Folder.FullName, state.Inputs.Options, files,
            ShellWords.Command(now.Command), state.Undo.Length > 0, state.Redo.Length > 0, plan, planErrors, RoadmapOf(now), job);
    }

    private static (PlanView?, IReadOnlyList<InputError>) PlanOf(Snapshot now)
    {
        try
        {
            return (now.Plan is { } saved ? PlanView.Of(now, saved) : null, []);
        }
        catch (Exception fault) when (fault is InputException or ModelException)
        {
            return (null, Refusal.Explain(fault).Errors);
        }
    }

    private static RoadmapView? RoadmapOf(Snapshot now)
    {
        if (now.Roadmap is not { Years: { } years } roadmap)
            return null;
        double decline = roadmap.PriceDecline ?? 0;
        string command = ShellWords.Command(now.RoadmapCommand(decline));
        return new(roadmap.Fingerprint == now.Fingerprint, roadmap.IsStopped, years, decline, command);
    }
}

internal sealed record FileView(string Name, [property: Description("The option that names it, if any.")] string? Role);

internal sealed record PlanView(
    string Sha256,
    [property: Description("False once the inputs have changed.")] bool IsCurrent,
    [property: Description("Whether its search was stopped early, so that the command gives another plan.")] bool IsStopped,
    [property: Description("Whether it is the live plan that the scenario starts from.")] bool IsLive,
    bool IsCoherent,
    bool IsGroomed,
    int Served,
    int Blocked,
    double PurchaseCost,
    string Currency)
{
    public static PlanView Of(Snapshot now, SavedPlan saved)
    {
        (Problem problem, PlanSummary summary) = (saved.Plan.Problem, saved.Plan.Summary!);
        return new(
            saved.Sha256, now.IsPlanCurrent, now.PlanOutcome?.IsStopped ?? false, saved.File != FileNames.Plan, problem.Grid.IsFlexible,
            problem.Settings.Groom, summary.Served, summary.Blocked, summary.PurchaseCost, problem.Equipment.Prices.Currency);
    }
}

internal sealed record RoadmapView(bool IsCurrent, bool IsStopped, int[] Years, double PriceDecline, string Command);
