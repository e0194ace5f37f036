using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>Makes sure that inputs which were put into another format still state the same problem.</summary>
internal static class Restatement
{
    /// <param name="subject">What the user set out to edit.</param>
    /// <exception cref="Refusal">Something would be lost.</exception>
    public static InputSet Verified(Reading before, InputSet restated, string subject)
    {
        if (before.Loaded is not { } loaded)
            return restated;
        string original = Text(loaded);
        bool IsSame(InputSet inputs) => new Reading(inputs).Loaded is { } other && Text(other) == original;
        if (IsSame(restated))
            return restated;
        InputSet explicitly = WithAllStated(restated, loaded);
        const string Cause = "Its file says things that a table cannot, and an edit here would lose them.";
        return IsSame(explicitly) ? explicitly : throw Refusal.Conflict(subject, Cause, "Edit the file itself, and add it again.");
    }

    public static InputSet WithEquipment(InputSet inputs, string json) => inputs
        .WithText("equipment", "equipment.json", json)
        .With("spread", null)
        .With("extra-equipment", null)
        .With("extra-config", null);

    /// <summary>Another program's format implies a model, a direction and equipment, which tables do not.</summary>
    private static InputSet WithAllStated(InputSet inputs, LoadedProblem loaded)
    {
        ProblemSettings settings = loaded.Problem.Settings;
        return WithEquipment(inputs, EquipmentFile.ToJson(loaded.Problem.Equipment))
            .With("qot", KebabCase.Of(settings.Qot))
            .With(settings.Duplex ? "duplex" : "one-way", Inputs.Set);
    }

    private static string Text(LoadedProblem loaded) => PlanFile.ToJson(new Plan(loaded.Problem, [], [])) + string.Join(',', loaded.Minimize);
}
