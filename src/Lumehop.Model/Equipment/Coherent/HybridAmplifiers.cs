namespace Lumehop.Model;

/// <summary>
/// The built-in hybrid Raman amplifiers for the C band, with the figures of GNPy's example library. Equipment gains one only where a
/// link names it.
/// </summary>
internal static class HybridAmplifiers
{
    private static readonly AmplifierType RamanStage = new()
    {
        Name = "raman-stage",
        Model = AmplifierModel.Fixed,
        GainMinDb = 12,
        GainMaxDb = 12,
        NfDb = -1,
        AllowedForDesign = false,
    };

    public static CoherentEquipment AddNamed(CoherentEquipment equipment, IEnumerable<string?> names)
    {
        HashSet<string?> missing = [.. names.Except(equipment.Amplifiers.Select(type => type.Name))];
        AmplifierType[] added =
        [
            .. from second in BuiltInEquipment.Amplifiers
               where second.GainMinDb < 25 && missing.Contains($"hybrid-{second.Name}")
               from type in (AmplifierType[])[RamanStage, second with { AllowedForDesign = false }, HybridOf(second)]
               select type,
        ];
        return added is [] ? equipment : equipment with { Amplifiers = [.. equipment.Amplifiers.UnionBy(added, type => type.Name)] };
    }

    private static AmplifierType HybridOf(AmplifierType second) => new()
    {
        Name = $"hybrid-{second.Name}",
        Model = AmplifierModel.DualStage,
        FirstStage = RamanStage.Name,
        SecondStage = second.Name,
        GainMinDb = 25,
        Raman = true,
        AllowedForDesign = false,
    };
}
