using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>What the catalogue states of one purchased part. Null is not stated.</summary>
internal readonly record struct PartFacts(string? PartNumber, int? ShelfSlots, double? PowerW)
{
    public static PartFacts Of(Problem problem, Purchase purchase)
    {
        CoherentEquipment equipment = problem.Equipment.Coherent;
        if (purchase.Kind == PurchaseKind.Common)
        {
            CommonPart part = equipment.CommonParts.First(part => part.Name == purchase.Part);
            return new PartFacts(part.PartNumber, part.ShelfSlots, part.PowerW);
        }

        if (purchase is not { Kind: PurchaseKind.Transceiver, Mode: not null })
            return default;
        TransceiverPart card = equipment.Transceivers.First(part => part.Name == purchase.Part);
        return new PartFacts(card.PartNumber, card.ShelfSlots, card.PowerW);
    }
}
