namespace Lumehop.Model;

/// <summary>The <see cref="Link.Bands"/> of a link with and without the L band.</summary>
internal static class LinkBands
{
    public static bool IsL(OpticalBand band) => band.IsNamed(BuiltInBands.L.Name);

    public static bool HasL(CoherentEquipment equipment, Link link) => equipment.BandsOn(link).Any(IsL);

    public static ImmutableArray<string> WithL(CoherentEquipment equipment, Link link) =>
        [.. equipment.BandsOn(link).Select(band => band.Name).Union([BuiltInBands.L.Name], StringComparer.OrdinalIgnoreCase)];

    /// <summary>A link that has no other band keeps L.</summary>
    public static ImmutableArray<string> WithoutL(CoherentEquipment equipment, Link link)
    {
        ImmutableArray<string> others = [.. equipment.BandsOn(link).Where(band => !IsL(band)).Select(band => band.Name)];
        return others.IsEmpty || !HasL(equipment, link) ? link.Bands : others;
    }
}
