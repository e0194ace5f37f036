using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Refuses choices that are out of range or contradict each other, before any file is read.</summary>
internal static class InputRules
{
    public const int MostJoinKm = 100;

    public static void Check(ProblemInputs inputs)
    {
        IEnumerable<InputError> unused = inputs.StatedQot is { } qot ? UnusedByModel(inputs, qot) : [];
        Throw([.. OutOfRange(inputs), .. WithoutTheirFile(inputs), .. Contradictions(inputs), .. unused]);
    }

    /// <summary>Refuses what the quality model would ignore, once the files have settled which it is.</summary>
    public static void Check(ProblemInputs inputs, QotModel qot) => Throw([.. UnusedByModel(inputs, qot)]);

    private static void Throw(InputError[] errors)
    {
        if (errors.Length > 0)
            throw new InputException(errors);
    }

    private static IEnumerable<InputError> OutOfRange(ProblemInputs inputs)
    {
        static string? Positive(double? value) => value is null or (> 0 and < double.PositiveInfinity) ? null : "Give one above 0.";

        (string Option, string? Cure)[] findings =
        [
            ("--link-km", Positive(inputs.LinkKm)),
            ("--join-km", inputs.JoinKm is null or (>= 0 and <= MostJoinKm) ? null : $"Give one from 0 to {MostJoinKm}."),
            ("--route-factor", Positive(inputs.RouteFactor)),
            ("--traffic-scale", Positive(inputs.TrafficScale)),
            ("--margin-db", inputs.MarginDb is null or (>= 0 and <= 100) ? null : "Give one from 0 to 100."),
            .. SettingTable.All.Select(setting => (setting.Flag, setting.RangeCure(inputs))),
            ("--demands", inputs.Demands is < 1 or > Limits.Connections ? $"Give one from 1 to {Limits.Connections}." : null),
        ];
        foreach ((string option, string? cure) in findings)
        {
            if (cure is not null)
                yield return Error(option, "The number is out of range.", cure);
        }
    }

    private static IEnumerable<InputError> Contradictions(ProblemInputs inputs)
    {
        if (inputs.ReachKm is not null && inputs.StatedQot != QotModel.Reach)
            yield return Error("--reach-km", "A reach belongs to the reach model, and --qot names another.", "Leave out one of the two.");
        if (inputs.ReachKm is null && inputs.StatedQot == QotModel.Reach)
            yield return Error("--qot", "The reach model needs a reach.", "Add --reach-km.");
        if (inputs.RegeneratorsFile is not null && inputs.TransceiversFile is not null)
            yield return Error("--transceivers", "It sets the regenerator pools, and so does --regenerators.", "Leave out one of the two.");
        if (inputs.RetireFile is not null && !inputs.Retire.IsEmpty)
            yield return Error("--retire", "It has both ids and a file.", "Give one of the two.");
        if (inputs.TrafficSeed is not null && inputs.Demands is null)
            yield return Error("--traffic-seed", "Nothing is drawn without --demands.", "Add --demands, or leave out the seed.");
    }

    private static IEnumerable<InputError> WithoutTheirFile(ProblemInputs inputs)
    {
        if (inputs.ExistingFile is null)
        {
            IEnumerable<string> ofLive = Given(
                ("--traffic-is", inputs.TrafficIs is not null),
                ("--keep-invalid", inputs.KeepInvalid),
                ("--may-move", inputs.MayMove > 0));
            foreach (string option in ofLive)
                yield return Error(option, "It is about live circuits, and none are given.", "Add --existing, or leave it out.");
            IEnumerable<string> changes = Given(
                ("--retire", !inputs.Retire.IsEmpty || inputs.RetireFile is not null),
                ("--reroute", !inputs.Reroute.IsEmpty),
                ("--avoid", !inputs.Avoid.IsEmpty));
            foreach (string option in changes)
                yield return Error(option, "It changes live services, and none are given.", "Add --existing, or leave it out.");
            string cure = "Name the network's file, or give an earlier plan as --existing.";
            if (!inputs.HasOwnNetwork)
                yield return Error("--network", "The option is required.", cure);
        }
        else if (!inputs.HasOwnNetwork)
        {
            IEnumerable<string> ofNetwork = Given(
                ("--nodes", inputs.NodesFile is not null),
                ("--route-factor", inputs.RouteFactor is not null),
                ("--join-km", inputs.JoinKm is not null),
                ("--link-km", inputs.LinkKm is not null));
            foreach (string option in ofNetwork)
                yield return Error(option, "It says how to read a network file, and none is given.", "Add --network, or leave it out.");
        }
    }

    private static IEnumerable<InputError> UnusedByModel(ProblemInputs inputs, QotModel qot)
    {
        if (qot != QotModel.Coherent)
        {
            string cause = $"Only the coherent model uses it, and the model is {KebabCase.Of(qot)}.";
            var settings = SettingTable.All.Select(setting => (setting.Flag, setting.NeedsCoherentModel(inputs)));
            (string, bool)[] ofEquipment =
            [
                ("--margin-db", inputs.MarginDb is not null),
                ("--nli-power", inputs.NliPower is not null),
                ("--bands", inputs.Bands is not null),
                ("--sim-params", inputs.SimParamsFile is not null),
                ("--extra-equipment", !inputs.ExtraEquipmentFiles.IsEmpty),
                ("--extra-config", !inputs.ExtraConfigFiles.IsEmpty),
            ];
            foreach (string option in Given([.. ofEquipment, .. settings]))
                yield return Error(option, cause, "Leave it out, or use --qot coherent.");
        }

        if (inputs.SpreadSeed is not null && qot != QotModel.Ook)
            yield return Error("--spread", "Only the ook model has amplifiers and switches to vary.", "Leave it out, or use --qot ook.");
    }

    private static IEnumerable<string> Given(params (string Option, bool IsGiven)[] choices) =>
        choices.Where(choice => choice.IsGiven).Select(choice => choice.Option);

    private static InputError Error(string option, string cause, string cure) => new(option, Line: null, cause, cure);
}
