using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>Makes sure that inputs which were put into another format still state the same problem.</summary>
internal static class Restatement
{
    private const StringComparison Exactly = StringComparison.Ordinal;

    /// <param name="subject">What the user set out to edit.</param>
    /// <exception cref="Refusal">Something would be lost.</exception>
    public static InputSet Verified(Reading before, InputSet restated, string subject)
    {
        if (before.Loaded is not { } loaded)
            return IsSameBesideFaults(before, restated) ? restated : throw Lossy(subject, "Correct the scenario's errors first.");
        if (IsSame(before, restated))
            return restated;
        InputSet explicitly = WithAllStated(restated, loaded);
        return IsSame(before, explicitly) ? explicitly : throw Lossy(subject, "Edit the file itself, and add it again.");
    }

    /// <summary>False if either has errors.</summary>
    public static bool IsSame(Reading before, InputSet restated) =>
        before.Loaded is { } one && new Reading(restated).Loaded is { } other && Text(one) == Text(other);

    public static InputSet WithEquipment(InputSet inputs, string json) => inputs
        .WithText("equipment", "equipment.json", json)
        .With("spread", null)
        .With("extra-equipment", null)
        .With("extra-config", null);

    private static Refusal Lossy(string subject, string cure) =>
        Refusal.Conflict(subject, "Its file may say things that a table cannot, and an edit here would lose them.", cure);

    /// <summary>
    /// A user's own table keeps its cells, so its errors can be corrected here. Any other format is compared without the faulty files.
    /// </summary>
    private static bool IsSameBesideFaults(Reading before, InputSet restated)
    {
        InputSet inputs = before.Inputs;
        bool IsConverted(TableSpec spec) => inputs[spec.Option] != restated[spec.Option] && before.StatedGrid(spec) is null
            && (spec != TableSpec.Sites || !before.HasNetworkTable);
        if (!TableSpec.All.Any(IsConverted))
            return true;
        bool IsFaulty(string file) => before.Errors.Any(error => error.File == file || error.File.StartsWith($"{file}[", Exactly));
        string[] faulty = [.. inputs.Inputs.Files.Where(IsFaulty)];
        InputSet Sound(InputSet all) => faulty.Aggregate(all, (rest, file) => rest.Without(file));
        return IsSame(new Reading(Sound(inputs)), Sound(restated));
    }

    /// <summary>Another program's format implies a model, a direction and equipment, which tables do not.</summary>
    private static InputSet WithAllStated(InputSet inputs, LoadedProblem loaded)
    {
        ProblemSettings settings = loaded.Problem.Settings;
        return WithEquipment(inputs, EquipmentFile.ToJson(loaded.Problem.Equipment))
            .With("qot", KebabCase.Of(settings.Qot))
            .With(settings.Duplex ? "duplex" : "one-way", Inputs.Set);
    }

    private static string Text(LoadedProblem loaded) =>
        PlanFile.ToJson(new Plan(loaded.Problem, [], [])) + string.Join(',', loaded.Minimize);
}
