using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Refuses choices that are out of range or contradict each other, before any file is read.</summary>
internal static class InputRules
{
    public static void Check(ProblemInputs inputs) => Throw([.. OutOfRange(inputs), .. Growth(inputs), .. Contradictions(inputs), .. inputs.StatedQot is { } qot ? Unused(inputs, qot) : []]);

    /// <summary>Refuses what the quality model would ignore, once the files have settled which it is.</summary>
    public static void Check(ProblemInputs inputs, QotModel qot) => Throw([.. Unused(inputs, qot)]);

    private static void Throw(InputError[] errors)
    {
        if (errors.Length > 0)
            throw new InputException(errors);
    }

    private static IEnumerable<InputError> OutOfRange(ProblemInputs inputs)
    {
        (string Option, double? Value)[] positive =
            [("--reach-km", inputs.ReachKm), ("--link-km", inputs.LinkKm), ("--route-factor", inputs.RouteFactor), ("--traffic-scale", inputs.TrafficScale)];
        foreach ((string option, _) in positive.Where(choice => choice.Value is { } value && !(double.IsFinite(value) && value > 0)))
            yield return Error(option, "The number is out of range.", "Give one above 0.");
        if (inputs.MarginDb is not (null or (>= 0 and <= 100)))
            yield return Error("--margin-db", "The number is out of range.", "Give one from 0 to 100.");
        if (inputs.MaxFill is not (null or (> 0 and <= 1)))
            yield return Error("--max-fill", "The number is out of range.", "Give a share above 0 and up to 1, such as 0.8.");
        if (inputs.Wavelengths is < 1 or > Limits.Wavelengths)
            yield return Error("--wavelengths", "The number is out of range.", $"Give one from 1 to {Limits.Wavelengths}.");
        if (inputs.Demands is < 1 or > Limits.Connections)
            yield return Error("--demands", "The number is out of range.", $"Give one from 1 to {Limits.Connections}.");
    }

    private static IEnumerable<InputError> Contradictions(ProblemInputs inputs)
    {
        if (inputs.ReachKm is not null && inputs.StatedQot != QotModel.Reach)
            yield return Error("--reach-km", "A reach belongs to the reach model, and --qot names another.", "Leave out one of the two.");
        if (inputs.ReachKm is null && inputs.StatedQot == QotModel.Reach)
            yield return Error("--qot", "The reach model needs a reach.", "Add --reach-km.");
        if (inputs.RegeneratorsFile is not null && inputs.TransceiversFile is not null)
            yield return Error("--transceivers", "It sets the regenerator pools, and so does --regenerators.", "Leave out one of the two.");
        if (inputs.TrafficSeed is not null && inputs.Demands is null)
            yield return Error("--traffic-seed", "Nothing is drawn without --demands.", "Add --demands, or leave out the seed.");
    }

    private static IEnumerable<InputError> Growth(ProblemInputs inputs)
    {
        (string Option, bool IsGiven)[] ofGrowth = [("--traffic-is", inputs.TrafficIs is not null), ("--keep-invalid", inputs.KeepInvalid)];
        foreach ((string option, _) in ofGrowth.Where(choice => choice.IsGiven && inputs.ExistingFile is null))
            yield return Error(option, "It is about live circuits, and none are given.", "Add --existing, or leave it out.");
        if (inputs.HasOwnNetwork)
            yield break;
        if (inputs.ExistingFile is null)
            yield return Error("--network", "The option is required.", "Name the network's file, or give an earlier plan as --existing.");
        (string Option, bool IsGiven)[] ofNetwork = [("--nodes", inputs.NodesFile is not null), ("--route-factor", inputs.RouteFactor is not null), ("--link-km", inputs.LinkKm is not null)];
        foreach ((string option, _) in ofNetwork.Where(choice => choice.IsGiven && inputs.ExistingFile is not null))
            yield return Error(option, "It says how to read a network file, and none is given.", "Add --network, or leave it out.");
    }

    private static IEnumerable<InputError> Unused(ProblemInputs inputs, QotModel qot)
    {
        (string Option, bool IsGiven)[] coherentOnly = [("--margin-db", inputs.MarginDb is not null), ("--split", inputs.AllowSplit == true), ("--load", inputs.Load is not null)];
        foreach ((string option, _) in coherentOnly.Where(choice => choice.IsGiven && qot != QotModel.Coherent))
            yield return Error(option, $"Only the coherent model uses it, and the model is {KebabCase.Of(qot)}.", "Leave it out, or use --qot coherent.");
        if (inputs.SpreadSeed is not null && qot != QotModel.Ook)
            yield return Error("--spread", "Only the ook model has amplifiers and switches to vary.", "Leave it out, or use --qot ook.");
    }

    private static InputError Error(string option, string cause, string cure) => new(option, Line: null, cause, cure);
}
