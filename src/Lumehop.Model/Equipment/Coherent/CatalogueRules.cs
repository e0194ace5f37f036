namespace Lumehop.Model;

/// <summary>Checks that each common part can be counted, and that no two stand for the same thing.</summary>
internal static class CatalogueRules
{
    public static void Check(CoherentEquipment equipment)
    {
        Dictionary<(CommonPartKind, string?), string> nameByUse = [];
        foreach (CommonPart part in equipment.CommonParts)
        {
            if (Fault(part) is { } fault)
                throw new ModelException($"Part '{part.Name}' {fault}");
            string? use = part.Kind == CommonPartKind.ClientOptic ? ClientTypes.OfPort(part.For!).ToString() : part.For;
            if (!nameByUse.TryAdd((part.Kind, use), part.Name))
                throw new ModelException($"Parts '{nameByUse[(part.Kind, use)]}' and '{part.Name}' have the same use. Keep one.");
        }

        if (equipment.CommonPartOf(CommonPartKind.Shelf) is not { } shelf)
            return;
        IEnumerable<(string Name, int? Slots)> cards = equipment.Transceivers
            .Select(part => (part.Name, part.ShelfSlots))
            .Concat(equipment.CommonParts.Select(part => (part.Name, part.ShelfSlots)));
        if (cards.FirstOrDefault(card => card.Slots > shelf.Capacity).Name is { } wide)
            throw new ModelException($"Part '{wide}' takes more slots than shelf '{shelf.Name}' has. Correct one of the two.");
    }

    private static string? Fault(CommonPart part)
    {
        bool holdsOthers = part.Kind is CommonPartKind.AddDrop or CommonPartKind.Shelf;
        return part switch
        {
            { Capacity: null } when holdsOthers => "needs a capacity: its ports, or its slots.",
            { Capacity: not null } when !holdsOthers => "has a capacity, which only an add/drop unit or a shelf has. Leave it out.",
            { Kind: CommonPartKind.ClientOptic, For: null } => "needs the client type that it is for, such as 10GE.",
            { Kind: not (CommonPartKind.ClientOptic or CommonPartKind.Amplifier), For: not null } =>
                "says what it is for, which only a client optic or an amplifier does. Leave that out.",
            { Kind: CommonPartKind.Shelf, ShelfSlots: > 0 } => "is a shelf, and takes no slots. Give its slots as its capacity.",
            _ => null,
        };
    }
}
